package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A quarter of weekly runs. Each plans eight weeks from the last one's plan, and keeps the lots of
 * the week that is already released.
 */
public final class RollingHorizon {
  private static final int AHEAD = 8;

  private RollingHorizon() {}

  public static void main(String[] args) {
    Machine bench = Machine.named("Bench").unitTime(10).build();
    Product wheel =
        Product.named("Wheel")
            .bought()
            .noDemand()
            .leadTime(2)
            .openingStock(120)
            .setupCost(40)
            .holdingCost(0.2)
            .lotMultiple(20)
            .build();
    Product cart =
        Product.named("Cart")
            .route(bench)
            .component(wheel, 4)
            .setupCost(60)
            .holdingCost(2)
            .backlogCost(30)
            .closingBacklogCost(300)
            .demand(orders(1))
            .build();
    Instance instance =
        Instance.builder()
            .periods(weeks(1))
            .capacity(300)
            .machines(bench)
            .products(cart, wheel)
            .build();
    Planner planner = Planner.using(OrToolsBackend.auto());
    Plan plan = planner.solve(instance).plan().orElseThrow();

    for (int week = 2; week <= 13; week++) {
      // The rest opens with this week's stock and backlog, and the wheels under way are its
      // receipts.
      Series demand = orders(week);
      Instance next =
          plan.remainingFrom(2)
              .withPeriods(weeks(week))
              .withDemand(product -> product.isBought() ? product.demand() : demand);
      Result result =
          planner.solve(plan.frozenIn(next, 1), SolveOptions.builder().start(plan).build());
      plan = result.plan().orElseThrow();
      System.out.printf(
          "W%d: make %.0f carts, order %.0f wheels, receive %.0f; %d lots changed%n",
          week,
          plan.finished(cart, 1),
          plan.bought(wheel).at(1),
          plan.arrivals(wheel).at(1),
          result.changes().orElseThrow().size());
    }
  }

  private static List<String> weeks(int first) {
    return IntStream.range(first, first + AHEAD).mapToObj(week -> "W" + week).toList();
  }

  /** The orders as they are known in a week. A rush order for week 9 comes in week 7. */
  private static Series orders(int now) {
    return Series.tabulate(
        AHEAD,
        period -> {
          int week = now + period - 1;
          return 8 + week * 7 % 5 + (week == 9 && now >= 7 ? 15 : 0);
        });
  }
}
