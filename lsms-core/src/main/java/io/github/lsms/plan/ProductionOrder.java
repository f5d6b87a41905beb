package io.github.lsms.plan;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;

/** One lot on one machine, as a planner releases it. Immutable and thread-safe. */
public interface ProductionOrder {
  /** {@return the machine} */
  Machine machine();

  /** {@return the period, from 1} */
  int period();

  /**
   * {@return its place among the machine's orders of that period, from 1} On a machine that has no
   * sequences any order will do, and this is the plant's.
   */
  int place();

  /** {@return the product} */
  Product product();

  /** {@return the units to make, which are 0 if the machine is only set up} */
  double quantity();

  /** {@return the machine's minutes per unit of load} */
  double unitTime();

  /** {@return the minutes of setup and changeover before it runs} */
  double changeoverMinutes();

  /** {@return the minutes that it runs} */
  double runningMinutes();
}
