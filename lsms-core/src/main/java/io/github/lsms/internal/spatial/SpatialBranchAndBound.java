package io.github.lsms.internal.spatial;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.SpeedCurve;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the best plan of one window, and proves it, by splitting the ranges of the loads: the usual
 * method for separable concave costs.
 *
 * <p>A node is SP1 with each cell's cost replaced by its convex envelope on the node's range. Its
 * solution is a plan, and its prices give a bound. The cell that the envelope underrates most is
 * split. The time is exponential in the number of cells whose loads end up inside their ranges. The
 * search can be paused and resumed. The scheme is that of Falk and Soland (1969).
 */
final class SpatialBranchAndBound implements AutoCloseable {
  /** The memory for open nodes, which the windows of a horizon share by their length. */
  private static final long OPEN_BYTES = 64L << 20;

  /**
   * How far a split lies from the solution's load, as a share of the way to the range's far end.
   */
  private static final double SPLIT_OFFSET = 0.2;

  /** A price that makes a thousandth of the way into an empty node cost all of its gap. */
  private static final double REFUTING_PRICE = 1000;

  private final Window window;
  private final Sp1 sp1;
  private final int[] cells;
  private final OpenNodes open;
  private final double tolerance;

  /** Kept apart from the nodes, whose order it would flatten. */
  private final double knownBound;

  private Levels best;
  private double bestCost;
  private double closedBound = Double.POSITIVE_INFINITY;
  private long created;
  private long solved;

  /** Starts from a known plan of the window and a known bound on its cost. */
  SpatialBranchAndBound(Sp1 sp1, Levels start, double knownBound, double tolerance) {
    this.knownBound = knownBound;
    this.sp1 = sp1;
    this.tolerance = tolerance;
    window = sp1.window();
    cells =
        IntStream.range(0, window.cells().count())
            .filter(c -> window.curve(c).isConcave())
            .toArray();
    open = new OpenNodes(cells.length, OPEN_BYTES * window.periods() / window.plant().periods());
    best = start;
    bestCost = window.cost(start);
    Ranges all = Ranges.upTo(Arrays.stream(cells).mapToDouble(c -> window.curve(c).most()));
    open.add(new Node(all, created++, Double.NEGATIVE_INFINITY, -1, 0));
  }

  Window window() {
    return window;
  }

  /** The levels of the best plan so far. */
  Levels best() {
    return best;
  }

  /** The number of nodes solved so far. */
  long nodes() {
    return solved;
  }

  double bound() {
    return Math.min(bestCost, Math.max(knownBound, Math.min(closedBound, open.lowestBound())));
  }

  boolean isFinished() {
    while (!open.isEmpty() && prunes(open.next().bound())) {
      open.removeNext();
    }
    return open.isEmpty() || knownBound >= cutoff();
  }

  /** Solves the next node. The solution is a plan of the window, and may be the new best. */
  Sp1Solution step() {
    Node node = open.next();
    for (int k = 0; k < cells.length; k++) {
      sp1.setLoad(cells[k], curve(k).envelope(node.ranges().low(k), node.ranges().high(k)));
    }
    Optional<Sp1Solution> inside =
        node.isKnownFeasible() ? Optional.of(sp1.solve()) : sp1.solveIfFeasible();
    Sp1Solution solution = inside.orElseGet(() -> approach(node));
    // Only now does the node leave the open ones: a stop must not lose its bound.
    open.removeNext();
    solved++;
    offer(solution);
    double priced = pricedBound(node, solution);
    double bound = Math.max(node.bound(), priced);
    if (prunes(bound)) {
      return solution;
    }
    if (inside.isPresent()) {
      narrow(node, solution, cutoff() - priced);
      split(node, solution, bound);
    } else {
      reopen(node, solution.loads().at(cells[node.split()]), bound);
    }
    return solution;
  }

  /**
   * Tests the solver's word that a node is empty: pulls the split cell from its witness towards its
   * range at a steep price. If it cannot get there, the prices prove a bound that closes the node.
   */
  private Sp1Solution approach(Node node) {
    int k = node.split();
    double target = node.ranges().nearest(k, node.witness());
    double gap = Math.min(cutoff() - node.bound(), 1 + Math.abs(bestCost));
    double price = REFUTING_PRICE * gap / (node.witness() - target);
    sp1.setLoad(
        cells[k],
        LoadTerms.between(Math.min(target, node.witness()), Math.max(target, node.witness()))
            .pricedThroughout(price));
    return sp1.solve();
  }

  /** Stretches a node that was not proved empty to the load that was reached, so it has a plan. */
  private void reopen(Node node, double reached, double bound) {
    int k = node.split();
    Ranges ranges = node.ranges();
    ranges.set(k, Math.max(0, Math.min(ranges.low(k), reached)), Math.max(ranges.high(k), reached));
    open.add(new Node(ranges, created++, bound, k, Math.max(0, reached)));
  }

  private double pricedBound(Node node, Sp1Solution solution) {
    double bound = solution.linearBound();
    for (int cell = 0, k = 0; cell < window.cells().count(); cell++) {
      SpeedCurve curve = window.curve(cell);
      double price = solution.prices().load(cell);
      bound +=
          curve.isConcave()
              ? curve.leastNet(node.ranges().low(k), node.ranges().high(k++), price)
              : curve.leastNet(0, curve.most(), price);
    }
    return bound;
  }

  /** Looks for a better plan by descent from some loads, and returns the local optimum. */
  Sp1Solution descendFrom(Loads loads, int mostSteps) {
    return SuccessiveLp.from(loads, sp1, mostSteps, this::offer);
  }

  /** Whether a solution costs no more than the best plan. */
  boolean isAsGood(Sp1Solution solution) {
    return solution.cost(window) <= bestCost + Noise.ofCost(bestCost);
  }

  private void offer(Sp1Solution solution) {
    double cost = solution.cost(window);
    if (cost < bestCost - Noise.ofCost(bestCost)) {
      best = solution.levels();
      bestCost = cost;
    }
  }

  private double cutoff() {
    return bestCost - Math.max(tolerance, Noise.ofCost(bestCost));
  }

  /** Whether a bound closes its node. If so, it is kept as part of the window's bound. */
  private boolean prunes(double bound) {
    boolean prunes = bound >= cutoff();
    closedBound = prunes ? Math.min(closedBound, bound) : closedBound;
    return prunes;
  }

  /**
   * Cuts off the ends of ranges where, at the solution's prices, one cell alone wastes the slack.
   */
  private void narrow(Node node, Sp1Solution solution, double slack) {
    for (int k = 0; k < cells.length; k++) {
      SpeedCurve curve = curve(k);
      double low = node.ranges().low(k);
      double high = node.ranges().high(k);
      double price = solution.prices().load(cells[k]);
      double level = curve.leastNet(low, high, price) + slack;
      double load = node.ranges().nearest(k, solution.loads().at(cells[k]));
      node.ranges()
          .set(
              k,
              Math.min(load, curve.lowestWithin(low, high, price, level)),
              Math.max(load, curve.highestWithin(low, high, price, level)));
      if (node.ranges().low(k) > low || node.ranges().high(k) < high) {
        closedBound = Math.min(closedBound, cutoff());
      }
    }
  }

  private void split(Node node, Sp1Solution solution, double bound) {
    int worst = -1;
    double worstError = Noise.ROUNDING * (1 + Math.abs(bestCost));
    for (int k = 0; k < cells.length; k++) {
      double error =
          curve(k)
              .envelopeError(
                  node.ranges().low(k), node.ranges().high(k), solution.loads().at(cells[k]));
      if (error > worstError) {
        worst = k;
        worstError = error;
      }
    }
    if (worst < 0) {
      // The envelope is exact here; what is left of the gap is the solver's tolerance.
      closedBound = Math.min(closedBound, bound);
      return;
    }
    double load = solution.loads().at(cells[worst]);
    double at = bound + worstError >= cutoff() ? load : beside(node, worst, load);
    Ranges above = node.ranges().splitOff(worst, at);
    open.add(new Node(node.ranges(), created++, bound, worst, load));
    open.add(new Node(above, created++, bound, worst, load));
  }

  /**
   * A split at the load itself removes the cell's error, which may close both children. But it also
   * leaves that vertex, and all its good neighbours, in both, and so doubles the tree. Unless it
   * can close the gap, a split a little to the side is far better.
   */
  private double beside(Node node, int k, double load) {
    double low = Math.max(node.ranges().low(k), curve(k).free());
    double far = load * load > low * node.ranges().high(k) ? low : node.ranges().high(k);
    return load * StrictMath.pow(far / load, SPLIT_OFFSET);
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
