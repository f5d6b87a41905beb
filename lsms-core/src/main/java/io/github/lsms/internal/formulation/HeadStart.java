package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.table.Noise;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The least that must have been made by the end of a period: a sure amount, and more for each
 * <i>pause</i> that follows. It can add up several items, each in its own measure.
 */
final class HeadStart {
  private static final int LONGEST = 12;

  /** Some periods in which an item has no setup. Two are the same only if they are one object. */
  static final class Pause {
    /** They add up to 0 if the pause is taken, and else to 1 or more. */
    final Sum setups;

    /** How much of the pause a point takes. */
    final double share;

    private Pause(Sum setups, double share) {
      this.setups = setups;
      this.share = share;
    }
  }

  final Map<Pause, Double> byPause = new LinkedHashMap<>();
  private double sure;

  HeadStart(double sure) {
    this.sure = sure;
  }

  /** An item's own, with the pauses that a point takes at least in part. */
  static HeadStart of(ItemColumns columns, EchelonDemand need, int period, Point point) {
    HeadStart best = new HeadStart(need.madeBy(period));
    for (List<LotColumns> choice : columns.choices) {
      HeadStart next = new HeadStart(need.madeBy(period));
      Sum setups = new Sum();
      for (int t = period + 1; t < columns.level.length && t <= period + LONGEST; t++) {
        setups = new Sum().plus(setups, 1);
        boolean alwaysOpen = false;
        for (LotColumns lots : choice) {
          alwaysOpen |= lots.setup(t) == LinearModel.NONE;
          setups.plus(lots.setup(t), 1);
        }
        double share = 1 - setups.at(point);
        if (alwaysOpen || share <= Noise.QUANTITY) {
          break;
        }
        if (need.madeBy(t) > need.madeBy(t - 1)) {
          next.byPause.put(new Pause(setups, share), need.madeBy(t) - need.madeBy(t - 1));
        }
      }
      best = next.amount() > best.amount() ? next : best;
    }
    return best;
  }

  void add(HeadStart other, double times) {
    sure += times * other.sure;
    other.byPause.forEach((pause, units) -> byPause.merge(pause, times * units, Double::sum));
  }

  double sure() {
    return sure;
  }

  /** The whole of it, at the point's shares. */
  double amount() {
    double sum = sure;
    for (Map.Entry<Pause, Double> entry : byPause.entrySet()) {
      sum += entry.getValue() * entry.getKey().share;
    }
    return sum;
  }
}
