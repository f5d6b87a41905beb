package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;

/**
 * What more minutes would save: for a small change from the bottlenecks, and for a large one by
 * solving again.
 */
public final class WhatIf {
  private WhatIf() {}

  public static void main(String[] args) {
    Planner planner = Planner.using(OrToolsBackend.auto());
    Instance week = Dairy.week();

    Result usual = planner.solve(week);
    for (Bottleneck limit : usual.bottlenecks()) {
      String what = limit.machine().map(Machine::name).orElse(limit.kind().name());
      System.out.printf(
          "%s is tight in period %d; one more is worth %.2f%n",
          what, limit.period(), limit.worth());
    }

    Machine pasteuriser = week.machine("Pasteuriser");
    Series longer = week.capacity(pasteuriser).map(minutes -> 1.1 * minutes);
    Result overtime =
        planner.solve(
            week.toBuilder().replace(pasteuriser.toBuilder().capacity(longer).build()).build());
    System.out.printf(
        "10%% more minutes save %.2f%n",
        usual.plan().orElseThrow().objective() - overtime.plan().orElseThrow().objective());
  }
}
