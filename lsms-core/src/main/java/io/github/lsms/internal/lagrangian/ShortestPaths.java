package io.github.lsms.internal.lagrangian;

import java.util.List;

/**
 * One product's cheapest plan at given prices where it has no setups. Each order then takes the
 * shortest path through stages and periods. One pass each way finds them all, in time proportional
 * to the stages times the periods. An order with surcharges of its own is searched again, but only
 * in the periods that have them.
 */
final class ShortestPaths {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** The product in hand. */
  private Route route;

  private ReducedCosts costs;
  private int last;
  private double lateCost;

  /** The least cost of a unit that has passed a stage by the end of a period, and when it did. */
  private final double[][] early;

  private final int[][] earlyWhen;

  /**
   * The least cost of the rest of the way for a unit that is late from a period on, and its start.
   */
  private final double[][] late;

  private final int[][] lateWhen;

  /** The next order's surcharges, and when it passes each stage in the periods that have them. */
  private final double[][] surcharges;

  private final int[][] ownWhen;
  private final double[] passed;
  private int firstOwn = Integer.MAX_VALUE;
  private int lastOwn;
  private int entry;

  /** Makes room for the longest of some products, and is then used for one after another. */
  ShortestPaths(List<Route> routes, Prices prices) {
    route = routes.get(0);
    costs = new ReducedCosts(route, prices);
    int stages = routes.stream().mapToInt(each -> each.stages).max().orElseThrow();
    early = new double[stages][route.periods + 1];
    earlyWhen = new int[stages][route.periods + 1];
    surcharges = new double[stages][route.periods + 1];
    ownWhen = new int[stages][route.periods + 1];
    passed = new double[route.periods + 1];
    late = new double[stages][route.periods + 2];
    lateWhen = new int[stages][route.periods + 2];
  }

  /** Turns to a product. */
  ShortestPaths of(Route next, ReducedCosts itsCosts) {
    route = next;
    costs = itsCosts;
    last = route.stages - 1;
    lateCost = route.lateCost();
    entry = -1;
    for (int s = last; s >= 0 && lateCost < NEVER; s--) {
      searchBack(s);
    }
    return this;
  }

  private void searchBack(int s) {
    late[s][route.periods + 1] = NEVER;
    for (int t = route.periods; t >= 1; t--) {
      double now = costs.perUnit(s, t) + (s == last ? costs.delivery(t, t) : late[s + 1][t]);
      double later = lateCost + late[s][t + 1];
      late[s][t] = now <= later ? now : later;
      lateWhen[s][t] = now <= later ? t : lateWhen[s][t + 1];
    }
  }

  private void searchForward(int s) {
    double[] least = early[s];
    int[] when = earlyWhen[s];
    double best = NEVER;
    int period = 0;
    least[0] = best;
    for (int t = 1; t <= route.periods; t++) {
      double now = costs.perUnit(s, t) + (s > entry ? early[s - 1][t] : 0);
      if (now <= best) {
        best = now;
        period = t;
      }
      least[t] = best;
      when[t] = period;
    }
  }

  /** Makes a stage dearer in one period, for the next order alone. */
  void surcharge(int stage, int period, double perUnit) {
    surcharges[stage][period] = perUnit;
    firstOwn = Math.min(firstOwn, period);
    lastOwn = Math.max(lastOwn, period);
  }

  /**
   * Writes the period of each of an order's stages, and returns the cost of a unit, which is
   * infinite if closed machines leave no way. A stage that it has already passed gets period 1.
   */
  double trace(int order, int[] path) {
    if (route.orders.entry[order] != entry) {
      entry = route.orders.entry[order];
      for (int s = entry; s <= last; s++) {
        searchForward(s);
      }
    }
    int due = route.orders.due[order];
    boolean mayWait = lateCost < NEVER && !route.orders.urgent.get(order);
    return lastOwn == 0 && !mayWait ? traceEarly(due, path) : traceAny(due, mayWait, path);
  }

  private double traceEarly(int due, int[] path) {
    for (int s = last, t = due; s >= 0; s--) {
      t = s < entry ? 1 : earlyWhen[s][t];
      path[s] = t;
    }
    return early[last][due] + costs.delivery(due, due);
  }

  private double traceAny(int due, boolean mayWait, int[] path) {
    int from = Math.min(firstOwn, due + 1);
    int to = Math.max(lastOwn, due);
    firstOwn = Integer.MAX_VALUE;
    lastOwn = 0;

    double least = NEVER;
    int firstAfter = route.stages;
    for (int s = entry; s <= last; s++) {
      double after =
          !mayWait
              ? NEVER
              : (s > entry ? passed[to] : 0) + lateCost * (to + 1 - due) + late[s][to + 1];
      firstAfter = after < least ? s : firstAfter;
      least = after < least ? after : least;
      searchOwn(s, from, to, due, mayWait);
    }
    if (passed[to] + costs.delivery(due, due) <= least) {
      least = passed[to] + costs.delivery(due, due);
      firstAfter = route.stages;
    }
    for (int s = firstAfter, t = to + 1; s <= last; s++) {
      t = lateWhen[s][t];
      path[s] = t;
    }
    for (int s = firstAfter - 1, t = to; s >= 0; s--) {
      t = s < entry ? 1 : t < from ? earlyWhen[s][t] : ownWhen[s][t];
      path[s] = t;
    }
    return least;
  }

  private void searchOwn(int s, int from, int to, int due, boolean mayWait) {
    double least = early[s][from - 1];
    int when = earlyWhen[s][from - 1];
    for (int t = from; t <= to; t++) {
      double now = costs.perUnit(s, t) + surcharges[s][t] + (s > entry ? passed[t] : 0);
      if (s == last && t > due) {
        now += mayWait ? costs.delivery(t, due) - costs.delivery(due, due) : NEVER;
      }
      if (now < least || (now == least && t <= due)) {
        least = now;
        when = t;
      }
      passed[t] = least;
      ownWhen[s][t] = when;
      surcharges[s][t] = 0;
    }
    passed[to] = least;
  }

  /** Returns the cost of all orders, and writes them unless that is infinite. */
  double writeTo(RoutePlan schedule) {
    int[] path = new int[route.stages];
    double sum = 0;
    for (int i = 0; i < route.orders.count && sum < NEVER; i++) {
      sum += schedule.take(i, path, trace(i, path));
    }
    return sum;
  }
}
