package io.github.lsms.plan;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.Optional;

/**
 * Why an instance has no plan, and two separate remedies, each with the least total: drop some
 * demand, or add some minutes. Periods count from 1. Immutable and thread-safe. Only the library
 * implements this and its nested types, which may gain methods.
 */
public interface Diagnosis {
  /** What stands in the way of a plan. Later releases may add more. */
  enum Cause {
    /** The machines lack minutes. Adding them always helps; dropping demand usually does. */
    CAPACITY,
    /** The minimum stocks do not fit the warehouse. Neither remedy helps. */
    MIN_STOCK,
    /** The opening stock does not fit the warehouse. Neither remedy helps. */
    OPENING_STOCK,
    /** The opening WIP fits neither the buffers nor the warehouse. Neither remedy helps. */
    OPENING_WIP
  }

  /** {@return the kind of obstacle} */
  Cause cause();

  /** {@return the first period that cannot be met, or in which the storage cannot hold enough} */
  int firstPeriod();

  /** {@return the machine that lacks the most minutes up to that period, if any lacks them} */
  Optional<Machine> bottleneck();

  /** {@return the least demand to drop, by period; empty if dropping demand cannot help} */
  List<UnmetDemand> unmet();

  /** {@return the least minutes to add, by period; empty if adding minutes cannot help} */
  List<ExtraMinutes> extraMinutes();

  /** {@return the cause and the remedies in words, for a person} */
  String message();

  /** Demand to drop. Immutable and thread-safe. */
  interface UnmetDemand {
    /** {@return the product} */
    Product product();

    /** {@return the period, from 1; period 1's demand includes the opening backlog} */
    int period();

    /** {@return the units to drop} */
    double quantity();
  }

  /** Minutes to add. Immutable and thread-safe. */
  interface ExtraMinutes {
    /** {@return the machine} */
    Machine machine();

    /** {@return the period, from 1, which may be a closed one} */
    int period();

    /** {@return the minutes to add} */
    double minutes();
  }
}
