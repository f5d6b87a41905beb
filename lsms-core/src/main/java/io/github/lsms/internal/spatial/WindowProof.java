package io.github.lsms.internal.spatial;

import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Proves a plan optimal by splitting time, and improves it on the way.
 *
 * <p>Branch and bound over a whole horizon multiplies the work of parts that hardly interact. So
 * the horizon is cut wherever the plan carries nothing across, the windows buy and sell their edge
 * levels at fixed prices, and each is searched alone; their bounds add up. A window that finds a
 * better plan with the same edges improves the whole plan. One that prefers other edges shows that
 * the cut does not hold, and is joined to its neighbour there. All windows take turns with a
 * growing number of nodes, so that little work is lost when two are joined.
 *
 * <p>The cost is the sum of the windows' searches, where one search would take their product. The
 * bound is a Lagrangian decomposition (Guignard and Kim, 1987) of the levels at the cuts.
 */
final class WindowProof implements AutoCloseable {
  /** The windows share this much of the tolerance; the rest allows for a plan that gets cheaper. */
  private static final double SHARED_TOLERANCE = 0.95;

  private static final int MOST_NODES_PER_TURN = 200;

  /** Windows with up to this many cells can often be searched to the end. */
  private static final int PROVABLE_CELLS = 120;

  /** A large plant's proof is given up when its windows have had this many nodes each. */
  private static final int PATIENCE_NODES = 2000;

  private final WindowSearch search;
  private final Duals prices;
  private final List<SpatialBranchAndBound> trees = new ArrayList<>();
  private int nodesPerWindow = 1;

  /** Cuts the horizon by the best plan's own prices, at which no window gains by a small change. */
  WindowProof(WindowSearch search) {
    this.search = search;
    int periods = search.whole().periods();

    prices = search.duals();
    for (int from = 0, t = 1; t <= periods; t++) {
      if (t == periods || prices.keepEmpty(t)) {
        trees.add(
            search.priced(new Span(from, t), prices, Double.NEGATIVE_INFINITY, SHARED_TOLERANCE));
        from = t;
      }
    }
    // The prices alone may close every window, and then none gets a turn.
    search.raiseBound(trees);
  }

  /** Returns false if the plant is too large for a proof. */
  static boolean attempt(WindowSearch search) {
    while (true) {
      double tolerance = search.tolerance();
      try (WindowProof proof = new WindowProof(search)) {
        while (!proof.isFinished()) {
          if (search.whole().cells().count() <= PROVABLE_CELLS) {
            proof.advance();
          } else if (proof.widest() > PROVABLE_CELLS || proof.advance() > PATIENCE_NODES) {
            return false;
          }
        }
      }
      // A plan that got much cheaper during the proof has a smaller tolerance, and needs another.
      if (search.isProved() || search.tolerance() >= tolerance) {
        return true;
      }
    }
  }

  /** The most cells in any one window, which decides whether a proof is within reach. */
  int widest() {
    return trees.stream().mapToInt(tree -> tree.window().cells().count()).max().orElseThrow();
  }

  boolean isFinished() {
    return search.isProved() || trees.stream().allMatch(SpatialBranchAndBound::isFinished);
  }

  /** Gives every window a turn, and returns how many nodes each may have had by now. */
  int advance() {
    int windows = trees.size();
    try {
      for (int k = 0; k < trees.size(); k++) {
        k = takeTurn(k);
      }
    } catch (Stopped | SolverException end) {
      search.raiseBound(trees);
      throw end;
    }
    search.raiseBound(trees);
    if (trees.size() == windows) {
      nodesPerWindow += Math.min(nodesPerWindow, MOST_NODES_PER_TURN);
    }
    return nodesPerWindow;
  }

  /** Searches a window, and returns its place among the windows afterwards. */
  private int takeTurn(int k) {
    SpatialBranchAndBound tree = trees.get(k);
    Window window = tree.window();
    while (tree.nodes() < nodesPerWindow && !tree.isFinished()) {
      Levels before = tree.best();
      Sp1Solution found = tree.step();
      if (tree.best() == before) {
        continue;
      }
      if (agrees(tree, 0) && agrees(tree, window.periods())) {
        search.offer(window, tree.best());
        tree.descendFrom(found.loads(), SuccessiveLp.ALL_THE_WAY);
      }
      int first = agrees(tree, 0) ? k : k - 1;
      int last = agrees(tree, window.periods()) ? k : k + 1;
      if (first < last) {
        search.join(trees, first, last, prices, SHARED_TOLERANCE);
        return first;
      }
      search.offer(window, tree.best());
    }
    if (tree.isFinished()) {
      tree.close();
    }
    return k;
  }

  private boolean agrees(SpatialBranchAndBound tree, int edge) {
    Window window = tree.window();
    return window.span().from() + edge == search.whole().periods()
        || tree.best().agreesAt(edge, search.levels().slice(window.span()));
  }

  @Override
  public void close() {
    trees.forEach(SpatialBranchAndBound::close);
  }
}
