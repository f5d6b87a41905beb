package io.github.lsms.internal.prices;

import io.github.lsms.internal.formulation.Lots;
import io.github.lsms.internal.table.Production;
import java.util.Arrays;

/** What each stage of one product makes in each period, and with which option of each choice. */
final class Schedule {
  private final Line line;
  private final Production made;

  /** By stage, choice and period; empty where there is nothing to choose. */
  private final int[][][] options;

  Schedule(Line line) {
    this.line = line;
    made = new Production(line.stages, line.periods);
    options = new int[line.product.alternates().isEmpty() ? 0 : line.stages][][];
    Arrays.setAll(options, s -> new int[line.options[s].length][line.periods + 1]);
  }

  double made(int stage, int period) {
    return made.at(stage, period);
  }

  void make(int stage, int period, double units) {
    made.add(stage, period, units);
  }

  int option(int stage, int choice, int period) {
    return options.length == 0 ? 0 : options[stage][choice][period];
  }

  /** Gives each lot its cheapest machines. */
  void chooseOptions(Tariff tariff) {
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
    void visit(Lots lots, int period, double units);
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
