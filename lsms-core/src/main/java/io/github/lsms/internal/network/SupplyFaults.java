package io.github.lsms.internal.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A proof by arithmetic that lead times or firm lots leave a plant no plan. It explodes the bill as
 * MRP does, with only the needs that can neither wait nor be lost, and with each lot as late as it
 * can be.
 *
 * @param missing what cannot be there when it is needed, by period
 * @param firmLot the first firm lot that breaks a rule by itself or with the others on its machine
 */
public record SupplyFaults(List<Missing> missing, Optional<BrokenLot> firmLot) {
  /** As much as the checker lets a rule be missed by. */
  private static final double TOLERANCE = 1e-6;

  /** Units of an item that are needed in a period, beyond those missing before. */
  public record Missing(Item item, int period, double units) {}

  /** The problem completes a sentence about the lot. */
  public record BrokenLot(Operation operation, int period, String problem) {}

  public static Optional<SupplyFaults> of(Network network) {
    if (!network.hasLeadTimes() && !network.hasFirmLots()) {
      return Optional.empty();
    }
    SupplyFaults found = new SupplyFaults(explode(network), brokenLot(network));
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

  private static List<Missing> explode(Network network) {
    int periods = network.periods();
    List<Missing> missing = new ArrayList<>();
    double[][] madeBy = new double[network.items().size()][periods + 1];
    for (Item item : network.items()) {
      double[] made = madeBy[item.index()];
      double net = item.opening();
      double supplied = net;
      double lacking = 0;
      double firm = 0;
      int firstArrival = item.firstArrival();
      for (int t = 1; t <= periods; t++) {
        net += item.receipts(t) - (item.mayBeLost() ? item.due(t) - item.demand(t) : item.due(t));
        supplied += item.receipts(t);
        double drawn = 0;
        for (Item.Link parent : item.parents()) {
          drawn += parent.units() * madeBy[parent.item().index()][t];
        }
        double need =
            drawn
                - lacking
                + (Double.isFinite(item.stockCost().backlog(t))
                    ? -supplied
                    : item.minLevel(t) - net);
        firm += t > item.lead() ? item.firm(t - item.lead()) : 0;
        if (t < firstArrival
            && need - firm > TOLERANCE * (drawn + Math.abs(net) + item.due(t) + item.minLevel(t))) {
          missing.add(new Missing(item, t, need - firm));
          lacking += need - firm;
        } else if (t >= firstArrival) {
          made[t - item.lead()] = need;
        }
      }
      keepFirmLots(item, made);
    }
    missing.sort(Comparator.comparingInt(Missing::period));
    return missing;
  }

  /**
   * What a locked period cannot make is made before it, and firm lots come on top of all earlier
   * ones.
   */
  private static void keepFirmLots(Item item, double[] madeBy) {
    for (int t = madeBy.length - 1; t > 1; t--) {
      madeBy[t - 1] =
          item.isLocked(t) ? Math.max(madeBy[t - 1], madeBy[t] - item.firm(t)) : madeBy[t - 1];
    }
    for (int t = 1; t < madeBy.length; t++) {
      madeBy[t] = Math.max(madeBy[t], madeBy[t - 1] + item.firm(t));
    }
  }
}
