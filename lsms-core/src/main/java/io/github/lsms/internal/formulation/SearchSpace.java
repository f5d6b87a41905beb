package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.plan.Plan;
import org.jspecify.annotations.Nullable;

/** A formulation's points as the solutions of a search. Thread-safe. */
public final class SearchSpace {
  private final Formulation formulation;
  private final LinearModel model;
  private volatile @Nullable Converted last;

  private record Converted(Solution solution, Point point) {}

  /** The model is the formulation's, and may allow more at a cost. */
  public SearchSpace(Formulation formulation, LinearModel model) {
    this.formulation = formulation;
    this.model = model;
  }

  private final class PointSolution implements Solution {
    private final Point point;
    private final double cost;
    private @Nullable Plan plan;

    PointSolution(Point found) {
      point = found.resized(formulation.columns());
      formulation.dropIdleSetups(point);
      cost = model.cost(point) + formulation.penalty().cost(point);
    }

    @Override
    public double cost() {
      return cost;
    }

    @Override
    public synchronized Plan plan() {
      plan = plan != null ? plan : PlanPoints.planOf(formulation, point);
      return plan;
    }
  }

  public Formulation formulation() {
    return formulation;
  }

  /** A new copy. */
  public LinearModel model() {
    return model.copy();
  }

  public LinearModel.Column column(int column) {
    return model.column(column);
  }

  /** The point may have more columns than the model. */
  public Solution solutionOf(Point found) {
    return new PointSolution(found);
  }

  /** Hands a point to an incumbent, unless it saves too little to be worth a plan. */
  public boolean offer(Incumbent best, Point found) {
    Solution next = solutionOf(found);
    double least = 1e-3 * Math.min(best.tolerance(), 1e-4 * Math.abs(best.cost()));
    return next.cost() < best.cost() - least && best.offer(next);
  }

  /** The best solution's point, whichever method found it. */
  public Point point(Incumbent best) {
    Solution solution = best.solution();
    Converted known = last;
    if (known == null || known.solution != solution) {
      known = new Converted(solution, pointOf(formulation, solution));
      last = known;
    }
    return known.point;
  }

  public static Point pointOf(Formulation formulation, Solution solution) {
    return solution instanceof PointSolution own
        ? own.point
        : PlanPoints.pointOf(formulation, solution.plan());
  }
}
