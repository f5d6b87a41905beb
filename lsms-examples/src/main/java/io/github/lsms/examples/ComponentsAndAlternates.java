package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;

/** A table takes four legs, which either of two lathes can turn. */
public final class ComponentsAndAlternates {
  private ComponentsAndAlternates() {}

  public static void main(String[] args) {
    Machine lathe = Machine.named("Lathe").unitTime(6).build();
    Machine oldLathe = Machine.named("Old lathe").unitTime(9).processingCost(0.5).build();
    Machine bench = Machine.named("Bench").unitTime(15).build();
    Product leg =
        Product.named("Leg")
            .route(lathe)
            .alternates(lathe, oldLathe)
            .noDemand()
            .holdingCost(1)
            .setupCost(10)
            .build();
    Product table =
        Product.named("Table")
            .route(bench)
            .component(leg, 4)
            .demand(10, 30, 15)
            .holdingCost(6)
            .setupCost(40)
            .build();
    Instance joinery =
        Instance.builder()
            .capacity(480)
            .machines(lathe, oldLathe, bench)
            .products(table, leg)
            .build();

    Plan plan = Planner.using(OrToolsBackend.auto()).solve(joinery).plan().orElseThrow();

    for (int t = 1; t <= joinery.periods(); t++) {
      System.out.printf(
          "Day %d: %.0f tables draw %.0f legs; the lathes turn %.0f and %.0f%n",
          t,
          plan.finished(table, t),
          plan.drawn(leg).at(t),
          plan.production(leg, lathe, t),
          plan.production(leg, oldLathe, t));
    }
  }
}
