package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Uses;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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

  /** Consecutive stages whose stores all take the same amount of a shared limit for each unit. */
  record Stay(int limit, double amount, int first, int last) {}

  final List<Stay> stays = new ArrayList<>();
  final Item last;
  final List<Item> items;
  final int stages;
  final int periods;
  final Orders orders;
  private final boolean isPlain;

  Route(List<Item> items, int periods) {
    this.items = items;
    this.periods = periods;
    last = items.get(items.size() - 1);
    stages = items.size();
    orders = new Orders(items, periods);
    isPlain = items.stream().noneMatch(Item::hasAlternates);
    for (int s = 0; s < stages; s++) {
      Uses uses = items.get(s).stockUses();
      for (int k = 0; k < uses.size(); k++) {
        addStay(uses.limit(k), uses.amount(k), s);
      }
    }
  }

  private void addStay(int limit, double amount, int stage) {
    int first =
        stays.stream()
            .filter(stay -> stay.limit == limit && stay.amount == amount && stay.last == stage - 1)
            .mapToInt(Stay::first)
            .findAny()
            .orElse(stage);
    stays.remove(new Stay(limit, amount, first, stage - 1));
    stays.add(new Stay(limit, amount, first, stage));
  }

  /**
   * Whether a product can be one subproblem. Its items must be planned one by one with setups or
   * large lots, in a bill of materials, under the rules of supply, with a hinge in its stock cost,
   * or where a lost sale would free opening WIP.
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
    boolean isSupplied =
        last.isBought()
            || last.lead() > 0
            || last.mayEndLate()
            || IntStream.rangeClosed(1, network.periods()).anyMatch(t -> last.receipts(t) > 0)
            || items.stream().anyMatch(Item::hasFirmLots);
    return alone
        && !isSupplied
        && !last.stockCost().hasHinges()
        && !setsUp
        && !freesWip
        && last.multiple() <= ROUNDED_MULTIPLE * mean
        && last.minLot() <= ROUNDED_LOT * mean;
  }

  /** The cost of a unit of an order that is never made; infinite if each must be. */
  double lostCost() {
    return last.lostSaleCost();
  }

  List<List<Operation>> choices(int stage) {
    return items.get(stage).choices();
  }

  /** Whether it has no alternates. */
  boolean isPlain() {
    return isPlain;
  }

  /** A stage's machines, where it has no alternates. */
  Operation only(int stage) {
    return choices(stage).get(0).get(0);
  }

  /** The cost of a unit for each period that it is late; infinite if it may not be. */
  double lateCost() {
    return last.stockCost().backlog();
  }
}
