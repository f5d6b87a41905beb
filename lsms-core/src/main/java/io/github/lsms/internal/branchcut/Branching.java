package io.github.lsms.internal.branchcut;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the column to split a node on, by what splitting each has gained so far. A column with no
 * such record is tried for a few steps each way first: reliability branching (Achterberg, Koch and
 * Martin, 2005).
 */
final class Branching {
  static final int NONE = -1;
  private static final double WHOLE = 1e-8;
  private static final int MOST_TRIALS = 12;
  private static final int TRIAL_STEPS = 15;

  private final Variables all;
  private final DualSimplex simplex;
  private final int[] whole;
  private final Gains down;
  private final Gains up;

  /** The rise of the bound for each unit by which a column was pushed one way. */
  private static final class Gains {
    private final double[] sums;
    private final int[] counts;
    private double sum = 1;
    private int count = 1;

    Gains(int columns) {
      sums = new double[columns];
      counts = new int[columns];
    }

    void add(int column, double gain) {
      sums[column] += gain;
      counts[column]++;
      sum += gain;
      count++;
    }

    double mean(int column) {
      return counts[column] == 0 ? sum / count : sums[column] / counts[column];
    }
  }

  Branching(Variables all, DualSimplex simplex, int[] whole) {
    this.all = all;
    this.simplex = simplex;
    this.whole = whole;
    down = new Gains(all.columns);
    up = new Gains(all.columns);
  }

  /** A column, the value at which the solution had it, and what is known of the sides' bounds. */
  record Split(int column, double value, double downBound, double upBound) {
    Split(int column, double value) {
      this(column, value, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    Split closing(boolean upwards, double bound) {
      return new Split(column, value, upwards ? downBound : bound, upwards ? bound : upBound);
    }

    double below() {
      return value - Math.floor(value);
    }
  }

  /** Returns nothing if the solution is whole. The simplex is at the saved solution. */
  @Nullable Split choose(double cutoff, DualSimplex.Saved solution) {
    List<Split> open = new ArrayList<>();
    for (int column : whole) {
      if (Math.abs(all.value[column] - Math.rint(all.value[column])) > WHOLE) {
        open.add(new Split(column, all.value[column]));
      }
    }
    if (open.size() <= 1) {
      return open.isEmpty() ? null : open.get(0);
    }
    double bound = simplex.objective();
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      Split untried = best(open, true);
      if (untried == null) {
        break;
      }
      for (boolean upwards : new boolean[] {false, true}) {
        double reached = tryOut(untried, upwards, bound, cutoff);
        solution.restore();
        if (reached >= cutoff) {
          return untried.closing(upwards, reached);
        }
      }
    }
    return best(open, false);
  }

  private @Nullable Split best(List<Split> open, boolean untried) {
    Split best = null;
    double highest = -1;
    for (Split split : open) {
      int column = split.column;
      double score = (1e-6 + gain(split, false)) * (1e-6 + gain(split, true));
      if (score > highest && (!untried || Math.min(down.counts[column], up.counts[column]) == 0)) {
        highest = score;
        best = split;
      }
    }
    return best;
  }

  double gain(Split split, boolean upwards) {
    return upwards
        ? up.mean(split.column) * (1 - split.below())
        : down.mean(split.column) * split.below();
  }

  /** Returns what that side costs at least; only a cost that reaches the cutoff is sure. */
  private double tryOut(Split split, boolean upwards, double bound, double cutoff) {
    simplex.limit(
        split.column,
        upwards ? Math.ceil(split.value) : all.min[split.column],
        upwards ? all.max[split.column] : Math.floor(split.value));
    double reached = simplex.estimate(cutoff, TRIAL_STEPS);
    record(split, upwards, Math.min(reached, cutoff) - bound);
    return reached;
  }

  void record(Split split, boolean upwards, double rise) {
    if (Double.isFinite(rise)) {
      (upwards ? up : down)
          .add(
              split.column,
              Math.max(0, rise) / Math.max(1e-3, upwards ? 1 - split.below() : split.below()));
    }
  }
}
