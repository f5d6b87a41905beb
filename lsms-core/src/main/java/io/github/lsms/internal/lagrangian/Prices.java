package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Uses;
import java.util.List;

/** What a product pays for the machines and the shared limits, on top of its own costs. */
public final class Prices {
  final PeriodMatrix perLoad;
  final PeriodMatrix perSetupMinute;

  /** By shared limit. */
  final PeriodMatrix perUse;

  /** For the first place in a machine's sequence, which one lot of a period can have. */
  final PeriodMatrix perFirstPlace;

  /** By machine, for those that have sequences. */
  final FamilyShares[] families;

  Prices(Network network) {
    int machines = network.machines().size();
    int periods = network.periods();
    perLoad = new PeriodMatrix(machines, periods);
    perSetupMinute = new PeriodMatrix(machines, periods);
    perUse = new PeriodMatrix(network.sharedLimits().size(), periods);
    perFirstPlace = new PeriodMatrix(machines, periods);
    families = new FamilyShares[machines];
  }

  /** Infinite where the operation cannot run, or its lot is firm. */
  static double unitCost(Operation operation, int period) {
    return operation.canRun(period) && !operation.isFirm(period)
        ? operation.unitCost(period)
        : Double.POSITIVE_INFINITY;
  }

  double perUnit(Operation operation, int period) {
    return unitCost(operation, period) + ofMachines(operation, period);
  }

  /** What the machines and the shared limits charge for a unit. */
  double ofMachines(Operation operation, int period) {
    double cost = of(operation.unitUses(), period);
    for (int k = 0; k < operation.steps(); k++) {
      cost += operation.work(k) * perLoad.at(operation.machine(k), period);
    }
    return cost;
  }

  double perSetup(Operation operation, int period) {
    double cost = operation.setupCost(period);
    for (int k = 0; k < operation.steps(); k++) {
      cost += operation.setupTime(k) * perSetupMinute.at(operation.machine(k), period);
      cost += keepsSetup(operation, k) ? 0 : of(operation.machines().get(k).setupUses(), period);
      Changeovers changeovers =
          operation.isSequenced() ? operation.machines().get(k).changeovers() : null;
      if (changeovers != null) {
        cost +=
            Math.min(
                    asFirst(changeovers, operation.slot(k), period),
                    asLater(changeovers, operation.slot(k), period))
                + families[operation.machine(k)].price(
                    operation.slot(k), period, perSetupMinute.at(operation.machine(k), period));
      }
    }
    return cost;
  }

  /**
   * A period's first lot may be carried in, or come from no setup. Its family's part is left to the
   * shares.
   */
  double asFirst(Changeovers changeovers, int slot, int period) {
    int m = changeovers.machine().index();
    return perFirstPlace.at(m, period)
        + (changeovers.keepsSetup()
            ? 0
            : changeovers.cost(Changeovers.NONE, slot, period)
                - changeovers.leastFamilyCost(slot)
                + firstMinutes(changeovers, slot) * perSetupMinute.at(m, period));
  }

  static double firstMinutes(Changeovers changeovers, int slot) {
    return changeovers.keepsSetup()
        ? 0
        : changeovers.minutes(Changeovers.NONE, slot) - changeovers.leastFamilyMinutes(slot);
  }

  /** Any other pays at least its cheapest way in from another product. */
  double asLater(Changeovers changeovers, int slot, int period) {
    return changeovers.leastCost(slot, period)
        + (changeovers.keepsSetup() ? of(changeovers.machine().setupUses(), period) : 0)
        + changeovers.leastMinutes(slot) * perSetupMinute.at(changeovers.machine().index(), period);
  }

  double lot(Operation operation, int period, double units) {
    return perSetup(operation, period) + units * perUnit(operation, period);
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

  public double perUse(SharedLimit limit, int period) {
    return perUse.at(limit.index(), period);
  }

  /** What the shared limits charge for a unit in an item's store. */
  double perUnitStored(Item item, int period) {
    return of(item.stockUses(), period);
  }

  private double of(Uses uses, int period) {
    double cost = 0;
    for (int k = 0; k < uses.size(); k++) {
      cost += uses.amount(k) * perUse.at(uses.limit(k), period);
    }
    return cost;
  }

  /** Whether a step's lot may need no setup. */
  static boolean keepsSetup(Operation operation, int step) {
    Changeovers changeovers = operation.machines().get(step).changeovers();
    return changeovers != null && changeovers.keepsSetup();
  }
}
