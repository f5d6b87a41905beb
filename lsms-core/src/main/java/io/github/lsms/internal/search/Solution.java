package io.github.lsms.internal.search;

import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;

/** A plan in the form in which a method found it. It never changes. */
public interface Solution {
  /** What the search minimises: the total cost less {@link #sunkCost}, or a remedy's total. */
  double cost();

  /** The same object on every call. */
  Plan plan();

  /** A cost that all plans share, which a method may leave out to keep its sums exact. */
  default double sunkCost() {
    return 0;
  }

  /** Whether its plan is sure enough to be built and checked only when somebody asks for it. */
  default boolean isDeferred() {
    return false;
  }

  /** The money by which a proof may fall short, for a gap that is a share of the avoidable cost. */
  default double tolerance(double gap) {
    return Publisher.tolerance(plan(), gap);
  }

  /**
   * What a better plan could save at most, given a bound on the cost; 0 if that is only rounding.
   */
  default double savingDownTo(double bound) {
    double total = plan().costs().total();
    return Math.abs(total - bound) <= Noise.ROUNDING * total ? 0 : total - bound;
  }

  /** A plan that has no other form. */
  static Solution of(Plan plan) {
    return new Solution() {
      @Override
      public double cost() {
        return plan.costs().total();
      }

      @Override
      public Plan plan() {
        return plan;
      }
    };
  }
}
