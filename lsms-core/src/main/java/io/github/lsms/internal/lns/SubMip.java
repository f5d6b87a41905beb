package io.github.lsms.internal.lns;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.mip.MixedSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.TreeSolve;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One limited search of a model for a cheaper solution: in the core's tree if it is small, or else
 * on the backend.
 */
final class SubMip implements TreeSolve.Guide {
  /** What setting up a search costs for each column of its model, in the tree's work. */
  private static final int SETUP_WORK = 1500;

  private static final int BACKEND_NODES = 50;

  /** A backend's sparse simplex overtakes the table on a linear program of this many columns. */
  private static final int MOST_LINEAR_COLUMNS = 400;

  /** The cheapest solution found, whether there is no cheaper one, and the work that it took. */
  record Found(Optional<Point> point, boolean finished, long work) {}

  private final Function<Point, List<Row>> cuts;
  private final LinearModel model;
  private final double gain;
  private double cutoff;
  private @Nullable Point found;
  private Consumer<Point> listener = solution -> {};

  /** Each solution must save the given gain on the one before, or on the start. */
  SubMip(LinearModel model, Function<Point, List<Row>> cuts, @Nullable Point start, double gain) {
    this.model = model;
    this.cuts = cuts;
    this.gain = gain;
    cutoff = start == null ? Double.POSITIVE_INFINITY : model.cost(start) - gain;
  }

  /** Tells of each better solution at once, for a search that someone is waiting on. */
  SubMip telling(Consumer<Point> next) {
    listener = next;
    return this;
  }

  /** It does not throw when it is stopped. */
  Found run(long work, Solver solver) {
    try {
      if (TreeSolve.size(model) > (model.isMixed() ? Thresholds.TABLEAU : MOST_LINEAR_COLUMNS)) {
        MixedSolve.Answer answer =
            MixedSolve.of(model, null, Double.POSITIVE_INFINITY, BACKEND_NODES, solver);
        answer.point().ifPresent(listener);
        return new Found(answer.point(), false, work);
      }
      solver.clock().spend((double) SETUP_WORK * model.columns());
      TreeSolve tree = new TreeSolve(model, 0, solver);
      tree.search(this, work);
      return new Found(
          Optional.ofNullable(found),
          tree.isFinished(),
          tree.work() + (long) SETUP_WORK * model.columns());
    } catch (Stopped stopped) {
      return new Found(Optional.ofNullable(found), false, work);
    }
  }

  @Override
  public List<Row> cutsAgainst(Point point) {
    return cuts.apply(point);
  }

  @Override
  public void take(Point solution) {
    found = solution;
    listener.accept(solution);
    cutoff = Math.min(cutoff, model.cost(solution) - gain);
  }

  @Override
  public double cutoff() {
    return cutoff;
  }
}
