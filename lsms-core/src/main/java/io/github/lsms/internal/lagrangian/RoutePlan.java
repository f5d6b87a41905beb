package io.github.lsms.internal.lagrangian;

import java.util.Arrays;
import java.util.BitSet;

/** What each stage of one product makes in each period, and with which option of each choice. */
final class RoutePlan {
  private final Route route;
  final PeriodMatrix made;

  /** The orders that are never made. */
  final BitSet lost = new BitSet();

  /** By stage, choice and period; empty where there is nothing to choose. */
  private final int[][][] options;

  RoutePlan(Route route) {
    this.route = route;
    made = new PeriodMatrix(route.stages, route.periods);
    options = new int[route.isPlain() ? 0 : route.stages][][];
    Arrays.setAll(options, s -> new int[route.choices(s).size()][route.periods + 1]);
  }

  double made(int stage, int period) {
    return made.at(stage, period);
  }

  void make(int stage, int period, double units) {
    made.add(stage, period, units);
  }

  /** Sends some units of an order along a path, which gives the period of each stage. */
  void follow(int order, int[] path, double units) {
    for (int s = route.orders.entry[order]; s < route.stages; s++) {
      made.add(s, path[s], units);
    }
  }

  /** Sends an order along a path, unless losing it costs less, and returns its cost. */
  double take(int order, int[] path, double perUnit) {
    double units = route.orders.units[order];
    if (perUnit < route.lostCost()) {
      follow(order, path, units);
    } else {
      lost.set(order);
    }
    return units * Math.min(perUnit, route.lostCost());
  }

  int option(int stage, int choice, int period) {
    return options.length == 0 ? 0 : options[stage][choice][period];
  }

  /** Gives each lot its cheapest machines. */
  void chooseOptions(Prices prices) {
    for (int s = 0; s < options.length; s++) {
      for (int c = 0; c < options[s].length; c++) {
        for (int t = 1; t <= route.periods; t++) {
          options[s][c][t] =
              made(s, t) > 0 ? prices.cheapest(route.choices(s).get(c), t, made(s, t)) : 0;
        }
      }
    }
  }
}
