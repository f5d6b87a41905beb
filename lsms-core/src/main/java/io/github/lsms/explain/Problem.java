package io.github.lsms.explain;

import io.github.lsms.model.Product;
import java.util.List;

/**
 * All the lateness, lost sales and missed safety stock that go back to one cause. Immutable and
 * thread-safe. Only the library implements this type, which may gain methods.
 */
public interface Problem {
  /** {@return the cause, as it acts on the dearest of them} */
  Cause cause();

  /** {@return the name of the machine, part or limit, or of the product if the cause is cost} */
  String subject();

  /** {@return the orders that it makes late, the dearest first} */
  List<LateOrder> lateOrders();

  /** {@return the products that it keeps below their safety stock} */
  List<Product> belowSafetyStock();

  /** {@return what the plan pays for all of that} */
  double cost();

  /** {@return what it does, as in "412 orders late, by up to 3 weeks"} */
  String effect();
}
