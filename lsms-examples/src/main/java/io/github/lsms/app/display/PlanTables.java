package io.github.lsms.app.display;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.ProductionOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan as tables with a column for each period. Steps that move together share a row. */
public final class PlanTables {
  private final Plan plan;
  private final Instance instance;

  private PlanTables(Plan plan) {
    this.plan = plan;
    this.instance = plan.instance();
  }

  public static List<Table> of(Plan plan) {
    PlanTables tables = new PlanTables(plan);
    return Stream.of(
            tables.production(),
            tables.purchases(),
            tables.speeds(),
            tables.energy(),
            tables.components(),
            tables.stocks())
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private Table production() {
    List<Line> rows = new ArrayList<>();
    for (Product product : instance.products()) {
      List<Machine> route = instance.route(product);
      Predicate<Machine> shared = step -> product.alternates().containsKey(step.name());
      for (int first = 0, next = 1; next <= route.size(); next++) {
        if (next == route.size()
            || route.get(next).hasWipBuffer()
            || shared.test(route.get(next))
            || shared.test(route.get(first))) {
          String together = String.join(", ", product.route().subList(first, next));
          for (Machine maker : instance.machines(product, route.get(first))) {
            rows.add(
                new Line(
                    product.name(),
                    next - first > 1 ? together : maker.name(),
                    plan.production(product, maker)));
          }
          first = next;
        }
      }
    }
    return table("Production (units)", "Product", "On", rows);
  }

  /** The orders of the machines that have sequences. */
  public static Table sequences(Plan plan) {
    Instance instance = plan.instance();
    boolean any = instance.machines().stream().anyMatch(Machine::hasSequence);
    return new Table(
        "Sequences",
        List.of("Machine", "Period", "Product", "Place", "Units", "Changeover minutes"),
        3,
        (any ? plan.productionOrders() : List.<ProductionOrder>of())
            .stream()
                .filter(order -> order.machine().hasSequence())
                .map(
                    order ->
                        List.of(
                            order.machine().name(),
                            instance.periodLabels().get(order.period() - 1),
                            order.product().name(),
                            Integer.toString(order.place()),
                            Figures.quantity(order.quantity()),
                            Figures.quantity(order.changeoverMinutes())))
                .toList());
  }

  private Table purchases() {
    return table(
        "Purchases (units)",
        "Product",
        "",
        instance.products().stream()
            .filter(Product::isBought)
            .map(product -> new Line(product.name(), "ordered", plan.bought(product)))
            .toList());
  }

  private Table speeds() {
    List<Line> rows = new ArrayList<>();
    for (Machine machine : instance.machines()) {
      if (machine.minUnitTime() < machine.maxUnitTime()) {
        rows.add(new Line(machine.name(), "minutes per unit", plan.unitTime(machine)));
      }
      rows.add(new Line(machine.name(), "load", plan.load(machine)));
      if (!plan.setupMinutes(machine).isZero()) {
        rows.add(new Line(machine.name(), "setup minutes", plan.setupMinutes(machine)));
      }
      if (!plan.overtime(machine).isZero()) {
        rows.add(new Line(machine.name(), "overtime minutes", plan.overtime(machine)));
      }
    }
    return table("Speeds and loads", "Machine", "", rows);
  }

  private Table energy() {
    List<Line> rows = new ArrayList<>();
    for (Machine machine : instance.machines()) {
      if (machine.power().isPresent()) {
        rows.add(new Line(machine.name(), "kWh", plan.energy(machine)));
        rows.add(new Line(machine.name(), "cost", Summary.energyCost(plan, machine)));
      }
    }
    instance
        .energyPrice()
        .filter(prices -> !rows.isEmpty())
        .ifPresent(
            prices -> rows.add(new Line("Price", "per MWh", prices.map(price -> 1000 * price))));
    return table("Energy", "Machine", "", rows);
  }

  private Table components() {
    List<Line> rows = new ArrayList<>();
    for (Product part : instance.products()) {
      if (!instance.parents(part).isEmpty()) {
        rows.add(new Line(part.name(), "own demand", part.demand()));
        rows.add(new Line(part.name(), "drawn by parents", plan.drawn(part)));
      }
    }
    return table("Components (units)", "Part", "", rows);
  }

  private Table stocks() {
    List<Line> rows = new ArrayList<>();
    Series none = Series.of(new double[instance.periods()]);
    for (Product product : instance.products()) {
      Map<String, Series> held = new LinkedHashMap<>();
      instance
          .route(product)
          .forEach(machine -> held.put("WIP at " + machine, plan.wip(product, machine)));
      held.put(
          "arrivals",
          product.leadTime() > 0 || !product.receipts().isZero() ? plan.arrivals(product) : none);
      held.put("stock", plan.stock(product));
      held.put("backlog", plan.backlog(product));
      held.put("lost sales", plan.lost(product));
      held.values().removeIf(none::equals);
      held.forEach((what, series) -> rows.add(new Line(product.name(), what, series)));
    }
    return table(
        "Stock, WIP and backlog at the end of each period, where there is any",
        "Product",
        "",
        rows);
  }

  private record Line(String name, String what, Series values) {}

  private List<String> spelled(Line line) {
    return Stream.concat(
            Stream.of(line.name, line.what),
            IntStream.rangeClosed(1, instance.periods())
                .mapToObj(t -> Figures.quantity(line.values.at(t))))
        .toList();
  }

  private Table table(String title, String first, String second, List<Line> rows) {
    return new Table(
        title,
        Stream.concat(Stream.of(first, second), instance.periodLabels().stream()).toList(),
        2,
        Table.lazily(rows, this::spelled));
  }
}
