package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.table.Storage;

/** What a product pays for the machines and the stores, on top of its own costs. */
class Prices {
  final PeriodMatrix perLoad;
  final PeriodMatrix perSetupMinute;
  final Storage perUnitStored;

  Prices(int machines, int periods) {
    perLoad = new PeriodMatrix(machines, periods);
    perSetupMinute = new PeriodMatrix(machines, periods);
    perUnitStored = new Storage(periods);
  }

  /** Infinite where the option cannot run. */
  final double perUnit(Route.Option option, int period) {
    double cost = option.unitCosts.at(0, period);
    for (int k = 0; k < option.machines.length; k++) {
      cost += option.work[k] * perLoad.at(option.machines[k], period);
    }
    return cost;
  }

  final double perSetup(Route.Option option, int period) {
    double cost = option.setupCosts[period];
    for (int k = 0; k < option.machines.length; k++) {
      cost += option.setupTimes[k] * perSetupMinute.at(option.machines[k], period);
    }
    return cost;
  }

  /** Whether a lot costs just its setup and its units. */
  boolean isLinear() {
    return true;
  }

  double lot(Route.Option option, int period, double units) {
    return perSetup(option, period) + units * perUnit(option, period);
  }

  final int cheapest(Route.Option[] choice, int period, double units) {
    int best = 0;
    for (int k = 1; k < choice.length; k++) {
      best = lot(choice[k], period, units) < lot(choice[best], period, units) ? k : best;
    }
    return best;
  }
}
