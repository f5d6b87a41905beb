package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;

/** Setups make it pay to batch, and a lot is a whole number of pallets. */
public final class SetupsAndLots {
  private SetupsAndLots() {}

  public static void main(String[] args) {
    Machine oven =
        Machine.named("Oven")
            .unitTime(2, 3)
            .energyRate(40)
            .maxOvertime(60)
            .overtimeCost(1.5)
            .build();
    Product crackers =
        Product.named("Crackers")
            .route(oven)
            .demand(40, 55, 30, 70)
            .holdingCost(1)
            .setupCost(120)
            .setupTime(45)
            .lotMultiple(20)
            .build();
    Product wafers =
        Product.named("Wafers")
            .route(oven)
            .demand(60, 10, 90, 45)
            .holdingCost(2)
            .setupCost(90)
            .setupTime(30)
            .minLot(50)
            .build();
    Instance bakery =
        Instance.builder().capacity(420).machines(oven).products(crackers, wafers).build();

    Result result = Planner.using(OrToolsBackend.auto()).solve(bakery);

    Plan plan = result.plan().orElseThrow();
    System.out.printf(
        "%s, total cost %.2f, of which setups %.2f%n",
        result.status(), plan.costs().total(), plan.costs().setup());
    for (int t = 1; t <= bakery.periods(); t++) {
      System.out.printf(
          "Week %d: %.0f crackers, %.0f wafers, %.0f minutes of setups%n",
          t, plan.finished(crackers, t), plan.finished(wafers, t), plan.setupMinutes(oven).at(t));
    }
  }
}
