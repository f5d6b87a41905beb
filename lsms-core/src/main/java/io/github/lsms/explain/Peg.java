package io.github.lsms.explain;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.Optional;

/**
 * Units of one supply that go into an order. Immutable and thread-safe. Only the library implements
 * this type, which may gain methods.
 */
public interface Peg {
  /** Where units come from. Later releases may add constants. */
  enum Source {
    /** The opening stock, or with a machine the opening work in process in front of it. */
    STOCK,
    /** A receipt, in the period in which it arrives. */
    RECEIPT,
    /** A lot on a machine, in the period in which it is made. */
    LOT,
    /** A purchase, in the period in which it is ordered. */
    PURCHASE
  }

  /** {@return where they come from} */
  Source source();

  /** {@return the ordered product, or one of its parts} */
  Product product();

  /** {@return the machine of a lot or of work in process} */
  Optional<Machine> machine();

  /** {@return the period, from 1; 0 for what is there at the start} */
  int period();

  /** {@return the units of that product} */
  double quantity();
}
