package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.table.Noise;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds rows that a point with partial setups breaks.
 *
 * <p>What is needed from period k to l comes from the stock before k or is made in between, and a
 * lot in period t can give no more of it than is needed from t to l, and that only with a setup.
 * These are the (l,S) inequalities of Barany, Van Roy and Wolsey (1984). Where demand may be late,
 * the periods form blocks: a lot may serve its whole block, and the backlog at each block's end
 * counts too. A dynamic program finds the strongest row for each l, in time that is linear in the
 * horizon since the rows' length is limited.
 */
final class SetupCuts {
  private static final int LONGEST = 12;
  private static final int LONGEST_BLOCK = 5;

  /** A row must be broken by this share of a usual demand to be worth its place. */
  private static final double WORTHWHILE = 1e-3;

  private final EchelonStock echelon;
  private final List<LotColumns> choice;
  private final Point point;
  private final int last;

  private SetupCuts(EchelonStock echelon, List<LotColumns> choice, Point point, int last) {
    this.echelon = echelon;
    this.choice = choice;
    this.point = point;
    this.last = last;
  }

  /** A strongest row ends no earlier than the first partial setup, so the others are not sought. */
  static void against(
      EchelonStock echelon, Point point, int from, int to, Consumer<LinearModel.Row> cuts) {
    for (List<LotColumns> choice : echelon.stage.choices) {
      int partial = -LONGEST;
      for (int last = from;
          last < Math.min(echelon.stock.length, to + echelon.stage.item.lead() + LONGEST);
          last++) {
        for (LotColumns lots : choice) {
          double share = point.at(lots.setupArriving(last));
          partial = share > Noise.QUANTITY && share < 1 - Noise.QUANTITY ? last : partial;
        }
        if (last - partial < LONGEST) {
          new SetupCuts(echelon, choice, point, last).strongest().ifPresent(cuts);
        }
      }
    }
  }

  private double neededFrom(int period) {
    return Math.max(0, echelon.need.upTo(last) - echelon.need.upTo(period - 1));
  }

  private double floorBefore(int period) {
    return period == 1 ? 0 : echelon.need.floor(period - 1);
  }

  private boolean countsSetup(LotColumns lots, int t, double needed) {
    return lots.setupArriving(t) != LinearModel.NONE
        && needed * point.at(lots.setupArriving(t))
            < lots.multiple() * point.at(lots.quantityArriving(t));
  }

  private Optional<LinearModel.Row> strongest() {
    int longestBlock = echelon.need.mayBeLate() ? LONGEST_BLOCK : 1;
    double[] supply = new double[LONGEST + 1];
    int[] blockEnds = new int[LONGEST + 1];
    double worst = WORTHWHILE * echelon.need.size();
    int first = 0;
    for (int k = last; k >= 1 && k > last - LONGEST; k--) {
      double needed = neededFrom(k);
      double block = 0;
      int left = last - k + 1;
      supply[left] = Double.POSITIVE_INFINITY;
      for (int t = k; t <= last && t < k + longestBlock; t++) {
        for (LotColumns lots : choice) {
          block +=
              countsSetup(lots, t, needed)
                  ? needed * point.at(lots.setupArriving(t))
                  : lots.multiple() * point.at(lots.quantityArriving(t));
        }
        block += point.at(echelon.lost[t]);
        double whole = block + point.at(echelon.backlog[t]) + supply[last - t];
        if (whole < supply[left]) {
          supply[left] = whole;
          blockEnds[left] = t;
        }
      }
      double missing = needed - supply[left] - (point.at(echelon.stock[k - 1]) - floorBefore(k));
      if (missing > worst) {
        worst = missing;
        first = k;
      }
    }
    return first == 0 ? Optional.empty() : Optional.of(row(first, blockEnds));
  }

  private LinearModel.Row row(int first, int[] blockEnds) {
    Sum sum = Sum.of(echelon.stock[first - 1], 1);
    for (int k = first; k <= last; k = blockEnds[last - k + 1] + 1) {
      int end = blockEnds[last - k + 1];
      double needed = neededFrom(k);
      for (int t = k; t <= end; t++) {
        for (LotColumns lots : choice) {
          if (countsSetup(lots, t, needed)) {
            sum.plus(lots.setupArriving(t), needed);
          } else {
            sum.plus(lots.quantityArriving(t), lots.multiple());
          }
        }
        sum.plus(echelon.lost[t], 1);
      }
      sum.plus(echelon.backlog[end], 1);
    }
    return new LinearModel.Row(
        sum, neededFrom(first) + floorBefore(first), Double.POSITIVE_INFINITY);
  }
}
