package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The multipliers on the size of one operation's lots, which the dynamic program cannot limit. A
 * lot pays for each unit that it lacks of the least lot, and earns as much for each unit more. It
 * likewise pays for each unit beyond what the machines can make in its period, and earns for each
 * unit less.
 */
final class LotSizePrices {
  /** A step, as a multiple of that of the item's price of stock. */
  private static final double UNDER_STEP = 10;

  private static final double OVER_STEP = 3;

  private final double least;
  private final @Nullable PriceRow under;
  private final @Nullable PriceRow over;

  /** What fits each period; empty if that is always all that is needed. */
  private final double[] most;

  /** Its periods are those in which the lots arrive. */
  LotSizePrices(Operation operation, EchelonDemand demand, int periods) {
    double needed = demand.upTo(periods);

    least = Math.max(operation.minLot(), operation.item().multiple());
    double[] fitting = new double[periods + 1];
    boolean binds = false;
    for (int lead = operation.item().lead(), t = lead + 1; t <= periods; t++) {
      // A lot rule may make a lot larger than all that is needed.
      fitting[t] = Math.min(demand.mostFrom(1), operation.fitting(t - lead));
      binds |= 0 < fitting[t] && fitting[t] < needed;
    }
    most = binds ? fitting : new double[0];
    under = least > 0 ? new PriceRow(periods) : null;
    over = binds ? new PriceRow(periods) : null;
  }

  /**
   * Sets a source's costs with the multipliers, which are first cut so that neither an empty nor an
   * unused lot pays.
   */
  void setSource(
      WagnerWhitin lots,
      int source,
      int t,
      double setupCost,
      double unitCost,
      double heldToTheEnd) {
    double setup = setupCost;
    double unit = unitCost;
    if (over != null && over.price[t] > 0) {
      over.price[t] = most[t] * over.price[t] > setup ? setup / most[t] : over.price[t];
      setup = Math.max(0, setup - most[t] * over.price[t]);
      unit += over.price[t];
    }
    if (under != null) {
      under.price[t] = Math.max(0, Math.min(under.price[t], unit + heldToTheEnd));
      setup += least * under.price[t];
      unit -= under.price[t];
    }
    lots.setSource(source, t, setup, unit);
  }

  /** Notes the lot of a period, which may be 0. */
  void note(int t, double units) {
    if (under != null) {
      under.units[t] = units > 0 ? least - units : 0;
    }
    if (over != null) {
      over.units[t] = units > 0 ? units - most[t] : 0;
    }
  }

  void move(double step, double size) {
    for (int t = 1; under != null && t < under.price.length; t++) {
      under.move(t, under.units[t] / size, UNDER_STEP * step, 0, Double.POSITIVE_INFINITY);
    }
    for (int t = 1; over != null && t < most.length; t++) {
      over.move(t, over.units[t] / size, OVER_STEP * step, 0, Double.POSITIVE_INFINITY);
    }
  }
}
