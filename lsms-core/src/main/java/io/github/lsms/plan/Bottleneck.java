package io.github.lsms.plan;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import java.util.Optional;

/**
 * A limit that a plan reaches, and what easing it is worth. Immutable and thread-safe. Only the
 * library implements this type, which may gain methods.
 */
public interface Bottleneck {
  /** The limits. Later releases may add more. */
  enum Kind {
    /**
     * A machine runs at full speed for all of its minutes. With an estimated worth, it may also be
     * closed, or have a twentieth of them left.
     */
    MACHINE,
    /** The finished stock is at its limit: that of one product, or of all together. */
    STOCK,
    /** The work in process is at its limit. */
    WIP,
    /** The metered energy is at its limit. */
    ENERGY,
    /** A resource is used to its capacity. */
    RESOURCE,
    /** The metered energy is at its peak, and that is charged for. */
    PEAK
  }

  /** {@return the kind of limit} */
  Kind kind();

  /** {@return the machine, for {@link Kind#MACHINE}} */
  Optional<Machine> machine();

  /** {@return the product, where the limit is on its own stock} */
  default Optional<Product> product() {
    return Optional.empty();
  }

  /** {@return the resource, for {@link Kind#RESOURCE}} */
  default Optional<Resource> resource() {
    return Optional.empty();
  }

  /** {@return the period, from 1} */
  int period();

  /**
   * {@return the money saved by one more minute, unit of storage or of a resource, or kWh, in that
   * period alone} This is a local value: the rate for a small change, with the plan adjusted a
   * little. Solve again to value a large change. It can be negative for a Two-Phase plan, which
   * trades no stock against speed.
   */
  double worth();

  /**
   * {@return whether the worth was read from the prices of the linear programs or the Lagrangian
   * bound, not measured by solving again} Large plants get estimates, which can be far off where
   * several limits bind at once or the search was stopped early.
   */
  boolean isEstimate();

  /**
   * {@return whether the worth holds the plan's setups and whole lots as they are} A change that
   * allows other setups can be worth more.
   */
  default boolean holdsSetups() {
    return false;
  }
}
