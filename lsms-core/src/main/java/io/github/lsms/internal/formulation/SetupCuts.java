package io.github.lsms.internal.formulation;

import io.github.lsms.internal.formulation.LotColumns.Gate;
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
 *
 * <p>Where a setup is kept, the first period that can make anything either has it from before
 * period k or pays a changeover. A second family of rows counts just those (Constantino, 1996).
 */
final class SetupCuts {
  private static final int USUAL_LONGEST = 12;

  /** A kept setup may last a day or two of hours, with demand only at their ends. */
  private static final int KEPT_LONGEST = 50;

  private static final int LONGEST_BLOCK = 5;

  /** A row must be broken by this share of a usual demand to be worth its place. */
  private static final double WORTHWHILE = 1e-3;

  private final EchelonStock echelon;
  private final List<Gate> choice;
  private final Point point;
  private final int last;

  private SetupCuts(EchelonStock echelon, List<Gate> choice, Point point, int last) {
    this.echelon = echelon;
    this.choice = choice;
    this.point = point;
    this.last = last;
  }

  /** A strongest row ends no earlier than the first partial setup, so the others are not sought. */
  static void against(
      EchelonStock echelon, Point point, int from, int to, Consumer<LinearModel.Row> cuts) {
    for (List<Gate> choice : echelon.gates) {
      int longest = longest(echelon, choice);
      int partial = -longest;
      for (int last = from;
          last < Math.min(echelon.stock.length, to + echelon.columns.item.lead() + longest);
          last++) {
        for (Gate gate : choice) {
          double share =
              Math.max(
                  point.at(gate.openArriving(last)) % 1, point.at(gate.carriedArriving(last)) % 1);
          partial = share > Noise.QUANTITY && share < 1 - Noise.QUANTITY ? last : partial;
        }
        if (last - partial < longest) {
          new SetupCuts(echelon, choice, point, last).strongest().ifPresent(cuts);
        }
      }
    }
  }

  private static int longest(EchelonStock echelon, List<Gate> choice) {
    return echelon.stock.length > KEPT_LONGEST && choice.get(0).isKept()
        ? KEPT_LONGEST
        : USUAL_LONGEST;
  }

  private double neededFrom(int period) {
    return Math.max(0, echelon.need.upTo(last) - echelon.need.upTo(period - 1));
  }

  private double floorBefore(int period) {
    return period == 1 ? 0 : echelon.need.floor(period - 1);
  }

  private boolean countsSetup(Gate gate, int t, double needed) {
    return gate.openArriving(t) != LinearModel.NONE
        && (gate.isKept()
            || needed * point.at(gate.openArriving(t))
                < gate.lots.multiple() * point.at(gate.lots.quantityArriving(t)));
  }

  private double carriedInto(int period) {
    double sum = 0;
    for (Gate gate : choice) {
      sum += point.at(gate.carriedArriving(period));
    }
    return sum;
  }

  private Optional<LinearModel.Row> strongest() {
    int longest = longest(echelon, choice);
    int longestBlock = echelon.need.mayBeLate() ? LONGEST_BLOCK : 1;
    double[] supply = new double[longest + 1];
    int[] blockEnds = new int[longest + 1];
    double worst = WORTHWHILE * echelon.need.size();
    int first = 0;
    for (int k = last; k >= 1 && k > last - longest; k--) {
      double needed = neededFrom(k);
      double block = 0;
      int left = last - k + 1;
      supply[left] = Double.POSITIVE_INFINITY;
      for (int t = k; t <= last && t < k + longestBlock; t++) {
        for (Gate gate : choice) {
          block +=
              countsSetup(gate, t, needed)
                  ? needed * (point.at(gate.openArriving(t)) - point.at(gate.carriedArriving(t)))
                  : gate.lots.multiple() * point.at(gate.lots.quantityArriving(t));
        }
        block += point.at(echelon.lost[t]);
        double whole = block + point.at(echelon.backlog[t]) + supply[last - t];
        if (whole < supply[left]) {
          supply[left] = whole;
          blockEnds[left] = t;
        }
      }
      double missing =
          needed * (1 - carriedInto(k))
              - supply[left]
              - (point.at(echelon.stock[k - 1]) - floorBefore(k));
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
        for (Gate gate : choice) {
          if (countsSetup(gate, t, needed)) {
            sum.plus(gate.openArriving(t), needed)
                .plus(gate.carriedArriving(t), t == first ? 0 : -needed);
          } else {
            sum.plus(gate.lots.quantityArriving(t), gate.lots.multiple());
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
