package io.github.lsms.explain;

import io.github.lsms.model.Product;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A change to ask of a supplier for all that one product receives in one period. Immutable and
 * thread-safe. Only the library implements this type, which may gain methods.
 */
public interface ReceiptAdvice {
  /** What to ask for. Later releases may add constants. */
  enum Kind {
    /** A late order waits for the product. */
    BRING_FORWARD,
    /** The plan does not draw on it until later. */
    PUT_OFF,
    /** The plan does not draw on it within the horizon. */
    CANCEL
  }

  /** {@return what to ask for} */
  Kind kind();

  /** {@return the product} */
  Product product();

  /** {@return the period in which it is due now} */
  int period();

  /** {@return its units} */
  double quantity();

  /** {@return the period in which it is needed; nothing if it can be cancelled} */
  OptionalInt neededIn();

  /** {@return the order that then needs it, unless that is only a stock level} */
  Optional<CustomerOrder> order();
}
