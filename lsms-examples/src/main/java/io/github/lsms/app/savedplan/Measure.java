package io.github.lsms.app.savedplan;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.display.Summary;
import io.github.lsms.app.names.Names;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The series that a saved plan has, by the names that they have in its files. */
enum Measure {
  PRODUCTION("production", "Production"),
  BOUGHT("bought", "Production"),
  /** A product's place in a machine's sequence, from 1; 0 if it has none. */
  SEQUENCE("sequence", "Sequence"),
  UNIT_TIME("unitTime", "Speeds"),
  LOAD("load", "Speeds"),
  DEMAND("demand", "Stock"),
  WIP("wip", "Stock"),
  STOCK("stock", "Stock"),
  BACKLOG("backlog", "Stock"),
  BELOW_SAFETY_STOCK("belowSafetyStock", "Stock"),
  LOST("lost", "Stock"),
  DRAWN("drawn", "Stock"),
  ARRIVALS("arrivals", "Stock"),
  SETUP_MINUTES("setupMinutes", "Speeds"),
  OVERTIME("overtime", "Speeds"),
  ENERGY("energy", "Speeds"),
  ENERGY_COST("energyCost", "Speeds"),
  /** 1 where a machine that switches is on, and else 0. */
  ON("on", "Speeds"),
  /** What is used of a resource, whose name stands where a machine's does. */
  USE("use", "Resources");

  static final Names<Measure> NAMES = new Names<>(List.of(values()), measure -> measure.label);

  final String label;
  final String sheet;

  Measure(String label, String sheet) {
    this.label = label;
    this.sheet = sheet;
  }

  /** Whether all the rest follows from such series. */
  boolean isDecision() {
    return sheet.equals(PRODUCTION.sheet);
  }

  boolean isOfMachine() {
    return sheet.equals(UNIT_TIME.sheet);
  }

  /** Whether it says how a machine is run. */
  boolean isSetting() {
    return this == UNIT_TIME || this == ON;
  }

  /** One series of a plan. A name that does not apply is empty. */
  record Row(Measure measure, String product, String machine, Series values) {}

  static List<Row> rowsOf(Plan plan) {
    Instance instance = plan.instance();
    List<Row> rows = new ArrayList<>();
    for (Product product : instance.products()) {
      List<Machine> route = instance.route(product);
      rows.add(new Row(DEMAND, product.name(), "", product.demand()));
      for (Machine machine : route) {
        if (machine.hasWipBuffer() && !machine.equals(route.get(0))) {
          rows.add(new Row(WIP, product.name(), machine.name(), plan.wip(product, machine)));
        }
        for (Machine maker : instance.machines(product, machine)) {
          rows.add(
              new Row(PRODUCTION, product.name(), maker.name(), plan.production(product, maker)));
        }
      }
      if (product.isBought()) {
        rows.add(new Row(BOUGHT, product.name(), "", plan.bought(product)));
      }
      if (product.leadTime() > 0 || !product.receipts().isZero()) {
        rows.add(new Row(ARRIVALS, product.name(), "", plan.arrivals(product)));
      }
      rows.add(new Row(STOCK, product.name(), "", plan.stock(product)));
      rows.add(new Row(BACKLOG, product.name(), "", plan.backlog(product)));
      if (!product.safetyStock().isZero()) {
        rows.add(new Row(BELOW_SAFETY_STOCK, product.name(), "", plan.belowSafetyStock(product)));
      }
      if (product.lostSaleCost().isPresent()) {
        rows.add(new Row(LOST, product.name(), "", plan.lost(product)));
      }
      if (!instance.parents(product).isEmpty()) {
        rows.add(new Row(DRAWN, product.name(), "", plan.drawn(product)));
      }
    }
    for (Machine machine : instance.machines()) {
      rows.add(new Row(UNIT_TIME, "", machine.name(), plan.unitTime(machine)));
      rows.add(new Row(LOAD, "", machine.name(), plan.load(machine)));
      if (!plan.setupMinutes(machine).isZero()) {
        rows.add(new Row(SETUP_MINUTES, "", machine.name(), plan.setupMinutes(machine)));
      }
      if (!machine.maxOvertime().isZero()) {
        rows.add(new Row(OVERTIME, "", machine.name(), plan.overtime(machine)));
      }
      if (machine.power().isPresent()) {
        rows.add(new Row(ENERGY, "", machine.name(), plan.energy(machine)));
        rows.add(new Row(ENERGY_COST, "", machine.name(), Summary.energyCost(plan, machine)));
      }
      if (machine.switches()) {
        rows.add(new Row(ON, "", machine.name(), plan.on(machine)));
      }
      if (machine.hasSequence()) {
        rows.addAll(placesOn(plan, machine));
      }
    }
    instance
        .resources()
        .forEach(resource -> rows.add(new Row(USE, "", resource.name(), plan.use(resource))));
    return rows;
  }

  private static List<Row> placesOn(Plan plan, Machine machine) {
    int periods = plan.instance().periods();
    Map<String, double[]> places = new LinkedHashMap<>();
    plan.instance()
        .products(machine)
        .forEach(product -> places.put(product.name(), new double[periods]));
    for (int t = 1; t <= periods; t++) {
      int place = 0;
      for (Product product : plan.sequence(machine, t)) {
        requireNonNull(places.get(product.name()))[t - 1] = ++place;
      }
    }
    return places.entrySet().stream()
        .map(row -> new Row(SEQUENCE, row.getKey(), machine.name(), Series.of(row.getValue())))
        .toList();
  }
}
