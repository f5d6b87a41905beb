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
  private final int longest;

  /** The point's values by gate and period. Every row reads them many times. */
  private final double[][] open;

  private final double[][] carried;
  private final double[][] made;

  /**
   * By the number of periods up to a row's last: the least that they supply, and where their first
   * block ends.
   */
  private final double[] supply;

  private final int[] blockEnds;

  /** The last period of the row in hand. */
  private int last;

  private SetupCuts(EchelonStock echelon, List<Gate> choice, Point point) {
    this.echelon = echelon;
    this.choice = choice;
    this.point = point;
    longest =
        echelon.stock.length > KEPT_LONGEST && choice.get(0).isKept()
            ? KEPT_LONGEST
            : USUAL_LONGEST;
    open = new double[choice.size()][echelon.stock.length];
    carried = new double[choice.size()][echelon.stock.length];
    made = new double[choice.size()][echelon.stock.length];
    supply = new double[longest + 1];
    blockEnds = new int[longest + 1];
  }

  static void against(
      EchelonStock echelon, Point point, int from, int to, Consumer<LinearModel.Row> cuts) {
    for (List<Gate> choice : echelon.gates) {
      new SetupCuts(echelon, choice, point).find(from, to + echelon.columns.item.lead(), cuts);
    }
  }

  /** A strongest row has a partial setup, and ends with a need unless demand may be late. */
  private void find(int from, int to, Consumer<LinearModel.Row> cuts) {
    int partial = 0;
    for (last = Math.max(1, from - longest);
        last < Math.min(echelon.stock.length, to + longest);
        last++) {
      partial = read(last) && last >= from ? last : partial;
      if (partial > 0 && (echelon.need.mayBeLate() || hasNeed(last))) {
        int start = earliestStart();
        if (start <= partial) {
          strongest(start).ifPresent(cuts);
        }
      }
    }
  }

  /** Returns whether a setup of the period is partial. */
  private boolean read(int period) {
    boolean isPartial = false;
    for (int g = 0; g < open.length; g++) {
      Gate gate = choice.get(g);
      open[g][period] = point.at(gate.openArriving(period));
      carried[g][period] = point.at(gate.carriedArriving(period));
      made[g][period] = gate.lots.multiple() * point.at(gate.lots.quantityArriving(period));
      double share = Math.max(open[g][period] % 1, carried[g][period] % 1);
      isPartial |= share > Noise.QUANTITY && share < 1 - Noise.QUANTITY;
    }
    return isPartial;
  }

  private boolean hasNeed(int period) {
    return echelon.need.upTo(period) != echelon.need.upTo(period - 1);
  }

  /** A row is longer than usual only by periods without a need. */
  private int earliestStart() {
    int start = last;
    for (int needs = 1; start > Math.max(1, last - longest + 1) && needs < USUAL_LONGEST; ) {
      needs += hasNeed(--start) ? 1 : 0;
    }
    return start;
  }

  private double neededFrom(int period) {
    return Math.max(0, echelon.need.upTo(last) - echelon.need.upTo(period - 1));
  }

  private double floorBefore(int period) {
    return period == 1 ? 0 : echelon.need.floor(period - 1);
  }

  private boolean countsSetup(int g, int t, double needed) {
    Gate gate = choice.get(g);
    return (gate.isKept() || needed * open[g][t] < made[g][t])
        && gate.openArriving(t) != LinearModel.NONE;
  }

  private double carriedInto(int period) {
    double sum = 0;
    for (double[] ofGate : carried) {
      sum += ofGate[period];
    }
    return sum;
  }

  private Optional<LinearModel.Row> strongest(int start) {
    int longestBlock = echelon.need.mayBeLate() ? LONGEST_BLOCK : 1;
    double worst = WORTHWHILE * echelon.need.size();
    int first = 0;
    for (int k = last; k >= start; k--) {
      double needed = neededFrom(k);
      double block = 0;
      int left = last - k + 1;
      supply[left] = Double.POSITIVE_INFINITY;
      for (int t = k; t <= last && t < k + longestBlock; t++) {
        for (int g = 0; g < open.length; g++) {
          block += countsSetup(g, t, needed) ? needed * (open[g][t] - carried[g][t]) : made[g][t];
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
    return first == 0 ? Optional.empty() : Optional.of(row(first));
  }

  private LinearModel.Row row(int first) {
    Sum sum = Sum.of(echelon.stock[first - 1], 1);
    for (int k = first; k <= last; k = blockEnds[last - k + 1] + 1) {
      int end = blockEnds[last - k + 1];
      double needed = neededFrom(k);
      for (int t = k; t <= end; t++) {
        for (int g = 0; g < open.length; g++) {
          Gate gate = choice.get(g);
          if (countsSetup(g, t, needed)) {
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
