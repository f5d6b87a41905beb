package io.github.lsms.internal.tree;

import io.github.lsms.backend.Budget;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Searches a small mixed program (Padberg and Rinaldi, 1991). Each node is solved from the table
 * that the last one left, gains the cuts that its solution breaks, and fixes the columns that its
 * prices rule out. The search dives while a child looks promising, and then takes the lowest bound.
 * The time is exponential in the number of whole columns, and the search can be paused and resumed.
 */
public final class BranchAndCut {
  private static final int ROOT_ROUNDS = 30;
  private static final int NODE_ROUNDS = 1;
  private static final int DIVE_NODES = 300;

  /** The root cannot be paused, so it starts no round of cuts after this much work. */
  private static final long ROOT_WORK = 1_000_000_000;

  /** Beyond this many open nodes the search goes depth first, which opens no more. */
  private static final int MOST_OPEN = 200_000;

  /**
   * Each round of Gomory's cuts must close this share of the root's gap, since they slow every
   * node.
   */
  private static final double WORTHWHILE = 0.02;

  /** What the search asks of its caller, who can read the current solution meanwhile. */
  public interface Guide {
    /** Adds rows that the solution breaks and every wanted one keeps. */
    void addCuts();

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
    private int rules = all.count;
    private final int[] whole = isWhole.stream().toArray();
    private final double[] firstMin = Arrays.copyOf(all.min, all.columns);
    private final double[] firstMax = Arrays.copyOf(all.max, all.columns);
    private final double[] min = new double[all.columns];
    private final double[] max = new double[all.columns];
    private final DualSimplex simplex;
    private final Branching branching;
    private final GomoryCuts gomory;
    private @Nullable Change applied;
    private int dived;
    private int rowsKept = rules;

    Run(Budget budget) {
      Table table = new Table(all);
      simplex = new DualSimplex(all, table, cost, budget);
      gomory = new GomoryCuts(all, table, isWhole);
      branching = new Branching(all, simplex, whole);
    }

    void visit(Node node, Guide guide) {
      if (node.bound >= guide.cutoff()) {
        close(node.bound);
        return;
      }
      apply(node.changes);
      DualSimplex.End end = simplex.solve(guide.cutoff());
      if (node.split != null) {
        branching.record(
            node.split, node.upwards, Math.min(simplex.bound(), guide.cutoff()) - node.bound);
      }
      end =
          nodes == 0
              ? roundRoot(cut(end, guide, ROOT_ROUNDS), guide)
              : cut(end, guide, NODE_ROUNDS);
      nodes++;
      double bound = Math.max(node.bound, simplex.bound());
      if (end == DualSimplex.End.OPTIMAL) {
        split(bound, guide);
      } else {
        close(bound);
      }
      if (all.count > rowsKept + all.columns) {
        simplex.dropLooseRows(rules);
        rowsKept = all.count;
      }
    }

    private DualSimplex.End cut(DualSimplex.End first, Guide guide, int rounds) {
      DualSimplex.End end = first;
      for (int round = 0; round < rounds && mayCut(end); round++) {
        int before = all.count;
        guide.addCuts();
        all.work += 30L * all.columns;
        if (all.count == before) {
          break;
        }
        end = simplex.solve(guide.cutoff());
      }
      return end;
    }

    private boolean mayCut(DualSimplex.End end) {
      return end == DualSimplex.End.OPTIMAL && (nodes > 0 || all.work < ROOT_WORK);
    }

    private DualSimplex.End roundRoot(DualSimplex.End first, Guide guide) {
      DualSimplex.End end = first;
      double start = simplex.bound();
      int before = all.count;
      for (int round = 0; round < gomoryRounds && mayCut(end); round++) {
        gomory.add();
        end = cut(simplex.solve(guide.cutoff()), guide, 3);
        if (simplex.bound() - start < WORTHWHILE * (round + 1) * (guide.cutoff() - start)
            && Double.isFinite(guide.cutoff())) {
          if (round < 2) {
            return end;
          }
          break;
        }
      }
      if (all.count > before) {
        simplex.dropLooseRows(rules);
        rules = all.count;
      }
      return end;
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
      Branching.Split split = branching.choose(cutoff);
      if (split == null) {
        guide.take();
        close(bound);
        return;
      }
      int column = split.column();
      Node down =
          new Node(
              new Change(applied, column, all.min[column], Math.floor(split.value())),
              bound,
              ++created,
              split,
              false);
      Node up =
          new Node(
              new Change(applied, column, Math.ceil(split.value()), all.max[column]),
              bound,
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
        open.add(upFirst ? up : down);
        dived = 0;
      } else {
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
