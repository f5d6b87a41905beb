package io.github.lsms.internal.lagrangian;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Storage;
import java.util.List;

/** What a product pays for the machines and the stores, on top of its own costs. */
public final class Prices {
  final PeriodMatrix perLoad;
  final PeriodMatrix perSetupMinute;
  final Storage perUnitStored;

  /** For the first place in a machine's sequence, which one lot of a period can have. */
  final PeriodMatrix perFirstPlace;

  /** By machine, for those that have sequences. */
  final FamilyShares[] families;

  Prices(int machines, int periods) {
    perLoad = new PeriodMatrix(machines, periods);
    perSetupMinute = new PeriodMatrix(machines, periods);
    perUnitStored = new Storage(periods);
    perFirstPlace = new PeriodMatrix(machines, periods);
    families = new FamilyShares[machines];
  }

  /** Infinite where the operation cannot run, or its lot is firm. */
  static double unitCost(Operation operation, int period) {
    return operation.canRun(period) && !operation.isFirm(period)
        ? operation.unitCost(period)
        : Double.POSITIVE_INFINITY;
  }

  double perUnit(Operation option, int period) {
    return unitCost(option, period) + ofMachines(option, period);
  }

  /** What the machines charge for a unit. */
  double ofMachines(Operation option, int period) {
    double cost = 0;
    for (int k = 0; k < option.steps(); k++) {
      cost += option.work(k) * perLoad.at(option.machine(k), period);
    }
    return cost;
  }

  double perSetup(Operation option, int period) {
    double cost = option.setupCost(period);
    for (int k = 0; k < option.steps(); k++) {
      cost += option.setupTime(k) * perSetupMinute.at(option.machine(k), period);
      Changeovers machine = option.isSequenced() ? option.resources().get(k).changeovers() : null;
      if (machine != null) {
        cost +=
            Math.min(
                    asFirst(machine, option.slot(k), period),
                    asLater(machine, option.slot(k), period))
                + families[option.machine(k)].price(
                    option.slot(k), period, perSetupMinute.at(option.machine(k), period));
      }
    }
    return cost;
  }

  /**
   * A period's first lot may be carried in, or come from no setup. Its family's part is left to the
   * shares.
   */
  double asFirst(Changeovers machine, int slot, int period) {
    int m = machine.resource().index();
    return perFirstPlace.at(m, period)
        + (machine.keepsSetup()
            ? 0
            : machine.cost(Changeovers.NONE, slot, period)
                - machine.leastFamilyCost(slot)
                + firstMinutes(machine, slot) * perSetupMinute.at(m, period));
  }

  static double firstMinutes(Changeovers machine, int slot) {
    return machine.keepsSetup()
        ? 0
        : machine.minutes(Changeovers.NONE, slot) - machine.leastFamilyMinutes(slot);
  }

  /** Any other pays at least its cheapest way in from another product. */
  double asLater(Changeovers machine, int slot, int period) {
    return machine.leastCost(slot, period)
        + machine.leastMinutes(slot) * perSetupMinute.at(machine.resource().index(), period);
  }

  double lot(Operation option, int period, double units) {
    return perSetup(option, period) + units * perUnit(option, period);
  }

  int cheapest(List<Operation> choice, int period, double units) {
    int best = 0;
    for (int k = 1; k < choice.size(); k++) {
      best = lot(choice.get(k), period, units) < lot(choice.get(best), period, units) ? k : best;
    }
    return best;
  }

  public double perLoad(int machine, int period) {
    return perLoad.at(machine, period);
  }

  public double perSetupMinute(int machine, int period) {
    return perSetupMinute.at(machine, period);
  }

  /** Of the store that an item fills. */
  public double perUnitStored(Item item, int period) {
    return perUnitStored.at(item.isLast() ? Kind.STOCK : Kind.WIP, period);
  }
}
