package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For each order and stage, the periods in which a cheapest plan can make it. In any other period
 * its units alone would cost more than making it on its own, with all the setups for that.
 */
final class TimeWindows {
  /** Wider windows take too long, and are cut. */
  private static final int WIDEST = 64;

  /** With a tariff that is not linear, the windows are a guess and get this many periods more. */
  private static final int MARGIN = 2;

  final int[][] first;
  final int[][] last;

  /** Whether no window was cut. */
  boolean exact = true;

  private final Route line;
  private final ReducedCosts costs;

  /** The cheapest way for a unit through a stage in a period, and in that period or before. */
  private final double[][] through;

  private final double[][] throughBy;
  private final double[] onwards;

  TimeWindows(Route line, ReducedCosts costs, boolean linear) {
    this.line = line;
    this.costs = costs;
    Orders orders = line.orders;
    first = new int[line.stages][orders.count];
    last = new int[line.stages][orders.count];
    through = new double[line.stages][line.periods + 1];
    throughBy = new double[line.stages][line.periods + 1];
    onwards = new double[line.stages];
    double cheapestEver = 0;
    for (int i = 0; i < orders.count; i++) {
      if (i == 0 || orders.entry[i] != orders.entry[i - 1]) {
        cheapestEver = fillFrom(orders.entry[i]);
      }
      narrow(i, cheapestEver, costs.dearestSetupsFrom(orders.entry[i]) / orders.units[i]);
      for (int s = line.stages - 1; s >= 0; s--) {
        trim(s, i, linear ? 0 : MARGIN);
      }
    }
  }

  /** Returns the least that a unit costs in any period. */
  private double fillFrom(int entry) {
    for (int s = entry; s < line.stages; s++) {
      throughBy[s][0] = Double.POSITIVE_INFINITY;
      for (int t = 1; t <= line.periods; t++) {
        through[s][t] = costs.perUnit(s, t) + (s > entry ? throughBy[s - 1][t] : 0);
        throughBy[s][t] = Math.min(throughBy[s][t - 1], through[s][t]);
      }
    }
    return IntStream.rangeClosed(1, line.periods)
        .mapToDouble(t -> through[line.stages - 1][t] + costs.delivery(t, t))
        .min()
        .orElseThrow();
  }

  private void narrow(int order, double cheapestEver, double slack) {
    int due = line.orders.due[order];
    int entry = line.orders.entry[order];
    int end = line.stages - 1;
    double best = throughBy[end][due] + costs.delivery(due, due);
    int latest = due;
    while (latest < line.periods
        && Double.isFinite(line.lateCost())
        && cheapestEver + line.lateCost() * (latest + 1 - due) <= best + slack) {
      latest++;
      best = Math.min(best, through[end][latest] + costs.delivery(latest, due));
    }
    double limit = best + slack + Noise.COST * (Math.abs(best) + costs.delivery(due, due));
    Arrays.fill(onwards, Double.POSITIVE_INFINITY);
    for (int t = latest; t >= 1 && Double.isFinite(limit); t--) {
      onwards[end] = costs.delivery(t, due);
      boolean earlierToo = t > due;
      for (int s = end; s >= entry; s--) {
        if (s < end) {
          onwards[s] = Math.min(onwards[s], costs.perUnit(s + 1, t) + onwards[s + 1]);
        }
        if (through[s][t] + onwards[s] <= limit) {
          first[s][order] = t;
          last[s][order] = Math.max(last[s][order], t);
        }
        earlierToo |= throughBy[s][t - 1] + onwards[s] <= limit;
      }
      if (!earlierToo) {
        return;
      }
    }
  }

  /** An order from the opening WIP rides along through the earlier stages, for nothing. */
  private void trim(int s, int order, int margin) {
    if (s < line.orders.entry[order]) {
      first[s][order] = 1;
      last[s][order] = last[s + 1][order];
    } else if (last[s][order] == 0) {
      first[s][order] = 1;
    } else {
      int due = line.orders.due[order];
      int earliest = Math.max(1, first[s][order] - margin);
      int latest =
          Math.min(Double.isFinite(line.lateCost()) ? line.periods : due, last[s][order] + margin);
      first[s][order] = Math.max(earliest, Math.min(latest, due) - WIDEST);
      last[s][order] = Math.min(latest, Math.max(earliest, due) + WIDEST);
      exact &= first[s][order] == earliest && last[s][order] == latest;
    }
  }
}
