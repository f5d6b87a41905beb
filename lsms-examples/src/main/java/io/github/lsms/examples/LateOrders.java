package io.github.lsms.examples;

import io.github.lsms.explain.Comparison;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.explain.Explanation;
import io.github.lsms.explain.Peg;
import io.github.lsms.explain.Promise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import java.util.List;

/** Says why a customer's order is late and what serves it, and promises a date for a new one. */
public final class LateOrders {
  private LateOrders() {}

  public static void main(String[] args) {
    Machine welder = Machine.named("Welder").unitTime(10).build();
    Product tube =
        Product.named("Tube")
            .bought()
            .leadTime(2)
            .unitCost(3)
            .holdingCost(0.1)
            .openingStock(80)
            .noDemand()
            .build();
    Product frame =
        Product.named("Frame")
            .route(welder)
            .component(tube, 4)
            .holdingCost(1)
            .backlogCost(20)
            .demand(15, 15, 0, 10)
            .build();
    Planner planner = Planner.using(OrToolsBackend.auto());
    Plan plan =
        planner
            .solve(Instance.builder().capacity(300).machines(welder).products(frame, tube).build())
            .plan()
            .orElseThrow();

    Explanation why =
        Explanation.of(
            plan,
            List.of(
                CustomerOrder.of("SO-1", "Frame", 15, 1),
                CustomerOrder.of("SO-2", "Frame", 10, 2),
                CustomerOrder.of("SO-3", "Frame", 5, 2).withPriority(1)));
    why.lateOrders().forEach(late -> System.out.println(late.message()));
    for (Peg peg : why.supplyOf("SO-2")) {
      System.out.printf(
          "SO-2 takes %.0f %s from a %s of period %d%n",
          peg.quantity(), peg.product(), peg.source(), peg.period());
    }

    Promise promise = Promise.of(plan, "Frame", 25).orElseThrow();
    System.out.println("25 more frames can be ready in period " + promise.period());
    Comparison.of(plan, promise.plan()).rows().forEach(System.out::println);
  }
}
