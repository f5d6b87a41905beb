package io.github.lsms.internal.lns;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.table.Noise;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The best point and the best bound of a search. Used by one thread at a time. */
final class Best {
  private final Formulation formulation;
  private final LinearModel model;
  private final SolutionCallback judge;
  private @Nullable Point point;
  private double cost = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;
  private double tolerance;

  /** The model is the formulation's, and may allow more at a cost. */
  Best(Formulation formulation, LinearModel model, SolutionCallback judge) {
    this.formulation = formulation;
    this.model = model;
    this.judge = judge;
  }

  /** A copy that tells nobody, for another thread or for points that may never count. */
  Best aside() {
    double kept = tolerance;
    Best copy = new Best(formulation, model, (next, nextCost) -> OptionalDouble.of(kept));
    copy.point = point;
    copy.cost = cost;
    copy.bound = bound;
    copy.tolerance = tolerance;
    return copy;
  }

  /** Takes over what is better in a copy. */
  void merge(Best copy) {
    if (copy.point != null) {
      offer(copy.point);
    }
    raiseBound(copy.bound);
  }

  /** Takes a solution of the model, or of one with more columns, if it is better. */
  boolean offer(Point found) {
    Point next = tidy(found);
    double nextCost = costOf(next);
    if (point != null
        && nextCost
            >= cost
                - Math.max(
                    Noise.ROUNDING * Math.abs(cost),
                    1e-3 * Math.min(tolerance, 1e-4 * Math.abs(cost)))) {
      return false;
    }
    OptionalDouble accepted = judge.accept(next, nextCost);
    if (accepted.isPresent()) {
      point = next;
      cost = nextCost;
      tolerance = accepted.getAsDouble();
    }
    return accepted.isPresent();
  }

  /** Takes a solution even if it is worse. Only for a copy. */
  void moveTo(Point found) {
    point = tidy(found);
    cost = costOf(point);
  }

  private Point tidy(Point found) {
    Point point = found.resized(formulation.columns());
    formulation.dropIdleSetups(point);
    return point;
  }

  /** The true cost of a solution, with the speed penalty. */
  double costOf(Point found) {
    return model.cost(found) + formulation.penalty().cost(found);
  }

  void raiseBound(double next) {
    if (next > bound) {
      bound = next;
      judge.raiseBound(next);
    }
  }

  LinearModel model() {
    return model.copy();
  }

  LinearModel.Column column(int column) {
    return model.column(column);
  }

  boolean hasPoint() {
    return point != null;
  }

  Point point() {
    return requireNonNull(point);
  }

  double cost() {
    return cost;
  }

  double bound() {
    return bound;
  }

  double tolerance() {
    return tolerance;
  }

  boolean isInfeasible() {
    return point == null && bound == Double.POSITIVE_INFINITY;
  }

  /** Whether the point is proved, or there is none to be found. */
  boolean isSettled() {
    return point == null ? isInfeasible() : cost - bound <= tolerance;
  }
}
