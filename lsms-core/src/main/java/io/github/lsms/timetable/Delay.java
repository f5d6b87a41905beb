package io.github.lsms.timetable;

import io.github.lsms.model.Product;

/**
 * Units that a plan delivers in a period, but that its timetable does not have ready at the end of
 * that period. Immutable and thread-safe. Only the library implements this type, which may gain
 * methods.
 */
public interface Delay {
  /** {@return the product} */
  Product product();

  /** {@return the period, from 1} */
  int period();

  /** {@return the units} */
  double quantity();
}
