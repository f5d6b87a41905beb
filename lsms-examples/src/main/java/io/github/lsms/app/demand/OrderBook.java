package io.github.lsms.app.demand;

import io.github.lsms.explain.CustomerOrder;
import java.util.List;
import java.util.Set;

/**
 * The customers' orders behind the demand. Few are ever asked for, so the table is read again for
 * those.
 */
public interface OrderBook {
  /** For demand that has neither order numbers nor priorities. */
  OrderBook NONE = products -> List.of();

  /** The lines of some products that are due by the end of the horizon, as the table has them. */
  List<CustomerOrder> linesOf(Set<String> products);
}
