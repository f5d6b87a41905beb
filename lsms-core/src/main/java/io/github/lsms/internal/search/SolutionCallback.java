package io.github.lsms.internal.search;

import java.util.OptionalDouble;

/**
 * Says what a search's solutions are worth to its caller. Called on the solving thread, unless a
 * method says otherwise.
 */
public interface SolutionCallback {
  /**
   * Hears of a solution that costs less than any before. Returns how near a bound must come to
   * prove it, or nothing to reject it.
   */
  OptionalDouble accept(Solution solution);

  /**
   * No more than this will be accepted as a solution's tolerance. It may be called on any thread.
   */
  default double mostTolerance(Solution solution) {
    return Double.POSITIVE_INFINITY;
  }

  /** Hears that the best solution or the bound has changed. */
  default void changed(Incumbent best) {}

  /** Hears of a fork with a better solution, which must wait for another fork before it counts. */
  default void preview(Incumbent fork) {}

  /** Hears of a step that begins while there is no solution. */
  default void seeking(String step) {}
}
