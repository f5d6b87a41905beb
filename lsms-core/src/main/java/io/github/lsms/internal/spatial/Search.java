package io.github.lsms.internal.spatial;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.clock.Workers;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.Edge;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What the parts of the optimal method share. */
record Search(Solver solver, BestLevels best, int threads) {
  Window whole() {
    return best.whole();
  }

  /** Starts the search of a window that trades its edge levels at the given prices. */
  SpatialBranchAndBound priced(Span span, Duals prices, double knownBound, double toleranceShare) {
    Window window = new Window(whole().plant(), span, Edge.priced(prices), Edge.priced(prices));
    return start(window, Math.max(knownBound, prices.boundOn(window)), toleranceShare);
  }

  /** Starts the search of a window whose edge levels stay those of the best plan. */
  SpatialBranchAndBound fixed(Span span) {
    Edge edge = Edge.fixed(best.levels());
    return start(new Window(whole().plant(), span, edge, edge), Double.NEGATIVE_INFINITY, 0.5);
  }

  private SpatialBranchAndBound start(Window window, double knownBound, double toleranceShare) {
    return new SpatialBranchAndBound(
        new Sp1(window, solver),
        best.levels().slice(window.span()),
        knownBound,
        toleranceShare * best.tolerance() * window.periods() / whole().periods());
  }

  /** Runs tasks side by side. One that the clock stops hands over what it has so far. */
  <T extends Runnable> void inParallel(List<T> tasks, Consumer<T> onEnd) {
    List<Supplier<T>> stoppable = new ArrayList<>();
    for (T task : tasks) {
      stoppable.add(
          () -> {
            try {
              task.run();
              return task;
            } catch (Stopped stopped) {
              return task;
            }
          });
    }
    Workers.run(stoppable, threads, solver.clock(), onEnd);
  }

  /** Replaces some neighbouring searches by one over all their periods. */
  void join(
      List<SpatialBranchAndBound> tiling,
      int first,
      int last,
      Duals prices,
      double toleranceShare) {
    Span span =
        new Span(tiling.get(first).window().span().from(), tiling.get(last).window().span().to());
    List<SpatialBranchAndBound> parts = tiling.subList(first, last + 1);
    double knownBound = parts.stream().mapToDouble(SpatialBranchAndBound::bound).sum();
    parts.forEach(SpatialBranchAndBound::close);
    parts.clear();
    tiling.add(first, priced(span, prices, knownBound, toleranceShare));
  }

  void raiseBound(List<SpatialBranchAndBound> tiling) {
    best.raiseBound(tiling.stream().mapToDouble(SpatialBranchAndBound::bound).sum());
  }
}
