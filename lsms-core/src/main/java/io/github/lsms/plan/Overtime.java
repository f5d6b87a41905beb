package io.github.lsms.plan;

import io.github.lsms.model.Machine;

/**
 * The minutes that a machine works beyond its capacity in one period. Immutable and thread-safe.
 */
public interface Overtime {
  /** {@return the machine} */
  Machine machine();

  /** {@return the period, from 1} */
  int period();

  /** {@return the minutes} */
  double minutes();

  /** {@return what they cost} */
  double cost();
}
