package io.github.lsms.app.report;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Summary;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The pictures of a plan. */
final class PlanCharts {
  private static final int HEAT_LABELS = 10;
  private static final int MOST_HEAT_PERIODS = 750;
  private static final int MOST_HEAT_CELLS = 20_000;

  private final Plan plan;
  private final Instance instance;
  private final List<String> labels;

  PlanCharts(Plan plan) {
    this.plan = plan;
    instance = plan.instance();
    labels = instance.periodLabels();
  }

  Chart speed(Machine machine) {
    return new Chart(machine.name(), labels)
        .bars("Load", "made", plan.load(machine))
        .limit(
            "Most at full speed",
            Series.tabulate(
                labels.size(),
                t ->
                    (instance.capacity(machine).at(t)
                            + plan.overtime(machine).at(t)
                            - plan.setupMinutes(machine).at(t))
                        / machine.minUnitTime()))
        .lineOnRight(
            "Minutes per unit",
            plan.unitTime(machine),
            machine.minUnitTime(),
            machine.maxUnitTime());
  }

  Chart states(Machine machine) {
    return new Chart(
            machine.name()
                + ": "
                + Figures.count(Math.round(Summary.sum(plan.starts(machine))), "start"),
            labels)
        .bars("On", "made", plan.on(machine))
        .line(
            "Share of its minutes in use",
            "demand",
            Series.tabulate(labels.size(), t -> plan.utilisation(machine, t)));
  }

  Chart use(Resource resource) {
    return new Chart(resource.name(), labels)
        .bars("Use", "made", plan.use(resource))
        .limit("Capacity", resource.capacity());
  }

  List<Chart> totals() {
    Chart all =
        new Chart("All products", labels)
            .bars(
                "Finished",
                "made",
                total((product, t) -> product.isBought() ? 0 : plan.finished(product, t)))
            .line("Demand", "demand", total((product, t) -> product.demand().at(t)));
    Chart stock = new Chart("Finished stock", labels).bars("Stock", "stock", plan.totalStock());
    Chart wip = new Chart("Work in process", labels).bars("WIP", "wip", plan.totalWip());
    if (instance.products().stream().anyMatch(product -> !plan.backlog(product).isZero())) {
      stock.line("Backlog", "speed", total(plan::backlog));
    }
    instance.maxStock().ifPresent(limit -> stock.limit("Limit", limit));
    instance.maxWip().ifPresent(limit -> wip.limit("Limit", limit));
    return List.of(all, stock, wip);
  }

  private Series total(ToDoubleBiFunction<Product, Integer> part) {
    return Series.tabulate(
        labels.size(),
        t ->
            instance.products().stream()
                .mapToDouble(product -> part.applyAsDouble(product, t))
                .sum());
  }

  Chart product(Product product) {
    Chart chart =
        new Chart(product.name(), labels)
            .bars(
                product.isBought() ? "Ordered" : "Finished",
                "made",
                Series.tabulate(labels.size(), t -> plan.finished(product, t)))
            .line("Stock", "stock", plan.stock(product));
    if (!product.demand().isZero()) {
      chart.line("Demand", "demand", product.demand());
    }
    if (!plan.backlog(product).isZero()) {
      chart.line("Backlog", "c4", plan.backlog(product));
    }
    if (!instance.parents(product).isEmpty()) {
      chart.line("Drawn by parents", "wip", plan.drawn(product));
    }
    if (product.leadTime() > 0 || !product.receipts().isZero()) {
      chart.bars("Arrives", "c5", plan.arrivals(product));
    }
    if (!plan.lost(product).isZero()) {
      chart.line("Lost", "speed", plan.lost(product));
    }
    if (!product.safetyStock().isZero()) {
      chart.line("Safety stock", "c6", product.safetyStock());
    }
    product.maxStock().ifPresent(limit -> chart.limit("Stock limit", limit));
    return chart;
  }

  /** Of the machines that come first, if not all fit. */
  Map<String, Object> heatMap(List<Machine> machines) {
    List<String> labels = this.labels.subList(0, Math.min(MOST_HEAT_PERIODS, this.labels.size()));
    Set<String> fitting =
        machines.stream()
            .limit(MOST_HEAT_CELLS / labels.size())
            .map(Machine::name)
            .collect(Collectors.toSet());
    boolean roomy = labels.size() <= 31;
    List<Object> rows = new ArrayList<>();
    for (Machine machine :
        instance.machines().stream().filter(each -> fitting.contains(each.name())).toList()) {
      List<Object> cells =
          IntStream.rangeClosed(1, labels.size())
              .mapToObj(t -> heatCell(machine, t, roomy))
              .toList();
      rows.add(Map.of("name", machine.name(), "cells", cells));
    }
    int longest = labels.stream().mapToInt(String::length).max().orElse(1);
    int shown = Math.max(2, Math.min(HEAT_LABELS, 100 / longest));
    int every = roomy && longest * labels.size() <= 130 ? 1 : (labels.size() + shown - 1) / shown;
    List<Object> heads = new ArrayList<>();
    for (int t = 0; t < labels.size(); t += every) {
      int span = Math.min(every, labels.size() - t);
      heads.add(Map.of("span", span, "text", span == every ? labels.get(t) : ""));
    }
    return Map.of(
        "cuts",
        labels.size() < this.labels.size() || fitting.size() < machines.size()
            ? List.of(
                "These are the "
                    + fitting.size()
                    + " busiest machines, in the first "
                    + labels.size()
                    + " periods.")
            : List.of(),
        "heads",
        heads,
        "rows",
        rows,
        "periods",
        labels.size(),
        "style",
        every == 1 ? "centred" : "dense");
  }

  private Object heatCell(Machine machine, int period, boolean roomy) {
    boolean closed = instance.capacity(machine).at(period) + plan.overtime(machine).at(period) == 0;
    double share = plan.fullSpeedUtilisation(machine, period);
    String percent = closed ? "\u2013" : Long.toString(Math.round(100 * share));
    String style =
        closed
            ? "closed"
            : share >= 1 - 1e-6 ? "full" : "h" + Math.min(4, Math.round(100 * share) / 20);
    String hint = labels.get(period - 1) + ": " + (closed ? "closed" : percent + "%");
    return Map.of("style", style, "text", roomy ? percent : "", "hint", hint);
  }
}
