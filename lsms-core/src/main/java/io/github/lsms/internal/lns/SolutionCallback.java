package io.github.lsms.internal.lns;

import io.github.lsms.internal.mip.Point;
import io.github.lsms.plan.Plan;
import java.util.OptionalDouble;

/** Says what a search's points are worth to its caller. Called on the solving thread alone. */
public interface SolutionCallback {
  /**
   * Hears of a point that costs less than any before. Returns how near a bound must come to prove
   * it, or nothing to reject it.
   */
  OptionalDouble accept(Point point, double cost);

  /** Hears of a higher bound on the cost. */
  default void raiseBound(double bound) {}

  /** Hears of a plan that has no point yet, and may break a rule. Returns whether it counts. */
  default boolean consider(Plan plan) {
    return false;
  }
}
