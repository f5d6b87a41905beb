package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.formulation.LotColumns;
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
    Arrays.setAll(options, s -> new int[line.options[s].length][line.periods + 1]);
  }

  /** Each order is made in the period in which it is due. */
  static RoutePlan onTime(Route line) {
    RoutePlan schedule = new RoutePlan(line);
    for (int i = 0; i < line.orders.count; i++) {
      for (int s = line.orders.entry[i]; s < line.stages; s++) {
        schedule.make(s, line.orders.due[i], line.orders.units[i]);
      }
    }
    return schedule;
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
              made(s, t) > 0 ? tariff.cheapest(line.options[s][c], t, made(s, t)) : 0;
        }
      }
    }
  }

  /** Hears of each option that makes something. */
  interface Visitor {
    void visit(LotColumns lots, int period, double units);
  }

  void forEachLot(Visitor visitor) {
    for (int s = 0; s < line.stages; s++) {
      for (int c = 0; c < line.options[s].length; c++) {
        for (int t = 1; t <= line.periods; t++) {
          if (made(s, t) > 0) {
            visitor.visit(line.options[s][c][option(s, c, t)].lots, t, made(s, t));
          }
        }
      }
    }
  }
}
