package io.github.lsms.app.briefing;

import io.github.lsms.app.calendar.Shifts;
import io.github.lsms.app.display.Table;
import io.github.lsms.model.Machine;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.ProductionOrder;
import io.github.lsms.solve.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result as the lists that every output shows. All but {@link #result} need a plan. */
public final class Briefing {
  public static final String NOT_SYNCHRONISED =
      "Machines are not synchronised within a period: an order may start before the step or the part that it needs is finished in that period.";

  private static final double FULL = 0.995;

  private final Result result;
  private final Background background;
  private @Nullable Exceptions exceptions;
  private @Nullable List<Busy> machines;

  public Briefing(Result result, Background background) {
    this.result = result;
    this.background = background;
  }

  public Result result() {
    return result;
  }

  private Plan plan() {
    return result.plan().orElseThrow();
  }

  private String label(int period) {
    return result.instance().periodLabels().get(period - 1);
  }

  public Exceptions exceptions() {
    if (exceptions == null) {
      exceptions = new Exceptions(result, plan(), background);
    }
    return exceptions;
  }

  /** Each machine's orders of one period, in their sequence. The first period's come first. */
  public List<List<ProductionOrder>> queues() {
    List<List<ProductionOrder>> queues = new ArrayList<>();
    for (ProductionOrder order : plan().productionOrders()) {
      if (order.place() == 1) {
        queues.add(new ArrayList<>());
      }
      queues.get(queues.size() - 1).add(order);
    }
    queues.sort(Comparator.comparingInt(orders -> orders.get(0).period()));
    return queues;
  }

  public Listing productionOrders() {
    List<List<Object>> rows = new ArrayList<>();
    for (List<ProductionOrder> orders : queues()) {
      double[] minutes =
          orders.stream()
              .mapToDouble(order -> order.changeoverMinutes() + order.runningMinutes())
              .toArray();
      List<Shifts.Span> times =
          background
              .timetable()
              .map(
                  table -> table.schedule(orders.get(0).machine(), orders.get(0).period(), minutes))
              .orElse(List.of());
      for (ProductionOrder order : orders) {
        int k = order.place() - 1;
        rows.add(
            List.of(
                order.machine().name(),
                label(order.period()),
                order.place(),
                order.product().name(),
                order.quantity(),
                order.unitTime(),
                order.changeoverMinutes(),
                order.runningMinutes(),
                times.isEmpty() ? "" : times.get(k).start(),
                times.isEmpty() ? "" : times.get(k).end()));
      }
    }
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
                "Start",
                "End"),
            4,
            rows)
        .trimmed();
  }

  public Listing purchaseOrders() {
    return new Listing(
        "Purchase orders",
        List.of("Product", "Order in", "Arrives in", "Quantity", "Cost"),
        3,
        plan().purchaseOrders().stream()
            .map(
                order ->
                    List.<Object>of(
                        order.product().name(),
                        label(order.period()),
                        label(order.arrivalPeriod()),
                        order.quantity(),
                        order.cost()))
            .toList());
  }

  /**
   * How much of its time a machine needs at full speed.
   *
   * @param share of all its minutes, overtime included
   * @param fullPeriods those in which it is 100% busy, when rounded
   */
  public record Busy(Machine machine, double share, long fullPeriods) {}

  /** The busiest first. */
  public List<Busy> machines() {
    if (machines == null) {
      machines =
          result.instance().machines().stream()
              .map(this::busy)
              .sorted(Comparator.comparingDouble(busy -> -busy.share()))
              .toList();
    }
    return machines;
  }

  private Busy busy(Machine machine) {
    Plan plan = plan();
    double open = 0;
    double needed = 0;
    long full = 0;
    for (int t = 1; t <= plan.instance().periods(); t++) {
      double minutes = plan.instance().capacity(machine).at(t) + plan.overtime(machine).at(t);
      double share = plan.fullSpeedUtilisation(machine, t);
      open += minutes;
      needed += share * minutes;
      full += share >= FULL ? 1 : 0;
    }
    return new Busy(machine, open > 0 ? needed / open : 0, full);
  }

  public Table busiest(int most) {
    return new Table(
        "Busiest machines",
        List.of("Machine", "Busy", "Full periods"),
        1,
        machines().stream()
            .limit(most)
            .map(
                busy ->
                    List.of(
                        busy.machine().name(),
                        Math.round(100 * busy.share()) + "%",
                        Long.toString(busy.fullPeriods())))
            .toList());
  }
}
