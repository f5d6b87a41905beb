package io.github.lsms.internal.optimal;

import java.util.ArrayList;
import io.github.lsms.internal.lp.Edge;
import java.util.List;
import java.util.Optional;
import io.github.lsms.internal.lp.Plant;
import io.github.lsms.internal.lp.Prices;
import io.github.lsms.internal.lp.Solution;
import io.github.lsms.internal.lp.Solver;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.lp.Sp1;
import io.github.lsms.internal.lp.Span;
import io.github.lsms.internal.lp.Stopped;
import io.github.lsms.internal.lp.Window;

/**
 * Proves a plan optimal by splitting time, and improves it on the way.
 *
 * <p>Branch and bound over a whole horizon multiplies the work of parts that hardly interact. So
 * the horizon is cut wherever the plan carries nothing across, the windows buy and sell their edge
 * levels at fixed prices, and each is searched alone; their bounds add up. A window that finds a
 * better plan with the same edges improves the whole plan. One that prefers other edges shows that
 * the cut does not hold, and is joined to its neighbour there. All windows take turns with a growing
 * number of nodes, so that little work is lost when two are joined.
 */
final class WindowProof implements AutoCloseable {
  /** The windows share this much of the tolerance; the rest allows for a plan that gets cheaper. */
  private static final double SHARED_TOLERANCE = 0.95;

  private final Plant plant;
  private final Solver solver;
  private final Incumbent incumbent;
  private final Prices prices;
  private final List<BranchAndBound> searches = new ArrayList<>();
  private long nodesPerWindow = 1;

  /** The prices should be those of the tangents at the best plan. */
  WindowProof(Solver solver, Incumbent incumbent, Prices prices) {
    this.plant = incumbent.whole().plant();
    this.solver = solver;
    this.incumbent = incumbent;
    this.prices = prices;
    int from = 0;
    for (int t = 1; t <= plant.periods(); t++) {
      if (t == plant.periods() || prices.keepEmpty(t)) {
        searches.add(search(new Span(from, t), Double.NEGATIVE_INFINITY));
        from = t;
      }
    }
  }

  private BranchAndBound search(Span span, double knownBound) {
    Window window = new Window(plant, span, Edge.priced(prices), Edge.priced(prices));
    return new BranchAndBound(
        new Sp1(window, solver),
        window.slice(incumbent.levels()),
        Math.max(knownBound, prices.boundOn(window)),
        SHARED_TOLERANCE * incumbent.tolerance() * span.length() / plant.periods());
  }

  /** The most cells in any one window, which decides whether a proof is within reach. */
  int widest() {
    return searches.stream().mapToInt(search -> search.window().cells()).max().orElseThrow();
  }

  boolean isFinished() {
    return searches.stream().allMatch(BranchAndBound::isFinished);
  }

  /** Goes on until the proof ends or about the given work, in nodes times their size, is done. */
  void advance(long work) {
    long left = work;
    try {
      while (left > 0 && !incumbent.isProved() && !isFinished()) {
        boolean joined = false;
        for (int k = 0; k < searches.size() && left > 0; k++) {
          BranchAndBound search = searches.get(k);
          long before = search.nodes();
          int windows = searches.size();
          k = takeTurn(k, left / search.window().size() + 1);
          left -= (search.nodes() - before) * search.window().size();
          joined |= searches.size() < windows;
        }
        if (!joined && left > 0) {
          nodesPerWindow += Math.min(nodesPerWindow, 1000);
        }
        publishBound();
      }
    } catch (Stopped | SolverException end) {
      publishBound();
      throw end;
    }
  }

  /** Searches a window, and returns its place among the windows afterwards. */
  private int takeTurn(int k, long mostNodes) {
    BranchAndBound search = searches.get(k);
    Window window = search.window();
    long limit = Math.min(nodesPerWindow, search.nodes() + mostNodes);
    while (search.nodes() < limit && !search.isFinished()) {
      double[] before = search.best();
      Solution found = search.step();
      if (search.best() == before) {
        continue;
      }
      if (agrees(search, 0) && agrees(search, window.periods())) {
        incumbent.offer(window, search.best());
        search.descendFrom(found.loads());
      }
      boolean opens = agrees(search, 0);
      boolean closes = agrees(search, window.periods());
      if (!opens || !closes) {
        return join(opens ? k : k - 1, closes ? k : k + 1);
      }
      incumbent.offer(window, search.best());
    }
    if (search.isFinished()) {
      search.close();
    }
    return k;
  }

  private boolean agrees(BranchAndBound search, int edge) {
    Window window = search.window();
    return window.span().from() + edge == plant.periods()
        || window.agreeAt(edge, search.best(), window.slice(incumbent.levels()));
  }

  private int join(int first, int last) {
    List<BranchAndBound> parts = searches.subList(first, last + 1);
    Span span =
        new Span(searches.get(first).window().span().from(), searches.get(last).window().span().to());
    BranchAndBound joined = search(span, parts.stream().mapToDouble(BranchAndBound::bound).sum());
    parts.forEach(BranchAndBound::close);
    parts.clear();
    searches.add(first, joined);
    return first;
  }

  private void publishBound() {
    incumbent.raiseBound(searches.stream().mapToDouble(BranchAndBound::bound).sum());
  }

  @Override
  public void close() {
    if (System.getenv("DBG") != null) System.err.println(searches.stream().filter(s->s.nodes()>3).map(s -> s.window().span().length() + ":" + s.nodes()).toList());
    searches.forEach(BranchAndBound::close);
  }
}
