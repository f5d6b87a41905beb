package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Start;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lots of the caller's earlier plan. Changing one has a price in the local search, so that a
 * planner sees few changes.
 */
final class Anchors {
  /** The share by which a lot may differ and still be the old one. */
  private static final double SAME = 1e-7;

  /**
   * People and parts are arranged for the first periods: so many, or a tenth of the horizon. Their
   * price halves in each later one.
   */
  private static final int NEAR_PERIODS = 5;

  /** By operation and period; NaN where the earlier plan says nothing. */
  private final double[][] lots;

  private final double[] byItem;
  private final double[] byPeriod;

  /** A multiple of all prices. */
  double weight = 1;

  /**
   * A change has the sum of two prices.
   *
   * @param byItem the price by item
   * @param nearShare the further price in the near periods, as a share of the earlier plan's
   *     running cost for each lot
   */
  Anchors(Network network, Start start, double[] byItem, double nearShare) {
    this.byItem = byItem;
    lots = new double[network.operations().size()][network.periods() + 2];
    for (Operation operation : network.operations()) {
      Arrays.setAll(
          lots[operation.index()],
          t -> start.covers(operation.item(), t) ? start.lots().lot(operation, t) : Double.NaN);
    }
    long count = Arrays.stream(lots).flatMapToDouble(Arrays::stream).filter(lot -> lot > 0).count();
    double near = nearShare * start.runningCost() / Math.max(1, count);
    int lastNear = Math.max(NEAR_PERIODS, network.periods() / 10);
    byPeriod =
        IntStream.rangeClosed(0, network.periods() + 1)
            .mapToDouble(t -> near * Math.pow(0.5, Math.max(0, t - lastNear)))
            .toArray();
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

  double price(Item item, int period) {
    return weight * (byItem[item.index()] + byPeriod[period]);
  }
}
