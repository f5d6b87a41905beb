package io.github.lsms.plan;

import io.github.lsms.model.Product;

/**
 * Units of one period's demand that are not served in that period. What is owed is served in the
 * order in which it fell due. Immutable and thread-safe.
 */
public interface Shortfall {
  /** What becomes of the units. Later releases may add constants. */
  enum Kind {
    /** They are never served. */
    LOST,
    /** They are still owed when the horizon ends. */
    STILL_LATE,
    /** They are served in a later period. */
    LATE
  }

  /** {@return what becomes of the units} */
  Kind kind();

  /** {@return the product} */
  Product product();

  /** {@return the period in which they are due, from 1; 0 for the opening backlog} */
  int period();

  /** {@return the units} */
  double quantity();

  /**
   * {@return how many periods after their own they are served} That is the least possible for units
   * that are still late at the end, and 0 for those that are lost.
   */
  int periodsLate();
}
