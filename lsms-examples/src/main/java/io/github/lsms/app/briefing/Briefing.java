package io.github.lsms.app.briefing;

import io.github.lsms.app.demand.OrderBook;
import io.github.lsms.app.demand.OutsideDemand;
import io.github.lsms.app.display.Table;
import io.github.lsms.explain.Explanation;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import io.github.lsms.timetable.Timetable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result as the lists that every output shows. All but {@link #result} need a plan. */
public final class Briefing {

  private static final double FULL = 0.995;

  private final Result result;
  private final Background background;
  private @Nullable Exceptions exceptions;
  private @Nullable Timetable timetable;
  private @Nullable Actions actions;
  private @Nullable Explanation ofLateOrders;
  private @Nullable Explanation ofAllOrders;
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

  public Exceptions exceptions() {
    if (exceptions == null) {
      exceptions = new Exceptions(result, explanation().lateOrders(), timetable());
    }
    return exceptions;
  }

  public Timetable timetable() {
    if (timetable == null) {
      timetable =
          result
              .timetable()
              .orElseGet(
                  () ->
                      background
                          .periods()
                          .map(dates -> Timetable.of(plan(), dates))
                          .orElseGet(() -> Timetable.of(plan())));
    }
    return timetable;
  }

  /**
   * It knows the order lines of the products that may be late, which spares reading all the others
   * again.
   */
  private Explanation explanation() {
    if (ofLateOrders == null) {
      ofLateOrders =
          ofAllOrders != null
              ? ofAllOrders
              : explain(
                  Stream.concat(
                      plan().shortfalls().stream().map(late -> late.product().name()),
                      background.outside().stream()
                          .filter(OutsideDemand::isOverdue)
                          .map(OutsideDemand::product)));
    }
    return ofLateOrders;
  }

  /** An explanation that knows every order line, as pegging needs. */
  public Explanation pegging() {
    if (ofAllOrders == null) {
      ofAllOrders = explain(result.instance().products().stream().map(Product::name));
    }
    return ofAllOrders;
  }

  private Explanation explain(Stream<String> products) {
    return Explanation.of(plan(), background.linesOf(products.collect(Collectors.toSet())));
  }

  public Actions actions() {
    if (actions == null) {
      boolean hasReceipts =
          result.instance().products().stream().anyMatch(product -> !product.receipts().isZero());
      actions = new Actions(plan(), hasReceipts ? pegging() : explanation());
    }
    return actions;
  }

  public OrderLists orders() {
    return new OrderLists(
        timetable(),
        background.orders().equals(OrderBook.NONE) ? Optional.empty() : Optional.of(pegging()));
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
