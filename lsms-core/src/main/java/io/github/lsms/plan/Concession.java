package io.github.lsms.plan;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import java.util.Optional;

/** One rule that a best-effort plan does not keep, in one period. Immutable and thread-safe. */
public interface Concession {
  /** What has yielded. Later releases may add constants. */
  enum Kind {
    /** A firm or frozen lot cannot be run whole. The amount is the units cut from it. */
    FIRM_LOT,
    /** A machine cannot finish its opening run. The amount is the units cut from it. */
    OPENING_RUN,
    /** Demand that may not be late is late. The amount is all that is owed at the period's end. */
    LATE_DEMAND,
    /** A stock is below its minimum, by the amount. */
    MIN_STOCK,
    /** A product's stock, or with no product all stock, is above its limit, by the amount. */
    MAX_STOCK,
    /** All work in process is above its limit, by the amount. */
    MAX_WIP,
    /** All metered energy is above its limit, by the amount in kWh. */
    MAX_ENERGY,
    /** A resource is used beyond its capacity, by the amount. */
    RESOURCE,
    /**
     * A machine stops before its opening time on has reached its minOn. The amount is the periods
     * that are lacking.
     */
    OPENING_ON
  }

  /** {@return what has yielded} */
  Kind kind();

  /** {@return the product, where the rule is about one} */
  Optional<Product> product();

  /** {@return the machine, where the rule is about one} */
  Optional<Machine> machine();

  /** {@return the resource, where the rule is about one} */
  Optional<Resource> resource();

  /** {@return the period, from 1} */
  int period();

  /** {@return by how much the rule has yielded, as its kind explains} */
  double amount();

  /** {@return what has yielded and why, as a sentence for a person} */
  String message();
}
