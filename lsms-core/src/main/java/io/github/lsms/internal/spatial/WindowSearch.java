package io.github.lsms.internal.spatial;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.clock.Workers;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.Edge;
import io.github.lsms.internal.sp1.LevelSolution;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A search as the windows of SP1 see it: in scaled units, and with the duals around its best plan.
 */
public final class WindowSearch {
  private final Search search;
  private final Incumbent best;
  private final Window whole;
  private final double money;
  private Duals duals;

  public WindowSearch(Search search, ScaledPlant plant) {
    this.search = search;
    best = search.best();
    whole = Window.whole(plant);
    money = plant.units().money();
    duals = new Duals(plant, plant.periods());
  }

  public Window whole() {
    return whole;
  }

  Solver solver() {
    return search.solver();
  }

  private LevelSolution solution() {
    return (LevelSolution) best.solution();
  }

  Levels levels() {
    return solution().levels();
  }

  double cost() {
    return best.cost() / money;
  }

  double tolerance() {
    return best.tolerance() / money;
  }

  boolean isProved() {
    return best.isSettled();
  }

  /** Whether the gap is at most a share of the avoidable cost. */
  boolean isWithin(double share) {
    return best.gap() <= share * solution().avoidableCost();
  }

  /** Those that best describe the plan's surroundings. They are updated in place. */
  public Duals duals() {
    return duals;
  }

  void setDuals(Duals next) {
    duals = next;
  }

  /** Takes a plan of the whole horizon, if it is better. No cost is negative. */
  public void offer(LevelSolution found) {
    best.offer(found);
    raiseBound(0);
  }

  /** Takes a window's plan if it is better. It must agree with the best plan at its edges. */
  void offer(Window window, Levels part) {
    if (window.periods() == whole.periods()
        || window.cost(part) < window.cost(levels().slice(window.span()))) {
      Levels next = levels().copy();
      next.replace(window.span(), part);
      offer(new LevelSolution(whole, next));
    }
  }

  void raiseBound(double bound) {
    best.raiseBound(bound * money, Relaxation.OF_EVERY_PLAN);
  }

  /** Starts the search of a window that trades its edge levels at the given prices. */
  SpatialBranchAndBound priced(Span span, Duals prices, double knownBound, double toleranceShare) {
    Window window = new Window(whole.plant(), span, Edge.priced(prices), Edge.priced(prices));
    return start(window, Math.max(knownBound, prices.boundOn(window)), toleranceShare);
  }

  /** Starts the search of a window whose edge levels stay those of the best plan. */
  SpatialBranchAndBound fixed(Span span) {
    Edge edge = Edge.fixed(levels());
    return start(new Window(whole.plant(), span, edge, edge), Double.NEGATIVE_INFINITY, 0.5);
  }

  private SpatialBranchAndBound start(Window window, double knownBound, double toleranceShare) {
    return new SpatialBranchAndBound(
        new Sp1(window, solver()),
        levels().slice(window.span()),
        knownBound,
        toleranceShare * tolerance() * window.periods() / whole.periods());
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
    Workers.run(stoppable, search.threads(), search.clock(), onEnd);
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
    raiseBound(tiling.stream().mapToDouble(SpatialBranchAndBound::bound).sum());
  }
}
