package io.github.lsms.internal.prices;

import java.util.Arrays;

/**
 * One product's cheapest plan at a tariff where it has no setups. Each order then takes the
 * shortest path through stages and periods, and one pass each way finds them all, in time
 * proportional to the stages times the periods.
 */
final class CheapestPaths {
  private final Line line;
  private final UnitCosts costs;

  /** For each stage and period, when a unit that has passed it by then did so most cheaply. */
  private final int[][] when;

  /** The cheapest way for a unit through the last stage in a period. */
  private final double[] through;

  private final int[] finish;

  private CheapestPaths(Line line, UnitCosts costs) {
    this.line = line;
    this.costs = costs;
    when = new int[line.stages][line.periods + 1];
    through = new double[line.periods + 1];
    finish = new int[line.periods + 1];
  }

  /** Returns the cost, which is infinite if closed machines leave no plan. */
  static double write(Line line, UnitCosts costs, Schedule schedule) {
    CheapestPaths paths = new CheapestPaths(line, costs);
    Orders orders = line.orders;
    double sum = 0;
    for (int i = 0; i < orders.count && Double.isFinite(sum); i++) {
      if (i == 0 || orders.entry[i] != orders.entry[i - 1]) {
        paths.searchFrom(orders.entry[i]);
      }
      int t = paths.finish[orders.due[i]];
      sum += orders.units[i] * (paths.through[t] + costs.delivery(t, orders.due[i]));
      for (int s = line.stages - 1; s >= orders.entry[i]; s--) {
        schedule.make(s, t, orders.units[i]);
        t = s > orders.entry[i] ? paths.when[s - 1][t] : t;
      }
    }
    return sum;
  }

  private void searchFrom(int entry) {
    Arrays.fill(through, 0);
    int last = line.stages - 1;
    for (int s = entry; s <= last; s++) {
      double best = Double.POSITIVE_INFINITY;
      for (int t = 1; t <= line.periods; t++) {
        double here = through[t] + costs.perUnit(s, t);
        when[s][t] = here <= best ? t : when[s][t - 1];
        best = here <= best ? here : best;
        through[t] = s == last ? here : best;
      }
    }
    for (int due = line.periods, late = due; due >= 1; due--) {
      int early = when[last][due];
      double lateCost = through[late] + costs.delivery(late, due);
      late = lateCost < through[due] + costs.delivery(due, due) ? late : due;
      finish[due] =
          late > due && lateCost < through[early] + costs.delivery(early, due) ? late : early;
    }
  }
}
