package io.github.lsms.internal.search;

/** The problem on which a bound, or the absence of any solution, was found. */
public interface Relaxation {
  /**
   * A problem that has every plan of the plant, as the Lagrangian dual and arithmetic on the loads
   * do.
   */
  Relaxation OF_EVERY_PLAN = bound -> bound;

  /**
   * What a bound on this problem proves of the plant. That is less if the problem may lack the
   * plant's best plan. An infinite bound says that there is no solution.
   */
  double boundOnPlant(double bound);
}
