package io.github.lsms.app.report;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The pictures of a plan. */
final class PlanCharts {
  private static final int HEAT_LABELS = 10;

  private final Plan plan;
  private final Instance instance;
  private final List<String> labels;

  PlanCharts(Plan plan) {
    this.plan = plan;
    instance = plan.instance();
    labels = instance.periodLabels();
  }

  List<Object> machines() {
    List<Object> charts = new ArrayList<>();
    for (Machine machine : instance.machines()) {
      charts.add(
          new Chart(machine.name(), labels)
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
                  machine.maxUnitTime())
              .view());
    }
    return charts;
  }

  List<Object> totals() {
    Chart all =
        new Chart("All products", labels)
            .bars(
                "Finished",
                "made",
                total((product, t) -> product.isBought() ? 0 : plan.finished(product, t)))
            .line("Demand", "demand", total((product, t) -> product.demand().at(t)));
    Chart stock = new Chart("Finished stock", labels).bars("Stock", "stock", plan.totalStock());
    Chart wip = new Chart("Work in process", labels).bars("WIP", "wip", plan.totalWip());
    if (instance.products().stream().anyMatch(product -> product.backlogCost().isPresent())) {
      stock.line("Backlog", "speed", total(plan::backlog));
    }
    instance.maxStock().ifPresent(limit -> stock.limit("Limit", limit));
    instance.maxWip().ifPresent(limit -> wip.limit("Limit", limit));
    return List.of(all.view(), stock.view(), wip.view());
  }

  private Series total(ToDoubleBiFunction<Product, Integer> part) {
    return Series.tabulate(
        labels.size(),
        t ->
            instance.products().stream()
                .mapToDouble(product -> part.applyAsDouble(product, t))
                .sum());
  }

  List<Object> products() {
    List<Object> charts = new ArrayList<>();
    for (Product product : instance.products()) {
      Chart chart =
          new Chart(product.name(), labels)
              .bars(
                  product.isBought() ? "Ordered" : "Finished",
                  "made",
                  Series.tabulate(labels.size(), t -> plan.finished(product, t)))
              .line("Demand", "demand", product.demand())
              .line("Stock", "stock", plan.stock(product));
      if (!instance.parents(product).isEmpty()) {
        chart.line("Drawn by parents", "wip", plan.drawn(product));
      }
      if (product.leadTime() > 0 || !product.receipts().isZero()) {
        chart.bars("Arrives", "c5", plan.arrivals(product));
      }
      if (!plan.lost(product).isZero()) {
        chart.line("Lost", "speed", plan.lost(product));
      }
      product.maxStock().ifPresent(limit -> chart.limit("Stock limit", limit));
      charts.add(chart.view());
    }
    return charts;
  }

  Map<String, Object> heatMap() {
    boolean roomy = labels.size() <= 31;
    List<Object> rows = new ArrayList<>();
    for (Machine machine : instance.machines()) {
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
