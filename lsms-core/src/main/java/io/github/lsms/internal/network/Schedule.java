package io.github.lsms.internal.network;

import io.github.lsms.internal.table.Grid;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;

/** A plan's decisions by the network's numbers: each operation's lots. */
public final class Schedule {
  private final Network network;
  private final Grid lots;

  /** It makes nothing . */
  public Schedule(Network network) {
    this.network = network;
    lots = Grid.of(network.operations().size(), network.periods());
  }

  public double lot(Operation operation, int period) {
    return lots.at(operation.index(), period);
  }

  public void setLot(Operation operation, int period, double units) {
    lots.set(operation.index(), period, units);
  }

  /** The plan that follows, whether or not it keeps the rules. */
  public Plan plan() {
    Plan.Builder plan = Plan.builder(network.instance());
    for (Operation operation : network.operations()) {
      Series made = Series.tabulate(network.periods(), t -> lot(operation, t));
      operation
          .resources()
          .forEach(
              resource -> plan.production(operation.item().product(), resource.machine(), made));
    }
    return plan.build();
  }
}
