package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;

/** How the plan of the {@link Dairy} steps around its tariff and its closed day. */
public final class CalendarAndTariffs {
  private CalendarAndTariffs() {}

  public static void main(String[] args) {
    Instance week = Dairy.week();
    Machine pasteuriser = week.machine("Pasteuriser");

    Result result = Planner.using(OrToolsBackend.auto()).solve(week);

    Plan plan = result.plan().orElseThrow();
    for (int day = 1; day <= week.periods(); day++) {
      System.out.printf(
          "%s: rate %2.0f, load %4.1f at %4.1f minutes each%n",
          week.periodLabels().get(day - 1),
          pasteuriser.energyRate().at(day),
          plan.load(pasteuriser, day),
          plan.unitTime(pasteuriser, day));
    }
    System.out.printf(
        "Saving over Two-Phase: %.2f%n",
        result.twoPhaseObjective().orElseThrow() - plan.objective());
  }
}
