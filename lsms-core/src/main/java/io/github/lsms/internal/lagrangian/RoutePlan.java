package io.github.lsms.internal.lagrangian;

import java.util.Arrays;
import java.util.BitSet;

/** What each stage of one product makes in each period, and with which option of each choice. */
final class RoutePlan {
  private final Route line;
  final PeriodMatrix made;

  /** The orders that are never made. */
  final BitSet lost = new BitSet();

  /** By stage, choice and period; empty where there is nothing to choose. */
  private final int[][][] options;

  RoutePlan(Route line) {
    this.line = line;
    made = new PeriodMatrix(line.stages, line.periods);
    options = new int[line.product.alternates().isEmpty() ? 0 : line.stages][][];
    Arrays.setAll(options, s -> new int[line.choices(s).size()][line.periods + 1]);
  }

  double made(int stage, int period) {
    return made.at(stage, period);
  }

  void make(int stage, int period, double units) {
    made.add(stage, period, units);
  }

  /** Sends some units of an order along a path, which gives the period of each stage. */
  void follow(int order, int[] path, double units) {
    for (int s = line.orders.entry[order]; s < line.stages; s++) {
      made.add(s, path[s], units);
    }
  }

  /** Sends an order along a path, unless losing it costs less, and returns its cost. */
  double take(int order, int[] path, double perUnit) {
    double units = line.orders.units[order];
    if (perUnit < line.lostCost()) {
      follow(order, path, units);
    } else {
      lost.set(order);
    }
    return units * Math.min(perUnit, line.lostCost());
  }

  int option(int stage, int choice, int period) {
    return options.length == 0 ? 0 : options[stage][choice][period];
  }

  /** Gives each lot its cheapest machines. */
  void chooseOptions(Prices tariff) {
    for (int s = 0; s < options.length; s++) {
      for (int c = 0; c < options[s].length; c++) {
        for (int t = 1; t <= line.periods; t++) {
          options[s][c][t] =
              made(s, t) > 0 ? tariff.cheapest(line.choices(s).get(c), t, made(s, t)) : 0;
        }
      }
    }
  }
}
