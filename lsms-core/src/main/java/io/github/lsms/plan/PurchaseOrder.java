package io.github.lsms.plan;

import io.github.lsms.model.Product;

/** One order of a bought product, as a planner places it. Immutable and thread-safe. */
public interface PurchaseOrder {
  /** {@return the product} */
  Product product();

  /** {@return the period in which to order, from 1} */
  int period();

  /** {@return the period in which the units join the stock} */
  int arrivalPeriod();

  /** {@return the units to order} */
  double quantity();

  /** {@return what the units and the order itself cost} */
  double cost();
}
