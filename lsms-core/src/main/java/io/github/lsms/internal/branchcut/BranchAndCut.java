package io.github.lsms.internal.branchcut;

import io.github.lsms.backend.Budget;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Searches a small mixed program (Padberg and Rinaldi, 1991). Each node is solved from its parent's
 * table where that has been kept, gains the cuts that its solution breaks, and fixes the columns
 * that its prices rule out. The search dives while a child looks promising, and then takes the
 * lowest bound. The time is exponential in the number of whole columns, and the search can be
 * paused and resumed.
 */
public final class BranchAndCut {
  private static final int DIVE_NODES = 300;

  /** The saved tables have at most this many numbers: 32 MB. */
  private static final int MOST_SAVED = 4_000_000;

  /** Beyond this many open nodes the search goes depth first, which opens no more. */
  private static final int MOST_OPEN = 200_000;

  /** What the search asks of its caller, who can read the current solution meanwhile. */
  public interface Guide {
    /** Adds rows that the solution breaks and every wanted one keeps. */
    void addCuts();

    /** Adds the cuts that are worth looking for only at the root. */
    void addRootCuts();

    /** Hears of a solution whose whole columns are whole. */
    void take();

    /** Solutions are wanted only below this cost. */
    double cutoff();
  }

  /** New limits for a column, on top of earlier ones. */
  private static final class Change {
    final @Nullable Change before;
    final int column;
    final double min;
    final double max;

    Change(@Nullable Change before, int column, double min, double max) {
      this.before = before;
      this.column = column;
      this.min = min;
      this.max = max;
    }
  }

  private record Node(
      @Nullable Change changes,
      double bound,
      long number,
      Branching.@Nullable Split split,
      boolean upwards) {}

  /** The solution of a node's parent, from which the node is only a few steps away. */
  private record Start(long node, DualSimplex.Saved solution) {}

  private final Variables all;
  private final double[] cost;
  private final BitSet isWhole = new BitSet();
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingLong(node -> -node.number));
  private final Deque<Node> path = new ArrayDeque<>();
  private int added;
  private @Nullable Run run;
  private double closedBound = Double.POSITIVE_INFINITY;
  private long created;
  private long nodes;

  private final int gomoryRounds;

  public BranchAndCut(int columns, int gomoryRounds) {
    this.gomoryRounds = gomoryRounds;
    all = new Variables(columns);
    cost = new double[columns];
    path.push(new Node(null, Double.NEGATIVE_INFINITY, 0, null, false));
  }

  public void addColumn(double min, double max, double unitCost, boolean whole) {
    all.min[added] = min;
    all.max[added] = max;
    isWhole.set(added, whole);
    cost[added++] = unitCost;
  }

  /** The arrays are kept. A row that is added during the search may be dropped again. */
  public void addRow(int[] columns, double[] weights, double min, double max) {
    all.addRow(columns, weights, min, max);
  }

  public double value(int column) {
    return all.value[column];
  }

  /** No solution that the guide has not heard of costs less. */
  public double bound() {
    double lowest = open.isEmpty() ? closedBound : Math.min(closedBound, open.element().bound);
    for (Node node : path) {
      lowest = Math.min(lowest, node.bound);
    }
    return lowest;
  }

  /** By how much some values miss the rows and the cuts, each scaled to length 1. */
  public double violation(IntToDoubleFunction values) {
    double worst = 0;
    for (int row = all.columns; row < all.count; row++) {
      double sum = 0;
      for (int k = 0; k < all.terms(row).length; k++) {
        sum += all.weights(row)[k] * values.applyAsDouble(all.terms(row)[k]);
      }
      worst = Math.max(worst, Math.max(all.min[row] - sum, sum - all.max[row]));
    }
    return worst;
  }

  public boolean isFinished() {
    return open.isEmpty() && path.isEmpty();
  }

  /** The numbers touched so far; about a billion take a second. */
  public long work() {
    return all.work;
  }

  /** Goes on until the search is finished, has done so much work in all, or the budget is spent. */
  public void search(Guide guide, long mostWork, Budget budget) {
    run = run == null ? new Run(budget) : run;
    while (!isFinished() && (nodes == 0 || work() < mostWork) && !budget.isSpent()) {
      run.visit(path.isEmpty() ? open.remove() : path.pop(), guide);
    }
  }

  /** What exists once all the columns and the first rows do. */
  private final class Run {
    private final int[] whole = isWhole.stream().toArray();
    private final double[] firstMin = Arrays.copyOf(all.min, all.columns);
    private final double[] firstMax = Arrays.copyOf(all.max, all.columns);
    private final double[] min = new double[all.columns];
    private final double[] max = new double[all.columns];
    private final DualSimplex simplex;
    private final Branching branching;
    private final CutLoop cutting;

    /** For the nodes at the top of the path, in the same order. */
    private final Deque<Start> starts = new ArrayDeque<>();

    private @Nullable Change applied;
    private int dived;

    Run(Budget budget) {
      Tableau table = new Tableau(all);
      simplex = new DualSimplex(all, table, cost, budget);
      cutting = new CutLoop(all, simplex, new GomoryCuts(all, table, isWhole), gomoryRounds);
      branching = new Branching(all, simplex, whole);
    }

    void visit(Node node, Guide guide) {
      Start start = starts.isEmpty() || starts.element().node != node.number ? null : starts.pop();
      if (node.bound >= guide.cutoff()) {
        close(node.bound);
        return;
      }
      if (start != null && node.changes != null) {
        start.solution.restore();
        applied = node.changes.before;
      }
      apply(node.changes);
      DualSimplex.End end = simplex.solve(guide.cutoff());
      if (node.split != null) {
        branching.record(
            node.split, node.upwards, Math.min(simplex.bound(), guide.cutoff()) - node.bound);
      }
      end = nodes == 0 ? cutting.atRoot(end, guide) : cutting.atNode(end, guide);
      nodes++;
      double bound = Math.max(node.bound, simplex.bound());
      if (end == DualSimplex.End.OPTIMAL) {
        split(bound, guide);
      } else {
        close(bound);
      }
      if (cutting.tidy()) {
        starts.clear();
      }
    }

    private void close(double bound) {
      closedBound = Math.min(closedBound, bound);
    }

    private void apply(@Nullable Change changes) {
      if (changes != null && changes.before == applied) {
        simplex.limit(changes.column, changes.min, changes.max);
      } else {
        System.arraycopy(firstMin, 0, min, 0, min.length);
        System.arraycopy(firstMax, 0, max, 0, max.length);
        for (Change change = changes; change != null; change = change.before) {
          min[change.column] = Math.max(min[change.column], change.min);
          max[change.column] = Math.min(max[change.column], change.max);
        }
        for (int column : whole) {
          if (min[column] != all.min[column] || max[column] != all.max[column]) {
            simplex.limit(column, min[column], max[column]);
          }
        }
      }
      applied = changes;
    }

    private void split(double bound, Guide guide) {
      double cutoff = guide.cutoff();
      fixByPrices(cutoff);
      DualSimplex.Saved solution = simplex.new Saved();
      Branching.Split split = branching.choose(cutoff, solution);
      if (split == null) {
        guide.take();
        close(bound);
        return;
      }
      int column = split.column();
      Node down =
          new Node(
              new Change(applied, column, all.min[column], Math.floor(split.value())),
              Math.max(bound, split.downBound()),
              ++created,
              split,
              false);
      Node up =
          new Node(
              new Change(applied, column, Math.ceil(split.value()), all.max[column]),
              Math.max(bound, split.upBound()),
              ++created,
              split,
              true);
      boolean upFirst =
          Double.isInfinite(cutoff)
              ? split.below() > 0.2
              : branching.gain(split, true) <= branching.gain(split, false);

      boolean deep = open.size() >= MOST_OPEN || Double.isInfinite(cutoff);
      path.push(upFirst ? down : up);
      if (!deep && ++dived > DIVE_NODES) {
        path.forEach(open::add);
        path.clear();
        starts.clear();
        open.add(upFirst ? up : down);
        dived = 0;
      } else {
        starts.push(new Start(path.element().number, solution));
        if ((long) starts.size() * all.columns * all.columns > MOST_SAVED) {
          starts.removeLast();
        }
        path.push(upFirst ? up : down);
      }
    }

    private void fixByPrices(double cutoff) {
      double slack = cutoff - simplex.bound();
      for (int column : whole) {
        double price = simplex.reducedCost(column);
        double range = all.max[column] - all.min[column];
        if (Math.abs(price) * range > slack) {
          double reach = Math.floor(slack / Math.abs(price));
          close(simplex.bound() + (reach + 1) * Math.abs(price));
          applied =
              price > 0
                  ? new Change(applied, column, all.min[column], all.min[column] + reach)
                  : new Change(applied, column, all.max[column] - reach, all.max[column]);
          simplex.limit(column, applied.min, applied.max);
        }
      }
    }
  }
}
