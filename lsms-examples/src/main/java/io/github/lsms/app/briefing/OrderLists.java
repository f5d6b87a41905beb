package io.github.lsms.app.briefing;

import io.github.lsms.app.display.Figures;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.explain.Explanation;
import io.github.lsms.explain.Peg;
import io.github.lsms.model.Machine;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PurchaseOrder;
import io.github.lsms.timetable.TimedOrder;
import io.github.lsms.timetable.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The orders to release, with their times and the customers' orders that they serve. */
public final class OrderLists {
  /** So many customers' orders are named for one lot. */
  private static final int NAMED = 3;

  private final Timetable timetable;
  private final Plan plan;
  private final Optional<Explanation> pegging;

  /** There is no pegging where the demand has no order numbers. */
  OrderLists(Timetable timetable, Optional<Explanation> pegging) {
    this.timetable = timetable;
    this.plan = timetable.plan();
    this.pegging = pegging;
  }

  private String label(int period) {
    return plan.instance().periodLabels().get(period - 1);
  }

  /** By period and machine. Only the first so many say whom they serve, since that takes time. */
  public Listing production(int pegged) {
    Map<String, Integer> ranks = new HashMap<>();
    plan.instance().machines().forEach(machine -> ranks.put(machine.name(), ranks.size()));
    Map<List<Object>, Integer> places = new HashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    for (TimedOrder order :
        timetable.orders().stream()
            .filter(each -> each.machine().isPresent())
            .sorted(
                Comparator.comparingInt(TimedOrder::period)
                    .thenComparing(
                        each -> ranks.getOrDefault(each.machine().orElseThrow().name(), 0)))
            .toList()) {
      Machine machine = order.machine().orElseThrow();
      rows.add(
          List.of(
              machine.name(),
              label(order.period()),
              places.merge(List.of(machine.name(), order.period()), 1, Integer::sum),
              order.product().name(),
              order.quantity(),
              speeds(order),
              order.setupMinutes(),
              order.runningMinutes(),
              time(order, order.setupStart()),
              order.setupMinutes() > 0 ? time(order, order.start()) : "",
              time(order, order.end()),
              rows.size() < pegged
                  ? served(
                      why ->
                          why.ordersServedBy(order.product(), machine, order.period(), NAMED + 1))
                  : ""));
    }
    String unit = timetable.periods().isPresent() ? "" : " (minute of the period)";
    return new Listing(
            "Production orders",
            List.of(
                "Machine",
                "Period",
                "Place",
                "Product",
                "Quantity",
                "Minutes per unit",
                "Changeover minutes",
                "Running minutes",
                "Start" + unit,
                "First unit" + unit,
                "End" + unit,
                "For orders"),
            4,
            rows)
        .trimmed();
  }

  private Object speeds(TimedOrder order) {
    List<TimedOrder.Speed> speeds = order.speeds();
    return speeds.size() == 1
        ? (Object) speeds.get(0).unitTime()
        : speeds.stream()
            .map(
                speed ->
                    Figures.quantity(speed.quantity())
                        + " at "
                        + Figures.quantity(speed.unitTime()))
            .collect(Collectors.joining(", then "));
  }

  /** A date to the minute, or without a calendar the minutes since the order's period began. */
  private Object time(TimedOrder order, double minute) {
    return timetable
        .dateOf(Math.rint(minute))
        .map(Object.class::cast)
        .orElse(minute - timetable.periodStart(order.period()));
  }

  private String served(Function<Explanation, Map<CustomerOrder, Double>> ask) {
    Set<CustomerOrder> lines = pegging.map(ask).orElse(Map.of()).keySet();
    String numbers =
        lines.stream()
            .limit(NAMED)
            .map(CustomerOrder::number)
            .filter(number -> !number.isEmpty())
            .distinct()
            .collect(Collectors.joining(", "));
    return numbers + (lines.size() > NAMED && !numbers.isEmpty() ? " and more" : "");
  }

  /**
   * Only the first so many purchases say whom they serve. With a calendar, each has the working
   * days on which to place and to expect it.
   */
  public Listing purchases(int pegged) {
    IntFunction<Object> day =
        period -> timetable.periods().<Object>map(dates -> dates.workingDay(period)).orElse("");
    List<List<Object>> rows = new ArrayList<>();
    for (PurchaseOrder order : plan.purchaseOrders()) {
      rows.add(
          List.of(
              order.product().name(),
              label(order.period()),
              label(order.arrivalPeriod()),
              order.quantity(),
              order.cost(),
              day.apply(order.period()),
              day.apply(order.arrivalPeriod()),
              rows.size() < pegged ? served(why -> why.ordersServedBy(order, NAMED + 1)) : ""));
    }
    return new Listing(
            "Purchase orders",
            List.of(
                "Product",
                "Order in",
                "Arrives in",
                "Quantity",
                "Cost",
                "Place on",
                "Expect on",
                "For orders"),
            3,
            rows)
        .trimmed();
  }

  /**
   * What serves each of some orders, down the bill. It ends with the order that takes it beyond so
   * many rows.
   */
  public Listing supply(String title, List<String> numbers, int mostRows) {
    List<List<Object>> rows = new ArrayList<>();
    for (int k = 0; k < numbers.size() && rows.size() < mostRows; k++) {
      for (Peg peg : pegging.orElseThrow().supplyOf(numbers.get(k))) {
        String source =
            switch (peg.source()) {
              case STOCK -> peg.machine().isPresent() ? "Work in process" : "Stock";
              case RECEIPT -> "Receipt";
              case LOT -> "Lot";
              case PURCHASE -> "Purchase";
            };
        rows.add(
            List.of(
                numbers.get(k),
                peg.product().name(),
                source,
                peg.machine().map(Machine::name).orElse(""),
                peg.period() == 0 ? "" : label(peg.period()),
                peg.quantity()));
      }
    }
    return new Listing(
            title, List.of("Order", "Product", "From", "Machine", "Period", "Units"), 5, rows)
        .trimmed();
  }
}
