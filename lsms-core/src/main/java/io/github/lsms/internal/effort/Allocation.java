package io.github.lsms.internal.effort;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.reserve.Reservations;
import io.github.lsms.internal.table.Noise;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shares out the parts and the minutes that are left after the firm lots, as far as lead times let
 * them arrive. Demand that may not wait comes first, in the order of its periods, and then the
 * minimum stocks.
 */
final class Allocation {
  private static final double NEARLY_ALL = 0.95;

  private final Network network;
  private final Reservations reserved;
  private final boolean isWholeOrNothing;

  /**
   * It adds to the reservations.
   *
   * @param isWholeOrNothing whether a need that cannot be met whole and on time is given up, which
   *     leaves the machines some room; otherwise it gets all that it can, as soon as it can
   */
  Allocation(Network network, Reservations reserved, boolean isWholeOrNothing) {
    this.network = network;
    this.reserved = reserved;
    this.isWholeOrNothing = isWholeOrNothing;
  }

  /** Returns all lots, on a network with the same numbers, and with every sale lost that may be. */
  Schedule run(Network like, Clock clock) {
    double[] owed = new double[network.items().size()];
    for (int t = 1; t <= network.periods(); t++) {
      clock.check();
      serve(owed, t);
    }
    for (int i = owed.length - 1; i >= 0; i--) {
      clock.check();
      Item item = network.items().get(i);
      for (int t = 1; t <= network.periods(); t++) {
        make(item, t, item.minLevel(t) - reserved.level(item, t), item.minLevel(t));
        reserved.protect(item, t, item.minLevel(t));
      }
    }
    Schedule lots = reserved.schedule(like);
    network.items().stream()
        .filter(Item::mayBeLost)
        .forEach(
            item ->
                IntStream.rangeClosed(1, network.periods())
                    .forEach(t -> lots.setLost(item, t, item.demand(t))));
    return lots;
  }

  /** Whether one of its free lots takes most of a machine's minutes in a period. */
  boolean fillsAMachine() {
    return network.operations().stream()
        .anyMatch(
            operation ->
                IntStream.rangeClosed(1, network.periods())
                    .anyMatch(
                        t ->
                            !operation.isFirm(t)
                                && reserved.lot(operation, t) > NEARLY_ALL * operation.fitting(t)));
  }

  /** The needs that are smallest beside their item's usual one come first. */
  private void serve(double[] owed, int period) {
    network
        .items()
        .forEach(
            item ->
                owed[item.index()] +=
                    item.due(period) - (item.mayBeLost() ? item.demand(period) : 0));
    List<Item> due =
        network.items().stream()
            .filter(
                item ->
                    owed[item.index()] > 0 && Double.isInfinite(item.stockCost().backlog(period)))
            .sorted(
                Comparator.comparingDouble(
                    item -> owed[item.index()] / network.demands().get(item.index()).size()))
            .toList();
    for (Item item : due) {
      make(item, period, owed[item.index()] - reserved.spare(item, period), owed[item.index()]);
      double served = Math.min(owed[item.index()], reserved.spare(item, period));
      reserved.deliver(item, period, served);
      owed[item.index()] = isWholeOrNothing ? 0 : owed[item.index()] - served;
    }
  }

  private void make(Item item, int period, double lacking, double size) {
    if (lacking > Noise.ROUNDING * size && period >= item.firstArrival()) {
      if (isWholeOrNothing) {
        reserved.make(item, period, lacking);
      } else {
        reserved.reserveMost(
            item, item.roundUp(lacking), units -> reserved.make(item, period, units));
      }
    }
    reserved.journal.forget();
  }
}
