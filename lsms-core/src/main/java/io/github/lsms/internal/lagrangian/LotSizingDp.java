package io.github.lsms.internal.lagrangian;

import java.util.Arrays;

/**
 * One product's cheapest lots at a tariff, with no limit on the machines.
 *
 * <p>Some cheapest plan has each lot serve consecutive orders, and splits it among later lots of
 * the next stage. So a dynamic program over stages, periods and runs of orders is exact (Zangwill,
 * 1969); on one stage it is that of Wagner and Whitin (1958). With windows of w periods it takes
 * about w³ steps for each order and stage, and w² on the first.
 */
final class LotSizingDp {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Route line;
  private final Orders orders;
  private final ReducedCosts costs;
  private final TimeWindows timing;

  /** For each stage, the units that it makes for the orders before each one. */
  private final double[][] before;

  /** For each stage and first order, the last order that can arrive together with it. */
  private final int[][] reach;

  /** For each stage and first order, the least cost onwards by earliest period and last order. */
  private final double[][][] least;

  LotSizingDp(Route line, ReducedCosts costs, boolean linear) {
    this.line = line;
    this.costs = costs;
    orders = line.orders;
    timing = new TimeWindows(line, costs, linear);
    before = new double[line.stages][orders.count + 1];
    reach = new int[line.stages][orders.count];
    least = new double[line.stages][orders.count][];
    for (int s = 0; s < line.stages; s++) {
      for (int a = 0, b = s == 0 ? orders.count - 1 : 0; a < orders.count; a++) {
        before[s][a + 1] = before[s][a] + (orders.entry[a] <= s ? orders.units[a] : 0);
        b = Math.max(a, b);
        while (b + 1 < orders.count && timing.first[s - 1][b + 1] <= timing.last[s - 1][a]) {
          b++;
        }
        reach[s][a] = b;
      }
    }
    for (int s = line.stages - 1; s >= 0; s--) {
      for (int a = orders.count - 1; a >= 0; a--) {
        fill(s, a);
      }
    }
  }

  /** The first stage always has all the remaining orders before it, so it keeps only that run. */
  private int width(int s, int a) {
    return s == 0 ? 1 : reach[s][a] - a + 1;
  }

  /** Where the costs from a period on begin, or -1 if that is too late. */
  private int start(int s, int a, int period) {
    return Math.max(period, timing.first[s][a]) > timing.last[s][a]
        ? -1
        : Math.max(0, period - timing.first[s][a]) * width(s, a);
  }

  private double leastFrom(int s, int period, int a, int b) {
    if (a > b) {
      return 0;
    }
    int start = start(s, a, period);
    return start < 0 ? NEVER : least[s][a][start + (s == 0 ? 0 : b - a)];
  }

  private boolean admits(int s, int period, int order) {
    return timing.first[s][order] <= period && period <= timing.last[s][order];
  }

  /** A lot for a run of orders, and all that follows from it but for the deliveries. */
  private double lot(int s, int period, int a, int c) {
    double units = before[s][c + 1] - before[s][a];
    return (units > 0 ? costs.lot(s, period, units) : 0)
        + (s + 1 < line.stages ? leastFrom(s + 1, period, a, c) : 0);
  }

  private double delivery(int s, int period, int order) {
    return s + 1 < line.stages
        ? 0
        : orders.units[order] * costs.delivery(period, orders.due[order]);
  }

  private void fill(int s, int a) {
    int width = width(s, a);
    int periods = Math.max(0, timing.last[s][a] - timing.first[s][a] + 1);
    double[] table = new double[(periods + 1) * width];
    least[s][a] = table;
    Arrays.fill(table, periods * width, table.length, NEVER);
    for (int t = timing.last[s][a]; t >= timing.first[s][a]; t--) {
      int here = start(s, a, t);
      System.arraycopy(table, here + width, table, here, width);
      double deliveries = 0;
      for (int c = a; c <= reach[s][a] && admits(s, t, c); c++) {
        deliveries += delivery(s, t, c);
        double cost = lot(s, t, a, c) + deliveries;
        if (s == 0) {
          table[here] = Math.min(table[here], cost + leastFrom(s, t + 1, c + 1, orders.count - 1));
        } else if (cost < NEVER) {
          table[here + c - a] = Math.min(table[here + c - a], cost);
          extend(table, here + c + 1 - a, cost, s, t + 1, c + 1, reach[s][a] - c);
        }
      }
    }
  }

  /** Follows a lot with the cheapest later lots, for each run that goes on beyond it. */
  private void extend(
      double[] table, int from, double cost, int s, int period, int next, int runs) {
    int start = runs > 0 ? start(s, next, period) : -1;
    for (int k = 0; k < runs && start >= 0; k++) {
      double sum = cost + least[s][next][start + k];
      table[from + k] = sum < table[from + k] ? sum : table[from + k];
    }
  }

  /** Infinite if closed machines leave no plan. */
  double cost() {
    return leastFrom(0, 1, 0, orders.count - 1);
  }

  /** Whether the cost is surely the least. */
  boolean isExact() {
    return timing.exact;
  }

  void writeTo(RoutePlan schedule) {
    trace(schedule, 0, 1, 0, orders.count - 1);
  }

  private void trace(RoutePlan schedule, int s, int from, int firstOrder, int b) {
    int t = from;
    for (int a = firstOrder; a <= b; t++) {
      t = Math.max(t, timing.first[s][a]);
      double wanted = leastFrom(s, t, a, b);
      double deliveries = 0;
      for (int c = a; c <= b && admits(s, t, c); c++) {
        deliveries += delivery(s, t, c);
        if (lot(s, t, a, c) + deliveries + leastFrom(s, t + 1, c + 1, b) <= wanted) {
          schedule.make(s, t, before[s][c + 1] - before[s][a]);
          if (s + 1 < line.stages) {
            trace(schedule, s + 1, t, a, c);
          }
          a = c + 1;
          break;
        }
      }
    }
  }
}
