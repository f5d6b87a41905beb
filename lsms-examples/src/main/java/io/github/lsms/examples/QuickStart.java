package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;

/** A plant, a plan and a speed. */
public final class QuickStart {
  private QuickStart() {}

  public static void main(String[] args) {
    Machine line =
        Machine.named("Line").unitTime(50, 80).processingCost(2400).energyRate(1.16).build();
    Machine cutter = Machine.named("Cutter").unitTime(40).wipBuffer().build();
    Product plaque =
        Product.named("Plaque")
            .route(line, cutter)
            .holdingCost(150)
            .wipHoldingCost(50)
            .demand(6, 9, 14)
            .build();
    Instance week =
        Instance.builder().capacity(630).machines(line, cutter).products(plaque).build();

    Result result = Planner.using(OrToolsBackend.auto()).solve(week);

    Plan plan = result.plan().orElseThrow();
    System.out.println(result.status() + ": " + plan.costs());
    for (int period = 1; period <= week.periods(); period++) {
      System.out.printf(
          "Period %d: make %.1f at %.1f minutes each%n",
          period, plan.production(plaque, line, period), plan.unitTime(line, period));
    }
  }
}
