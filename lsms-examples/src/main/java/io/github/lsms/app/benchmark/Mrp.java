package io.github.lsms.app.benchmark;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Material requirements planning as an ERP system runs it: level by level, each product with Wagner
 * and Whitin's lots for its net need. A capacity repair then makes earlier what does not fit a
 * machine. It uses no alternates, and plans no lateness, so its plan can break rules on a tight
 * plant.
 */
final class Mrp {
  private static final double NOISE = 1e-9;
  private final Instance plant;
  private final int periods;
  private final Map<String, double[]> lots = new HashMap<>();

  /** Each machine's minutes so far, at full speed. */
  private final Map<String, double[]> minutes = new HashMap<>();

  private Mrp(Instance plant) {
    this.plant = plant;
    periods = plant.periods();
    plant.machines().forEach(machine -> minutes.put(machine.name(), new double[periods + 1]));
  }

  static Plan of(Instance plant) {
    Map<String, Integer> depths = new HashMap<>();
    Map<Integer, List<Product>> levels = new TreeMap<>();
    for (Product product : plant.productsParentsFirst()) {
      int depth =
          plant.parents(product).stream()
              .mapToInt(parent -> requireNonNull(depths.get(parent.name())) + 1)
              .max()
              .orElse(0);
      depths.put(product.name(), depth);
      levels.computeIfAbsent(depth, absent -> new ArrayList<>()).add(product);
    }
    Mrp run = new Mrp(plant);
    for (List<Product> level : levels.values()) {
      level.forEach(run::size);
      run.repair(level);
    }
    Plan.Builder plan = Plan.builder(plant);
    plant
        .products()
        .forEach(
            product ->
                plan.production(
                    product, Series.tabulate(plant.periods(), t -> run.lots(product)[t])));
    return plan.build();
  }

  private double[] lots(Product product) {
    return lots.computeIfAbsent(product.name(), absent -> new double[periods + 1]);
  }

  /** What must have been made by each period. */
  private double[] netNeed(Product product) {
    double[] upTo = new double[periods + 1];
    double gross = product.openingBacklog() - product.openingStock();
    for (int t = 1; t <= periods; t++) {
      gross += product.demand().at(t);
      for (Product parent : plant.parents(product)) {
        gross += requireNonNull(parent.components().get(product.name())) * lots(parent)[t];
      }
      upTo[t] =
          Math.max(
              upTo[t - 1], gross + Math.max(product.minStock().at(t), product.safetyStock().at(t)));
    }
    return upTo;
  }

  private void size(Product product) {
    double[] upTo = netNeed(product);
    double setup =
        plant.route(product).stream()
            .mapToDouble(machine -> product.setupCost(machine).at(1))
            .sum();
    // The least cost from each period on, and the last period that its first lot serves.
    double[] least = new double[periods + 2];
    int[] until = new int[periods + 1];
    for (int t = periods; t >= 1; t--) {
      least[t] = Double.POSITIVE_INFINITY;
      double cost = 0;
      for (int last = t; last <= periods; last++) {
        cost += product.holdingCost() * (last - t) * (upTo[last] - upTo[last - 1]);
        double whole = cost + (upTo[last] > upTo[t - 1] ? setup : 0) + least[last + 1];
        if (whole < least[t]) {
          least[t] = whole;
          until[t] = last;
        }
      }
    }
    double made = 0;
    for (int t = 1; t <= periods; t = until[t] + 1) {
      if (upTo[until[t]] > made + NOISE) {
        change(product, t, roundUp(product, Math.max(product.minLot(), upTo[until[t]] - made)));
        made += lots(product)[t];
      }
    }
  }

  private static double roundUp(Product product, double units) {
    double multiple = product.lotMultiple().orElse(0);
    return multiple > 0 ? multiple * Math.ceil(units / multiple - NOISE) : units;
  }

  private void change(Product product, int period, double more) {
    double old = lots(product)[period];
    lots(product)[period] += more;
    for (Machine machine : plant.route(product)) {
      requireNonNull(minutes.get(machine.name()))[period] +=
          more * product.work(machine) * machine.minUnitTime()
              + product.setupTime(machine) * (Math.signum(old + more) - Math.signum(old));
    }
  }

  /** Those that are cheapest to keep for their minutes go first. */
  private void repair(List<Product> level) {
    Map<Machine, List<Product>> users = new LinkedHashMap<>();
    level.forEach(
        product ->
            plant
                .route(product)
                .forEach(
                    machine ->
                        users.computeIfAbsent(machine, absent -> new ArrayList<>()).add(product)));
    users.forEach(
        (machine, products) ->
            products.sort(
                Comparator.comparingDouble(
                    product -> product.holdingCost() / product.work(machine))));
    for (int t = periods; t > 1; t--) {
      for (Map.Entry<Machine, List<Product>> entry : users.entrySet()) {
        for (Product product : entry.getValue()) {
          relieve(entry.getKey(), product, t);
        }
      }
    }
  }

  private void relieve(Machine machine, Product product, int t) {
    double over =
        requireNonNull(minutes.get(machine.name()))[t]
            - plant.capacity(machine).at(t)
            - machine.maxOvertime().at(t);
    double lot = lots(product)[t];
    if (over > NOISE && lot > 0) {
      double units =
          roundUp(
              product,
              Math.max(product.minLot(), over / product.work(machine) / machine.minUnitTime()));
      units = lot - units < product.minLot() + NOISE ? lot : units;
      change(product, t, -units);
      change(product, t - 1, units);
    }
  }
}
