package io.github.lsms.contract;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Seeded plants of the kinds on which a first plan is hard to find. */
public final class TightPlants {
  private static final int LEVELS = 4;

  private final Random random;
  private final int periods;
  private final List<Machine> machines = new ArrayList<>();
  private final Map<String, Product.Builder> products = new LinkedHashMap<>();
  private final Map<String, double[]> lots = new HashMap<>();

  private TightPlants(int periods, long seed) {
    this.periods = periods;
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /**
   * A bill of four levels with every rule, whose limits leave little more room than a hidden plan
   * needs. That plan is returned.
   */
  public static Plan aroundAPlan(int items, int periods, long seed) {
    return new TightPlants(periods, seed).aroundAPlan(items);
  }

  /**
   * A shop that makes to order and is overloaded. Each order is a product with a route, and may be
   * late beyond the horizon.
   */
  public static Instance jobShop(int orders, int periods, long seed) {
    return new TightPlants(periods, seed).jobShop(orders);
  }

  private Instance jobShop(int orders) {
    List<Machine> shop =
        IntStream.range(0, 6)
            .mapToObj(
                m ->
                    Machine.named("M" + m)
                        .unitTime(1)
                        .wipBuffer()
                        .capacity(
                            Series.tabulate(
                                periods, t -> t % 7 == 0 ? 0 : 160.0 * orders / periods))
                        .build())
            .toList();
    List<Product> all = new ArrayList<>();
    for (int i = 0; i < orders; i++) {
      List<Machine> route = new ArrayList<>(shop);
      Collections.shuffle(route, random);
      int due = 1 + random.nextInt(periods);
      int units = 5 + random.nextInt(60);
      Product blank =
          Product.named("Blank" + i)
              .route(route.get(0), route.get(1))
              .noDemand()
              .lotMultiple(1)
              .leadTime(random.nextInt(2))
              .setupCost(20)
              .holdingCost(0.1)
              .wipHoldingCost(0.1)
              .work(route.get(0), 1 + random.nextInt(15))
              .build();
      Product plated =
          Product.named("Plated" + i)
              .bought()
              .noDemand()
              .component(blank, 1)
              .lotMultiple(1)
              .leadTime(1)
              .setupCost(40)
              .holdingCost(0.2)
              .build();
      Product job =
          Product.named("Job" + i)
              .route(route.get(2), route.get(3))
              .component(plated, 1)
              .lotMultiple(1)
              .setupCost(20)
              .setupTime(5)
              .holdingCost(0.3)
              .wipHoldingCost(0.2)
              .work(route.get(2), 1 + random.nextInt(15))
              .backlogCost(4)
              .closingBacklogCost(60)
              .demand(Series.tabulate(periods, t -> t == due ? units : 0))
              .build();
      all.addAll(List.of(job, plated, blank));
    }
    return Instance.builder().name("job shop").machines(shop).products(all).build();
  }

  private Plan aroundAPlan(int items) {
    int perLevel = items / LEVELS;
    int centres = 1 + perLevel / 6;
    IntStream.range(0, (LEVELS - 1) * centres).forEach(m -> machines.add(machine("M" + m)));
    double[][] drawn = new double[LEVELS * perLevel][periods + 1];
    for (int i = 0; i < drawn.length; i++) {
      int level = i / perLevel;
      Product.Builder product =
          Product.named("P" + i)
              .holdingCost(1.0 / (1 + level))
              .setupCost(20 + random.nextInt(60))
              .family("F" + i % 3);
      double[] made = plan(product, drawn[i], level == 0 || chance(0.1));
      if (level < LEVELS - 1) {
        route(product, machines.subList(level * centres, (level + 1) * centres), made);
        for (int part :
            new TreeSet<>(
                List.of(
                    (level + 1) * perLevel + i % perLevel,
                    (level + 1) * perLevel + random.nextInt(perLevel)))) {
          double units = random.nextInt(1, 5) / 2.0;
          product.component("P" + part, units);
          IntStream.rangeClosed(1, periods).forEach(t -> drawn[part][t] += units * made[t - 1]);
        }
      } else {
        product.bought();
      }
      products.put("P" + i, product);
      lots.put("P" + i, made);
    }
    return tightened(
        planOf(
            withTables(
                Instance.builder()
                    .name("around a plan")
                    .capacity(1e6)
                    .energyPrice(Series.constant(0.1))
                    .machines(machines)
                    .products(products.values().stream().map(Product.Builder::build).toList())
                    .build())));
  }

  private Machine machine(String name) {
    Machine.Builder machine = Machine.named(name).unitTime(1).wipBuffer();
    if (chance(0.5)) {
      machine.keepsSetup();
    }
    if (chance(0.3)) {
      machine.power(1, 60);
    }
    if (chance(0.4)) {
      machine.maxOvertime(30).overtimeCost(1);
    }
    return machine.build();
  }

  private void route(Product.Builder product, List<Machine> centres, double[] made) {
    Machine own = centres.get(random.nextInt(centres.size()));
    Machine other = centres.get(random.nextInt(centres.size()));
    product.route(own).setupTime(10 * random.nextInt(3));
    if (!other.equals(own) && chance(0.3)) {
      product.alternates(own, other);
    }
    for (int t = 1, firm = chance(0.25) ? 1 + random.nextInt(3) : 0;
        t <= Math.min(firm, periods);
        t++) {
      product.firmLot(own, t, made[t - 1]);
    }
  }

  /**
   * Gives a product its demand and its lot rules, and returns lots that keep them. What they come
   * too late for is its opening stock.
   */
  private double[] plan(Product.Builder product, double[] drawn, boolean isSold) {
    Series demand =
        Series.tabulate(periods, t -> isSold && chance(0.5) ? random.nextInt(5, 60) : 0);
    int lead = chance(0.4) ? random.nextInt(1, 3) : 0;
    double least = chance(0.3) ? random.nextInt(20, 70) : 0;
    double multiple = chance(0.3) ? 25 : 0;
    double minimum = chance(0.25) ? random.nextInt(3, 12) : 0;
    double[] made = new double[periods];
    double opening = minimum;
    double stock = 0;
    for (int t = 1; t <= periods; t++) {
      stock -= drawn[t] + demand.at(t);
      if (stock < 0 && t <= lead) {
        opening -= stock;
        stock = 0;
      } else if (stock < 0) {
        double lot =
            Math.max(
                least, -stock + (t < periods && chance(0.4) ? drawn[t + 1] + demand.at(t + 1) : 0));
        made[t - 1 - lead] = multiple > 0 ? multiple * Math.ceil(lot / multiple) : lot;
        stock += made[t - 1 - lead];
      }
    }
    product.demand(demand).leadTime(lead).minLot(least).minStock(minimum).openingStock(opening);
    if (multiple > 0) {
      product.lotMultiple(multiple);
    }
    if (isSold && chance(0.25)) {
      product.backlogCost(5);
    }
    return made;
  }

  private Instance withTables(Instance plant) {
    Instance.Builder changed = plant.toBuilder();
    for (Machine machine : plant.machines()) {
      List<String> families =
          chance(0.5)
              ? plant.products(machine).stream().map(Product::family).distinct().toList()
              : List.of();
      Machine.Builder table = machine.toBuilder();
      families.forEach(
          before ->
              families.forEach(
                  after ->
                      table.changeoverTime(
                          before, after, before.equals(after) ? 0 : 10 * random.nextInt(4))));
      changed.replace(table.build());
    }
    return changed.build();
  }

  private Plan planOf(Instance plant) {
    Plan.Builder plan = Plan.builder(plant);
    plant
        .products()
        .forEach(product -> plan.production(product, Series.of(lots.get(product.name()))));
    return plan.build();
  }

  private Plan tightened(Plan roomy) {
    Instance.Builder tight = roomy.instance().toBuilder();
    for (Machine machine : roomy.instance().machines()) {
      Series used =
          Series.tabulate(periods, t -> roomy.load(machine, t) + roomy.setupMinutes(machine).at(t));
      double mean = IntStream.rangeClosed(1, periods).mapToDouble(used::at).average().orElseThrow();
      tight.replace(
          machine.toBuilder()
              .capacity(used.map(minutes -> Math.ceil(Math.max(1.1 * minutes, 0.7 * mean))))
              .build());
    }
    for (Product product : roomy.instance().products()) {
      if (chance(0.25)) {
        tight.replace(product.toBuilder().maxStock(1.2 * peak(roomy.stock(product))).build());
      }
    }
    return planOf(
        tight
            .maxStock(1.2 * peak(roomy.totalStock()))
            .maxEnergy(Series.constant(1.1 * peak(roomy.totalEnergy())))
            .build());
  }

  private double peak(Series series) {
    return IntStream.rangeClosed(1, periods).mapToDouble(series::at).max().orElseThrow();
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
