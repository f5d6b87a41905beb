package io.github.lsms.explain;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.Optional;

/**
 * What holds a product back, at the root of its bill of materials. Immutable and thread-safe. Only
 * the library implements this type, which may gain methods.
 */
public interface Cause {
  /** The kinds of cause. Later releases may add constants. */
  enum Kind {
    /** The part cannot be there sooner. */
    LEAD_TIME,
    /** The machine is full or closed, or its changeover, start or least load fits no period. */
    CAPACITY,
    /** A firm or frozen lot holds the part back. */
    FIRM_LOT,
    /** Storage, energy or a resource is used up. */
    LIMIT,
    /** It could be on time, but the plan saves more than the lateness costs. */
    COST
  }

  /** {@return its kind} */
  Kind kind();

  /** {@return the machine, for {@link Kind#CAPACITY}} */
  Optional<Machine> machine();

  /** {@return the product or part, for {@link Kind#LEAD_TIME} and {@link Kind#FIRM_LOT}} */
  Optional<Product> part();

  /**
   * {@return for {@link Kind#LIMIT}, a resource's name, or {@code maxStock}, {@code maxWip} or
   * {@code maxEnergy}}
   */
  Optional<String> limit();

  /** {@return the cause in words, as the second half of a sentence} */
  String message();
}
