package io.github.lsms.internal.optimal;

import java.util.Arrays;
import java.util.stream.IntStream;
import io.github.lsms.backend.LoadTerms;
import io.github.lsms.internal.lp.Noise;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import io.github.lsms.internal.lp.Solution;
import io.github.lsms.internal.lp.Sp1;
import io.github.lsms.internal.lp.SpeedCurve;
import io.github.lsms.internal.lp.Window;
import static java.util.Objects.requireNonNull;

/**
 * Finds the best plan of one window, and proves it, by splitting the ranges of the loads (Falk and
 * Soland's method for separable concave costs).
 *
 * <p>A node is SP1 with each cell's cost replaced by its convex envelope on the node's range. Its
 * solution is a plan, and its prices give a bound. A range is split at the solution's load, so both
 * children hold that solution: no node is infeasible, and no proof rests on a solver's word. The
 * time is exponential in the number of cells whose loads end up inside their ranges. The search can
 * be paused and resumed.
 */
final class BranchAndBound implements AutoCloseable {
  private final Window window;
  private final Sp1 sp1;
  private final int[] cells;
  private final OpenNodes open;
  private final BranchingRule rule;
  private final double tolerance;
  private double[] best;
  private double bestCost;
  private double closedBound = Double.POSITIVE_INFINITY;
  private long created;
  private long solved;

  /** Starts from a known plan of the window and a known bound on its cost. */
  BranchAndBound(Sp1 sp1, double[] start, double bound, double tolerance) {
    this.sp1 = sp1;
    this.tolerance = tolerance;
    window = sp1.window();
    cells = IntStream.range(0, window.cells()).filter(c -> window.curve(c).isConcave()).toArray();
    open = new OpenNodes(cells.length);
    rule = new BranchingRule(cells.length);
    best = start;
    bestCost = window.cost(start);
    double[] most = Arrays.stream(cells).mapToDouble(c -> window.curve(c).most()).toArray();
    open.add(new Node(new double[cells.length], most, created++, bound, -1, 0));
  }

  Window window() {
    return window;
  }

  double[] best() {
    return best;
  }

  /** The number of nodes solved so far. */
  long nodes() {
    return solved;
  }

  double bound() {
    return Math.min(bestCost, Math.min(closedBound, open.lowestBound()));
  }

  boolean isFinished() {
    while (!open.isEmpty() && close(open.next().bound)) {
      open.removeNext();
    }
    return open.isEmpty();
  }

  /** Solves the next node, and returns its solution if that is the best plan so far. */
  Optional<Solution> step() {
    Node node = open.next();
    for (int k = 0; k < cells.length; k++) {
      sp1.setLoad(cells[k], curve(k).envelope(node.low[k], node.high[k]));
    }
    Solution solution = sp1.solve();
    // Only now does the node leave the open ones: a stop must not lose its bound.
    open.removeNext();
    solved++;
    boolean better = offer(solution);
    double priced = solution.linearBound();
    for (int cell = 0; cell < window.cells(); cell++) {
      LoadTerms range = sp1.terms(cell);
      priced += window.curve(cell).leastNet(range.min(), range.max(), solution.prices().load(cell));
    }
    double bound = Math.max(node.bound, priced);
    rule.observe(node, bound);
    if (!close(bound)) {
      narrow(node, solution, cutoff() - priced);
      split(node, solution, bound);
    }
    last = solution;
    return better ? Optional.of(solution) : Optional.empty();
  }

  private @Nullable Solution last;

  /** The solution of the node that was solved last. */
  Solution last() {
    return requireNonNull(last);
  }

  /** Looks for a better plan by descent from a solution. */
  Solution descendFrom(Solution solution) {
    return Descent.from(solution.loads(), sp1, this::offer);
  }

  private boolean offer(Solution solution) {
    double cost = solution.cost(window);
    boolean better = cost < bestCost - Noise.ofCost(bestCost);
    if (better) {
      best = solution.levels();
      bestCost = cost;
    }
    return better;
  }

  private double cutoff() {
    return bestCost - Math.max(tolerance, Noise.ofCost(bestCost));
  }

  private boolean close(double bound) {
    boolean closes = bound >= cutoff();
    closedBound = closes ? Math.min(closedBound, bound) : closedBound;
    return closes;
  }

  /** Cuts off the ends of ranges where, at the solution's prices, one cell alone wastes the slack. */
  private void narrow(Node node, Solution solution, double slack) {
    for (int k = 0; k < cells.length; k++) {
      SpeedCurve curve = curve(k);
      double low = node.low[k];
      double high = node.high[k];
      double price = solution.prices().load(cells[k]);
      double level = curve.leastNet(low, high, price) + slack;
      double load = Math.max(low, Math.min(high, solution.loads()[cells[k]]));
      node.low[k] = Math.min(load, curve.lowestWithin(low, high, price, level));
      node.high[k] = Math.max(load, curve.highestWithin(low, high, price, level));
      if (node.low[k] > low || node.high[k] < high) {
        closedBound = Math.min(closedBound, cutoff());
      }
    }
  }

  private void split(Node node, Solution solution, double bound) {
    double[] errors = new double[cells.length];
    double total = 0;
    for (int k = 0; k < cells.length; k++) {
      errors[k] = curve(k).envelopeError(node.low[k], node.high[k], solution.loads()[cells[k]]);
      total += errors[k];
    }
    if (total <= Noise.ofCost(bestCost) / 2) {
      // The envelope is exact here; what is left of the gap is the solver's tolerance.
      closedBound = Math.min(closedBound, bound);
      return;
    }
    int k = rule.choose(errors, cutoff() - bound);
    double[] splitHigh = node.high.clone();
    double[] splitLow = node.low.clone();
    splitHigh[k] = solution.loads()[cells[k]];
    splitLow[k] = splitHigh[k];
    Node lower = new Node(node.low, splitHigh, created++, bound, BranchingRule.lower(k), errors[k]);
    Node upper = new Node(splitLow, node.high, created++, bound, BranchingRule.upper(k), errors[k]);
    boolean lowerFirst = rule.expectedShare(lower.branch) <= rule.expectedShare(upper.branch);
    open.add(lowerFirst ? upper : lower);
    open.addFirst(lowerFirst ? lower : upper);
  }

  private SpeedCurve curve(int k) {
    return window.curve(cells[k]);
  }

  /** Frees the linear program. The search can still be resumed. */
  @Override
  public void close() {
    sp1.close();
  }
}
