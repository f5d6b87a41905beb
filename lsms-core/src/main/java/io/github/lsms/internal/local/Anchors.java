package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Start;
import java.util.Arrays;
import java.util.List;

/**
 * The lots of the caller's earlier plan. Changing one has a price in the local search, so that a
 * planner sees few changes.
 */
final class Anchors {
  /** The share by which a lot may differ and still be the old one. */
  private static final double SAME = 1e-7;

  /** By operation and period; NaN where the earlier plan says nothing. */
  private final double[][] lots;

  private final double[] prices;

  /** The prices are by item. */
  Anchors(Network network, Start start, double[] prices) {
    this.prices = prices;
    lots = new double[network.operations().size()][network.periods() + 2];
    for (Operation operation : network.operations()) {
      Arrays.setAll(
          lots[operation.index()],
          t -> start.covers(operation.item(), t) ? start.lots().lot(operation, t) : Double.NaN);
    }
  }

  double lot(Operation operation, int period) {
    return lots[operation.index()][period];
  }

  /** An item's old quantity beyond what firm lots force, or NaN. */
  double made(Item item, int period) {
    double sum = -item.firm(period);
    List<Operation> choice = item.choices().get(0);
    for (int k = 0; k < choice.size(); k++) {
      sum += lot(choice.get(k), period);
    }
    return sum;
  }

  static boolean isSame(double old, double units) {
    return Math.abs(old - units) <= SAME * old;
  }

  /** It is 1 if a lot ceases to be the old one, -1 if it becomes that, and else 0. */
  int changes(Operation operation, int period, double from, double to) {
    double old = lot(operation, period);
    return (isSame(old, from) ? 1 : 0) - (isSame(old, to) ? 1 : 0);
  }

  double price(Item item) {
    return prices[item.index()];
  }
}
