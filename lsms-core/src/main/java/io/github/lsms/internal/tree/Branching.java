package io.github.lsms.internal.tree;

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
  private static final int RELIABLE = 4;
  private static final int MOST_TRIALS = 6;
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

  /** A column, and the value at which the solution had it. */
  record Split(int column, double value) {
    double below() {
      return value - Math.floor(value);
    }
  }

  /** Returns nothing if the solution is whole. Trials leave the simplex at another solution. */
  @Nullable Split choose(double cutoff) {
    List<Split> open = new ArrayList<>();
    for (int column : whole) {
      if (Math.abs(all.value[column] - Math.rint(all.value[column])) > WHOLE) {
        open.add(new Split(column, all.value[column]));
      }
    }
    if (open.size() <= 1) {
      return open.isEmpty() ? null : open.get(0);
    }
    double bound = simplex.bound();
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      Split untried = best(open, true);
      if (untried == null) {
        break;
      }
      if (tryOut(untried, false, bound, cutoff) || tryOut(untried, true, bound, cutoff)) {
        return untried;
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
      if (score > highest
          && (!untried || Math.min(down.counts[column], up.counts[column]) < RELIABLE)) {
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

  /** Returns whether that side is cut off. */
  private boolean tryOut(Split split, boolean upwards, double bound, double cutoff) {
    double min = all.min[split.column];
    double max = all.max[split.column];
    simplex.limit(
        split.column,
        upwards ? Math.ceil(split.value) : min,
        upwards ? max : Math.floor(split.value));
    boolean closed = simplex.solve(cutoff, TRIAL_STEPS) == DualSimplex.End.CUT_OFF;
    record(split, upwards, Math.min(simplex.bound(), cutoff) - bound);
    simplex.limit(split.column, min, max);
    return closed;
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
