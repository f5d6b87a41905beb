package io.github.lsms.app.demand;

import java.util.List;
import java.util.Set;

/**
 * The customers' orders behind the demand. Few are ever asked for, so the table is read again for
 * those.
 */
public interface OrderBook {
  /** For demand that has no order numbers. */
  OrderBook NONE = products -> List.of();

  /**
   * One line of an order.
   *
   * @param order empty if the line has no number
   * @param period from 1
   */
  record Line(String order, String product, int period, double units) {}

  /** The lines of some products within the horizon, by due date and then as the table has them. */
  List<Line> linesOf(Set<String> products);
}
