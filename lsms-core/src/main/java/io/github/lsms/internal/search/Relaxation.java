package io.github.lsms.internal.search;

/** The problem on which a bound, or the absence of any solution, was found. */
public interface Relaxation {
  /**
   * A problem that has every plan of the plant, as the Lagrangian dual and arithmetic on the loads
   * do.
   */
  Relaxation OF_EVERY_PLAN = () -> true;

  /**
   * Whether some best plan is sure to be among its solutions. If not, its bound says nothing of the
   * plant.
   */
  boolean isComplete();
}
