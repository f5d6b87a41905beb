package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.model.Product;
import java.util.List;

/**
 * One product's subproblem: its items from the first step to the last, which are its stages, and
 * its orders.
 */
final class Route {
  final Product product;
  final List<Item> flow;
  final int stages;
  final int periods;
  final Orders orders;
  final boolean hasSetups;

  private Route(List<Item> flow, int periods) {
    this.flow = flow;
    this.periods = periods;
    product = flow.get(0).product();
    stages = flow.size();
    orders = new Orders(flow, periods);
    hasSetups =
        flow.stream()
            .flatMap(item -> item.choices().stream())
            .flatMap(List::stream)
            .anyMatch(Operation::paysSetup);
  }

  /** The plant has no components. */
  static List<Route> of(Network network) {
    return network.routes().stream().map(flow -> new Route(flow, network.periods())).toList();
  }

  List<List<Operation>> choices(int stage) {
    return flow.get(stage).choices();
  }

  /** Whether it has neither setups nor alternates. */
  boolean isPlain() {
    return !hasSetups && product.alternates().isEmpty();
  }

  /** A stage's machines, where it has no alternates. */
  Operation only(int stage) {
    return choices(stage).get(0).get(0);
  }

  /** The cost of a unit for each period that it is late; infinite if it may not be. */
  double lateCost() {
    return flow.get(stages - 1).backlogCost();
  }
}
