package io.github.lsms.app.briefing;

import io.github.lsms.app.demand.OrderBook;
import io.github.lsms.app.demand.OutsideDemand;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.timetable.WorkingPeriods;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What the week's tables say beyond the instance: the shifts, whose orders the demand is, and what
 * is due outside the horizon.
 */
public record Background(
    Optional<WorkingPeriods> periods, OrderBook orders, List<OutsideDemand> outside) {
  public static final Background NONE = new Background(Optional.empty(), OrderBook.NONE, List.of());

  /**
   * The order lines of some products. Without numbers or priorities, only what is overdue has a
   * line of its own.
   */
  public List<CustomerOrder> linesOf(Set<String> products) {
    List<CustomerOrder> lines = products.isEmpty() ? List.of() : orders.linesOf(products);
    return !lines.isEmpty()
        ? lines
        : outside.stream()
            .filter(
                demand ->
                    demand.isOverdue() && demand.units() > 0 && products.contains(demand.product()))
            .map(
                demand ->
                    CustomerOrder.of("", demand.product(), demand.units(), 1 + demand.periods())
                        .withDueDate(demand.date()))
            .toList();
  }
}
