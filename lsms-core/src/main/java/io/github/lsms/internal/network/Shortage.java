package io.github.lsms.internal.network;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import java.util.List;
import java.util.Optional;

/**
 * A proof, with no linear program, that a plant has no plan.
 *
 * @param machine one that lacks minutes
 * @param period one by which the plant surely fails
 */
public record Shortage(Machine machine, int period) {
  public static Shortage of(NumberedMachine machine, int period) {
    return new Shortage(machine.model(), period);
  }

  /** Finds the first period in which a machine is behind, however early it has worked. */
  public static Optional<Shortage> byArithmetic(Network network) {
    return byArithmetic(network, Clock.unlimited());
  }

  /** Finds that period, unless the clock stops it on a plant of thousands of items. */
  public static Optional<Shortage> byArithmetic(Network network, Clock clock) {
    Grid load = loadDue(network, clock);
    double[] minutes = new double[network.machines().size()];
    for (int t = 1; t <= network.periods(); t++) {
      Shortage worst = null;
      double share = 1 + Noise.QUANTITY;
      for (NumberedMachine machine : network.machines()) {
        minutes[machine.index()] += machine.mostMinutes(t);
        double needed = load.at(machine.index(), t) * machine.minUnitTime();
        if (needed / minutes[machine.index()] > share) {
          share = needed / minutes[machine.index()];
          worst = new Shortage(machine.model(), t);
        }
      }
      if (worst != null) {
        return Optional.of(worst);
      }
    }
    return Optional.empty();
  }

  /** What each machine must have done by each period. What may be late counts only at the end. */
  private static Grid loadDue(Network network, Clock clock) {
    List<EchelonDemand> demands = network.demands();
    Grid load = Grid.of(network.machines().size(), network.periods());
    for (Operation operation : network.operations()) {
      clock.checkNowAndThen(operation.index());
      EchelonDemand demand = demands.get(operation.item().index());
      if (operation.isOnlyChoice() && !demand.mayBeLost() && !demand.mayEndLate()) {
        for (int t = demand.mayBeLate() ? network.periods() : 1; t <= network.periods(); t++) {
          for (int k = 0; k < operation.steps(); k++) {
            load.add(operation.machine(k), t, operation.work(k) * demand.madeBy(t));
          }
        }
      }
    }
    return load;
  }
}
