package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Rule;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.stream.Stream;

/**
 * One product's subproblem: its items from the first step to the last, which are its stages, and
 * its orders.
 */
final class Route {
  /**
   * Up to these shares of a period's demand, a multiple and a least lot cost little to round to.
   */
  private static final double ROUNDED_MULTIPLE = 1.5;

  private static final double ROUNDED_LOT = 0.6;

  final Product product;
  final List<Item> items;
  final int stages;
  final int periods;
  final Orders orders;

  Route(List<Item> items, int periods) {
    this.items = items;
    this.periods = periods;
    product = items.get(0).product();
    stages = items.size();
    orders = new Orders(items, periods);
  }

  /**
   * Whether a product can be one subproblem. Its items must be planned one by one with setups or
   * large lots, in a bill of materials, under the rules of supply, or where a lost sale would free
   * opening WIP.
   */
  static boolean isWhole(List<Item> items, Network network) {
    Item last = items.get(items.size() - 1);
    boolean alone = items.get(0).parts().isEmpty() && last.parents().isEmpty();
    boolean setsUp =
        items.stream()
            .flatMap(item -> item.choices().stream())
            .flatMap(List::stream)
            .anyMatch(Operation::paysSetup);
    boolean freesWip =
        last.mayBeLost() && items.stream().anyMatch(item -> !item.isLast() && item.opening() > 0);
    double mean = network.demands().get(last.index()).mean();
    List<Machine> machines = network.instance().machines(last.product());
    return alone
        && Stream.of(
                Rule.BOUGHT, Rule.LEAD_TIME, Rule.RECEIPTS, Rule.CLOSING_BACKLOG, Rule.FIRM_LOTS)
            .noneMatch(rule -> rule.isIn(last.product(), machines))
        && !setsUp
        && !freesWip
        && last.multiple() <= ROUNDED_MULTIPLE * mean
        && last.minLot() <= ROUNDED_LOT * mean;
  }

  /** The cost of a unit of an order that is never made; infinite if each must be. */
  double lostCost() {
    return items.get(stages - 1).lostSaleCost();
  }

  List<List<Operation>> choices(int stage) {
    return items.get(stage).choices();
  }

  /** Whether it has no alternates. */
  boolean isPlain() {
    return product.alternates().isEmpty();
  }

  /** A stage's machines, where it has no alternates. */
  Operation only(int stage) {
    return choices(stage).get(0).get(0);
  }

  /** The cost of a unit for each period that it is late; infinite if it may not be. */
  double lateCost() {
    return items.get(stages - 1).stockCost().backlog();
  }
}
