package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;

/** Plans three periods ahead, runs the first, and plans again when a new order is known. */
public final class RollingHorizon {
  private RollingHorizon() {}

  public static void main(String[] args) {
    Planner planner = Planner.using(OrToolsBackend.auto());
    Series orders = Series.of(12, 4, 6, 14, 7, 5, 9);
    Machine line = Machine.named("Line").unitTime(10, 20).energyRate(1).build();
    Product felt =
        Product.named("Felt")
            .route(line)
            .holdingCost(2)
            .backlogCost(30)
            .demand(ahead(orders, 1))
            .build();
    Instance instance = Instance.builder().capacity(100).machines(line).products(felt).build();

    for (int week = 1; week <= 4; week++) {
      Plan plan = planner.solve(instance).plan().orElseThrow();
      System.out.printf(
          "Week %d: make %.1f, keep %.1f, owe %.1f%n",
          week, plan.finished(felt, 1), plan.stock(felt, 1), plan.backlog(felt, 1));

      // The rest opens with this week's stock, WIP and backlog; only the demand is replaced.
      Instance rest = plan.remainingFrom(2);
      Product next = rest.product("Felt").toBuilder().demand(ahead(orders, week + 1)).build();
      instance = rest.toBuilder().periods(3).replace(next).build();
    }
  }

  private static Series ahead(Series orders, int week) {
    return Series.tabulate(3, period -> orders.at(week + period - 1));
  }
}
