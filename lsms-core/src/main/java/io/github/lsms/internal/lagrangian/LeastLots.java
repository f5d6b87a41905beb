package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.table.Noise;

/**
 * One item's cheapest lots where each has a least size, by a dynamic program over its stock. That
 * is exact for whole quantities, and quick while a lot is only some dozens of them.
 *
 * <p>Few stocks can occur. With two least lots beyond what is needed before some later period, one
 * least lot could be made in that period; so no best plan has that much, if that would be cheaper.
 * A like argument limits the backlog. The time is the periods times the stocks in between.
 */
final class LeastLots {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /**
   * It gives up beyond so many stocks in a period, or if it must look so many periods away for a
   * limit.
   */
  private static final int MOST_STOCKS = 400;

  private static final int NO_LOT = Integer.MIN_VALUE;

  private final int periods;
  private final double[] holding;
  private final double[] lateness;

  /**
   * In steps of the grid: each period's need, and the least and most that may be ahead at its end.
   */
  private final int[] need;

  private final int[] low;
  private final int[] high;

  /** For each period's stocks, in a row: the stock before the lot that leads there. */
  private int[] before = new int[0];

  private final int[] starts;
  private double[] cost = new double[MOST_STOCKS + 1];
  private double[] next = new double[MOST_STOCKS + 1];

  private double[] setup = {};
  private double[] unit = {};
  private double step;
  private int least;

  /** The arrays are the caller's, with the meaning that they have in {@link WagnerWhitin}. */
  LeastLots(int periods, double[] holding, double[] lateness) {
    this.periods = periods;
    this.holding = holding;
    this.lateness = lateness;
    need = new int[periods + 2];
    low = new int[periods + 2];
    high = new int[periods + 2];
    starts = new int[periods + 2];
  }

  /**
   * Takes an item, and returns whether it can be solved. All its need must be met, and a surplus
   * must gain nothing.
   *
   * @param grid of which the needs and the least lot must be whole multiples
   */
  boolean take(
      double[] needs, double[] setupCosts, double[] unitCosts, double leastLot, double grid) {
    setup = setupCosts;
    unit = unitCosts;
    step = grid;
    least = steps(leastLot);
    for (int t = 1; t <= periods && least > 1; t++) {
      need[t] = steps(needs[t]);
      least = need[t] < 0 ? 0 : least;
    }
    return least > 1 && lateness[periods] == NEVER && limitStocks();
  }

  private int steps(double units) {
    double count = units / step;
    return count <= MOST_STOCKS && Math.abs(count - Math.rint(count)) <= Noise.COST
        ? (int) Math.rint(count)
        : -1;
  }

  private boolean limitStocks() {
    low[periods] = 0;
    for (int t = periods - 1; t >= 1; t--) {
      low[t] =
          lateness[t] == NEVER
              ? 0
              : Math.min(0, Math.min(low[t + 1] + need[t + 1], -mostOwedBefore(t + 1)));
    }
    for (int t = 1; t <= periods; t++) {
      low[t] = Math.max(low[t], low[t - 1] - need[t]);
      high[t] =
          unit[t] == NEVER
              ? high[t - 1] - need[t]
              : Math.max(high[t - 1] - need[t], mostAheadAfter(t));
      if (high[t] < low[t] || high[t] - low[t] >= MOST_STOCKS) {
        return false;
      }
      starts[t + 1] = starts[t] + high[t] - low[t] + 1;
    }
    before = before.length < starts[periods + 1] ? new int[2 * starts[periods + 1]] : before;
    return true;
  }

  private int mostAheadAfter(int lot) {
    double spent = unit[lot];
    int ahead = 2 * least - 1;
    for (int t = lot + 1; t <= periods; t++) {
      spent += holding[t - 1];
      if (least * step * (spent - unit[t]) >= setup[t]) {
        break;
      }
      ahead += need[t];
      if (ahead >= MOST_STOCKS || t > lot + MOST_STOCKS) {
        return Integer.MAX_VALUE / 2;
      }
    }
    return ahead;
  }

  private int mostOwedBefore(int lot) {
    if (unit[lot] == NEVER) {
      return 0;
    }
    double spent = unit[lot];
    int owed = 2 * least - 1;
    for (int t = lot - 1; t >= 1; t--) {
      spent += lateness[t];
      if (spent == NEVER || least * step * (spent - unit[t]) > setup[t]) {
        break;
      }
      owed += need[t];
      if (owed >= MOST_STOCKS || t < lot - MOST_STOCKS) {
        return Integer.MAX_VALUE / 2;
      }
    }
    return owed;
  }

  /** Returns the least cost, and writes the lots unless it is infinite. */
  double solve(double[] made) {
    cost[0] = 0;
    for (int t = 1; t <= periods; t++) {
      advance(t);
    }
    int stock = low[periods];
    for (int s = stock; s <= high[periods]; s++) {
      stock = cost[s - low[periods]] < cost[stock - low[periods]] ? s : stock;
    }
    double total = cost[stock - low[periods]];
    for (int t = periods; t >= 1 && total < NEVER; t--) {
      int from = before[starts[t] + stock - low[t]];
      made[t] = from == NO_LOT ? 0 : (stock + need[t] - from) * step;
      stock = from == NO_LOT ? stock + need[t] : from;
    }
    return total;
  }

  private void advance(int t) {
    int first = low[t - 1];
    int last = high[t - 1];
    double perStep = unit[t] * step;
    double cheapest = NEVER;
    int cheapestFrom = NO_LOT;
    int from = unit[t] == NEVER ? last + 1 : first;
    for (int s = low[t]; s <= high[t]; s++) {
      int reached = s + need[t];
      for (; from <= last && from <= reached - least; from++) {
        double start = cost[from - first] - perStep * from;
        if (start <= cheapest) {
          cheapest = start;
          cheapestFrom = from;
        }
      }
      double without = reached >= first && reached <= last ? cost[reached - first] : NEVER;
      double with = cheapest == NEVER ? NEVER : cheapest + setup[t] + perStep * reached;
      before[starts[t] + s - low[t]] = with < without ? cheapestFrom : NO_LOT;
      next[s - low[t]] =
          (with < without ? with : without) + s * step * (s < 0 ? -lateness[t] : holding[t]);
    }
    double[] old = cost;
    cost = next;
    next = old;
  }
}
