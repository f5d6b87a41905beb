package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Schedule;
import java.util.Arrays;

/** What each stage of one product makes in each period, and with which option of each choice. */
final class RoutePlan {
  private final Route line;
  final PeriodMatrix made;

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

  void writeTo(Schedule schedule) {
    for (int s = 0; s < line.stages; s++) {
      for (int c = 0; c < line.choices(s).size(); c++) {
        for (int t = 1; t <= line.periods; t++) {
          schedule.setLot(line.choices(s).get(c).get(option(s, c, t)), t, made(s, t));
        }
      }
    }
  }
}
