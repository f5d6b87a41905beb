package io.github.lsms.internal.network;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A cost that the best plan of a plant cannot exceed, if there is a plan at all. A lower bound
 * above it therefore proves that there is none. It pays every cost in every period on all units
 * that can ever occur, so it is far too high for any other use.
 */
public final class CostCeiling {
  private CostCeiling() {}

  /**
   * It is infinite where nothing is known to limit a surplus, or a shared limit may be exceeded.
   */
  public static double of(Network network) {
    double sum =
        network.sharedLimits().stream().allMatch(SharedLimit::isHard)
            ? 0
            : Double.POSITIVE_INFINITY;
    for (Item item : network.items()) {
      sum += of(item, network.demands().get(item.index()), network.periods());
    }
    for (NumberedMachine machine : network.machines()) {
      double changeovers = dearestChangeovers(machine);
      sum +=
          IntStream.rangeClosed(1, network.periods())
              .mapToDouble(t -> of(machine, t) + changeovers)
              .sum();
    }
    return sum;
  }

  private static double of(Item item, EchelonDemand demand, int periods) {
    if (demand.assumedSurplus().isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    double units = item.opening();
    double perUnit = item.mayBeLost() ? item.lostSaleCost() : 0;
    double setups = 0;
    for (int t = 1; t <= periods; t++) {
      units += demand.mostFrom(1) + item.firm(t) + item.receipts(t) + item.due(t);
      double backlog = item.stockCost().backlog(t);
      perUnit += item.holdingCost() + (Double.isFinite(backlog) ? backlog : 0);
      for (StockCost.Hinge hinge : item.stockCost().hinges()) {
        units += hinge.level(t);
        perUnit += hinge.cost(t);
      }
      for (List<Operation> choice : item.choices()) {
        for (Operation operation : choice) {
          perUnit += operation.unitCost(t);
          setups += operation.setupCost(t);
        }
      }
    }
    return units * perUnit + setups;
  }

  private static double of(NumberedMachine machine, int period) {
    double kWhPerMinute =
        machine.idleKWh()
            + machine.speeds().stream()
                .mapToDouble(speed -> speed.kWhPerUnit() / speed.unitTime())
                .sum();
    Changeovers changeovers = machine.changeovers();
    return machine.model().startCost()
        + machine.overtimeCost() * machine.maxOvertime(period)
        + machine.energyRate(period) * machine.maxUnitTime()
        + machine.energyCost(period) * kWhPerMinute * machine.mostMinutes(period)
        + (changeovers == null
            ? 0
            : IntStream.range(0, changeovers.slots())
                .mapToDouble(slot -> changeovers.ownCost(slot, period))
                .sum());
  }

  /** What the tables can add in one period. */
  private static double dearestChangeovers(NumberedMachine machine) {
    return machine.operations().size()
        * machine.model().changeoverCosts().values().stream()
            .flatMap(row -> row.values().stream())
            .mapToDouble(cost -> cost)
            .max()
            .orElse(0);
  }
}
