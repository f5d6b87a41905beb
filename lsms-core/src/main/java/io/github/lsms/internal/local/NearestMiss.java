package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.table.Grid;

/**
 * The attempt that broke the fewest limits, for a search that ends with no plan.
 *
 * @param resistance by machine and period, how far the penalty of an overrun had grown
 */
public record NearestMiss(Schedule schedule, int broken, Grid resistance) {
  static NearestMiss of(WorkingPlan plan, Penalties penalties, int broken) {
    Grid resistance = Grid.of(plan.machines.length, plan.periods);
    for (int m = 0; m < plan.machines.length; m++) {
      for (int t = 1; t <= plan.periods; t++) {
        resistance.set(m, t, plan.excess(m, t) > 0 ? penalties.growth(m, t) : 0);
      }
    }
    return new NearestMiss(plan.schedule(), broken, resistance);
  }
}
