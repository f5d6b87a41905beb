package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.ProductionOrder;
import io.github.lsms.solve.Planner;
import java.util.Locale;

/** A line that keeps its setup, and needs a wash from dark paint to light. */
public final class Changeovers {
  private Changeovers() {}

  public static void main(String[] args) {
    Machine mixer =
        Machine.named("Mixer")
            .unitTime(1)
            .keepsSetup()
            .openingSetup("Black")
            .changeoverCost(Machine.ANY_FAMILY, "Dark", 20)
            .changeoverCost("Dark", "Light", 300)
            .changeoverTime("Dark", "Light", 90)
            .build();
    Product white =
        Product.named("White")
            .family("Light")
            .route(mixer)
            .holdingCost(1)
            .demand(0, 120, 90, 60)
            .build();
    Product cream =
        Product.named("Cream")
            .family("Light")
            .route(mixer)
            .holdingCost(1)
            .demand(40, 0, 50, 40)
            .build();
    Product black =
        Product.named("Black")
            .family("Dark")
            .route(mixer)
            .holdingCost(1)
            .minLot(100)
            .demand(80, 60, 0, 150)
            .build();
    Instance days =
        Instance.builder().capacity(480).machines(mixer).products(white, cream, black).build();

    Plan plan = Planner.using(OrToolsBackend.auto()).solve(days).plan().orElseThrow();
    for (ProductionOrder order : plan.productionOrders()) {
      System.out.printf(
          Locale.ROOT,
          "Day %d, lot %d: %.0f %s, after %.0f minutes of changeover%n",
          order.period(),
          order.place(),
          order.quantity(),
          order.product(),
          order.changeoverMinutes());
    }
  }
}
