package io.github.lsms.internal.mip;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.Program;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.mip.LinearModel.Column;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Noise;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One search of a model with whole columns. The solution is verified, but the bound is the solver's
 * word, which is believed unless a known solution contradicts it.
 */
public final class MixedSolve {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  /** A solution that misses no row by more than this share is as exact as a linear program's. */
  private static final double EXACT = 1e-10;

  /** Fixed columns may bring this much rounding with them, which no linear program can mend. */
  private static final double NEARLY_EXACT = 1e-8;

  /**
   * How a search ended.
   *
   * @param point the best solution found, with every whole column exactly whole
   * @param bound infinite if there is no solution at all
   * @param finished whether the search reached its gap, or the end of its tree
   */
  public record Answer(Optional<Point> point, double bound, boolean finished) {
    public boolean isInfeasible() {
      return bound == Double.POSITIVE_INFINITY;
    }
  }

  private final LinearModel model;
  private final Solver solver;
  private Answer answer = new Answer(Optional.empty(), Double.NEGATIVE_INFINITY, false);

  private MixedSolve(LinearModel model, Solver solver) {
    this.model = model;
    this.solver = solver;
  }

  /**
   * Searches to an absolute gap. A spent clock ends the search, and is for the caller to notice.
   */
  public static Answer of(
      LinearModel model, @Nullable Point start, double gap, long nodes, Solver solver) {
    MixedSolve search = new MixedSolve(model, solver);
    if (!model.isMixed()) {
      return LinearSolve.once(model, solver)
          .map(found -> new Answer(Optional.of(found.point()), found.bound(), true))
          .orElse(new Answer(Optional.empty(), Double.POSITIVE_INFINITY, true));
    }
    solver.untilRight(
        "a mixed-integer program", (backend, retry) -> search.attempt(backend, start, gap, nodes));
    Answer found = search.answer;
    return new Answer(
        found.point().flatMap(point -> exact(model, point, solver)),
        found.bound(),
        found.finished());
  }

  private @Nullable String attempt(
      LpBackend backend, @Nullable Point start, double gap, long nodes) {
    try (BackendProgram transfer =
        new BackendProgram(model, backend, Program.Kind.MIXED, solver.clock())) {
      Outcome outcome = transfer.search(start, gap, nodes);
      if (outcome == Outcome.FAILED) {
        return solver.faultIn(outcome);
      }
      Optional<Point> point =
          transfer.hasSolution() ? Optional.of(transfer.point()) : Optional.empty();
      double bound =
          outcome == Outcome.INFEASIBLE
              ? Double.POSITIVE_INFINITY
              : point.isPresent() ? transfer.bound() : Double.NEGATIVE_INFINITY;
      if (Double.isNaN(bound)
          || (start != null && contradicts(start, bound))
          || point.filter(found -> contradicts(found, bound)).isPresent()) {
        return "gave a bound above a known solution";
      }
      answer = new Answer(point, bound, outcome != Outcome.STOPPED);
      return null;
    }
  }

  private boolean contradicts(Point known, double bound) {
    double size = 0;
    for (int j = 0; j < model.columns(); j++) {
      Column column = model.column(j);
      size += column.isFixed() ? 0 : Math.abs(column.cost()) * Math.max(column.size(), known.at(j));
    }
    return bound > model.cost(known) + 10 * Noise.QUANTITY * size + Noise.ofCost(model.cost(known))
        && model.violation(known) <= EXACT;
  }

  /** A solver's tolerance lets a little be made with no setup. That must not reach a plan. */
  static Optional<Point> exact(LinearModel model, Point found, Solver solver) {
    for (int j = 0; j < model.columns(); j++) {
      if (model.column(j).whole()) {
        found.set(j, Math.rint(found.at(j)));
      }
    }
    if (model.violation(found) <= EXACT) {
      return Optional.of(found);
    }
    // The best solution of a stopped search is worth a moment more.
    Solver patient =
        solver.clock().isSpent() ? solver.withClock(solver.clock().grace(0.1)) : solver;
    try {
      return LinearSolve.once(model.withWholeColumnsOf(found), patient)
          .map(LinearSolve.Answer::point)
          .or(() -> Optional.of(found).filter(point -> model.violation(point) <= NEARLY_EXACT));
    } catch (Stopped late) {
      return Optional.empty();
    }
  }
}
