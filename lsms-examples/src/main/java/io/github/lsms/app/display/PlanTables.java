package io.github.lsms.app.display;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    return Stream.of(tables.production(), tables.speeds(), tables.stocks())
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private Table production() {
    List<List<String>> rows = new ArrayList<>();
    for (Product product : instance.products()) {
      List<Machine> route = instance.route(product);
      for (int first = 0, next = 1; next <= route.size(); next++) {
        if (next == route.size() || route.get(next).hasWipBuffer()) {
          String machines = String.join(", ", product.route().subList(first, next));
          rows.add(row(product.name(), machines, plan.production(product, route.get(first))));
          first = next;
        }
      }
    }
    return table("Production (units)", "Product", "On", rows);
  }

  private Table speeds() {
    List<List<String>> rows = new ArrayList<>();
    for (Machine machine : instance.machines()) {
      rows.add(row(machine.name(), "minutes per unit", plan.unitTime(machine)));
      rows.add(row(machine.name(), "load", plan.load(machine)));
    }
    return table("Speeds", "Machine", "", rows);
  }

  private Table stocks() {
    List<List<String>> rows = new ArrayList<>();
    Series none = Series.of(new double[instance.periods()]);
    for (Product product : instance.products()) {
      Map<String, Series> held = new LinkedHashMap<>();
      instance
          .route(product)
          .forEach(machine -> held.put("WIP at " + machine, plan.wip(product, machine)));
      held.put("stock", plan.stock(product));
      held.put("backlog", plan.backlog(product));
      held.values().removeIf(none::equals);
      held.forEach((what, series) -> rows.add(row(product.name(), what, series)));
    }
    return table(
        "Stock, WIP and backlog at the end of each period, where there is any",
        "Product",
        "",
        rows);
  }

  private List<String> row(String name, String what, Series values) {
    List<String> row = new ArrayList<>(List.of(name, what));
    for (int t = 1; t <= instance.periods(); t++) {
      row.add(Figures.quantity(values.at(t)));
    }
    return row;
  }

  private Table table(String title, String first, String second, List<List<String>> rows) {
    return new Table(
        title,
        Stream.concat(Stream.of(first, second), instance.periodLabels().stream()).toList(),
        2,
        rows);
  }
}
