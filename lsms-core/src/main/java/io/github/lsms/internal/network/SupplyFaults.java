package io.github.lsms.internal.network;

import java.util.List;
import java.util.Optional;

/**
 * A proof by arithmetic that lead times or firm lots leave a plant no plan.
 *
 * @param missing what cannot be there when it is needed, by period
 * @param firmLot the first firm lot that breaks a rule by itself or with the others on its machine
 */
public record SupplyFaults(List<Missing> missing, Optional<BrokenLot> firmLot) {
  /** As much as the checker lets a rule be missed by. */
  static final double TOLERANCE = 1e-6;

  /** Units of an item that are needed in a period, beyond those missing before. */
  public record Missing(Item item, int period, double units) {}

  /** The problem completes a sentence about the lot. */
  public record BrokenLot(Operation operation, int period, String problem) {}

  public static Optional<SupplyFaults> of(Network network) {
    if (!network.hasLeadTimes() && !network.hasFirmLots()) {
      return Optional.empty();
    }
    SupplyFaults found = new SupplyFaults(network.explosion().missing(), brokenLot(network));
    return found.missing.isEmpty() && found.firmLot.isEmpty()
        ? Optional.empty()
        : Optional.of(found);
  }

  private static Optional<BrokenLot> brokenLot(Network network) {
    boolean hasFirmLots = network.hasFirmLots();
    for (int t = 1; t <= network.periods() && hasFirmLots; t++) {
      double[] minutes = new double[network.machines().size()];
      for (Operation operation : network.operations()) {
        Optional<String> fault = operation.faultOfFirmLot(t);
        for (int k = 0; k < operation.steps() && operation.firm(t) > 0 && fault.isEmpty(); k++) {
          NumberedMachine machine = operation.machines().get(k);
          minutes[machine.index()] +=
              operation.setupTime(k)
                  + operation.firm(t) * operation.work(k) * machine.minUnitTime();
          if (minutes[machine.index()] > machine.mostMinutes(t) * (1 + TOLERANCE)) {
            fault = Optional.of("takes more minutes than " + machine.model() + " has left for it");
          }
        }
        if (fault.isPresent()) {
          return Optional.of(new BrokenLot(operation, t, fault.get()));
        }
      }
    }
    return Optional.empty();
  }
}
