package io.github.lsms.backend;

import io.github.lsms.model.Instance;

/**
 * SP2: for given loads, maximise the sum of energy rate times unit time, with each unit time in its
 * machine's range and {@code load * unitTime <= capacity}. Among equal answers the slowest is
 * wanted, as for an idle machine or free energy. The loads always fit at full speed. Units are the
 * plant's own.
 *
 * <p>Immutable and thread-safe. Only the library implements this type, which may gain methods.
 */
public interface SpeedProblem {
  /** {@return the plant, which has the ranges, capacities and energy rates} */
  Instance instance();

  /**
   * {@return a machine's load}
   *
   * @param machine the machine's place in the instance, from 0
   * @param period the period, from 1
   */
  double load(int machine, int period);
}
