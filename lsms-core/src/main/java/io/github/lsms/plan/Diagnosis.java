package io.github.lsms.plan;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.Optional;

/**
 * Why an instance has no plan, and separate remedies, each of which gives it one: drop some demand,
 * add some minutes, allow more energy, or make room to store more. Periods count from 1. Immutable
 * and thread-safe. Only the library implements this and its nested types, which may gain methods.
 */
public interface Diagnosis {
  /** What stands in the way of a plan. Later releases may add more. */
  enum Cause {
    /**
     * The machines lack minutes, or room to use them in good time. Adding minutes always helps;
     * dropping demand usually does.
     */
    CAPACITY,
    /** The minimum stocks do not fit the warehouse. Only more storage helps. */
    MIN_STOCK,
    /**
     * The opening stock, with the receipts, does not fit the warehouse. Only more storage helps.
     */
    OPENING_STOCK,
    /** The opening WIP fits neither the buffers nor the warehouse. Only more storage helps. */
    OPENING_WIP,
    /** The machines lack minutes, but would have enough if setups and changeovers took no time. */
    SETUP_TIME,
    /** The least lots, an opening run or the multiples do not fit the minutes or the stores. */
    LOT_RULE,
    /** The limit on energy cannot be kept. */
    ENERGY,
    /**
     * A product or a part cannot arrive in time, or could be made in time but for its lead time.
     */
    LEAD_TIME,
    /** A firm lot breaks a rule, or the firm lots leave something short. */
    FIRM_LOT,
    /** A resource that may not be exceeded is used up. */
    RESOURCE,
    /** A machine's least load, its start or its least times on and off do not fit. */
    SWITCHING
  }

  /** {@return the kind of obstacle} */
  Cause cause();

  /**
   * {@return the first period that cannot be met, or in which the storage cannot hold enough} Where
   * a limit on the search leaves that open, it is a period by which the plant surely fails.
   */
  int firstPeriod();

  /** {@return the machine that lacks the most minutes up to that period, if any lacks them} */
  Optional<Machine> bottleneck();

  /** {@return the least demand to drop, by period; empty if dropping demand cannot help} */
  List<UnmetDemand> unmet();

  /** {@return the least minutes to add, by period; empty if adding minutes cannot help} */
  List<ExtraMinutes> extraMinutes();

  /**
   * {@return the least kWh to allow beyond the limit, by period; empty unless the cause is energy}
   */
  default List<ExtraEnergy> extraEnergy() {
    return List.of();
  }

  /**
   * {@return the changes to the stores that together give a plan, with no minute added and no
   * demand dropped; empty if storage cannot help} None of them is needless. Where they are listed,
   * they are usually the cheapest remedy.
   */
  default List<ExtraStorage> extraStorage() {
    return List.of();
  }

  /**
   * {@return the component that takes most of the bottleneck's minutes, if it is one; or the
   * product whose lead time or firm lots are the cause}
   */
  default Optional<Product> part() {
    return Optional.empty();
  }

  /**
   * {@return what lead times or firm lots keep from being there when it is needed, by period,
   * whatever the machines' minutes}
   */
  default List<MissingUnits> missing() {
    return List.of();
  }

  /**
   * {@return whether each remedy is proved to be the least} If not, those that are listed still
   * work, and one that is empty may exist all the same.
   */
  default boolean isLeast() {
    return true;
  }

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

  /** Units that cannot be there in time. Immutable and thread-safe. */
  interface MissingUnits {
    /** {@return the product or part} */
    Product product();

    /** {@return the period in which they are needed, from 1} */
    int period();

    /** {@return the units, beyond those that are missing in earlier periods} */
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

  /** A limit on storage to raise, or a buffer to add. Immutable and thread-safe. */
  interface ExtraStorage {
    /**
     * {@return the field of the instance format: {@code maxStock}, {@code maxWip} or {@code
     * wipBuffer}}
     */
    String field();

    /** {@return the product, if it is that product's own {@code maxStock}} */
    Optional<Product> product();

    /** {@return the machine, if it is a {@code wipBuffer}} */
    Optional<Machine> machine();

    /**
     * {@return the least value of the limit, to be set in each period where it is lower} For a
     * buffer it is the least WIP that the whole plant then holds at its peak. It is rounded up to
     * six digits, or to two on a large plant.
     */
    double amount();
  }

  /** Energy to allow. Immutable and thread-safe. */
  interface ExtraEnergy {
    /** {@return the period, from 1} */
    int period();

    /** {@return the kWh to add to the limit} */
    double kWh();
  }
}
