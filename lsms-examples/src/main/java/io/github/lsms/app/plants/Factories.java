package io.github.lsms.app.plants;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Synthetic factories as an ERP system holds them: four levels of items with shared parts, lumpy
 * demand that may be late, and work centres for each level. Some items have lot rules, safety
 * stock, a second step or an alternate, and most machines have overtime. The same seed gives the
 * same plant.
 */
public final class Factories {
  private static final String[] ITEMS = {"Product", "Assembly", "Part", "Blank"};
  private static final String[] CENTRES = {"Packing", "Assembling", "Machining", "Casting"};
  private static final double MINUTES = 4800;

  private final Random random;
  private final int periods;
  private final int centres;
  private final List<List<Draft>> levels = new ArrayList<>();

  /** An item while its neighbours' figures are still open. */
  private static final class Draft {
    final Product.Builder product;
    final String name;
    final Map<Draft, Double> parts = new LinkedHashMap<>();
    double mean;
    double holding;
    double lasts;

    Draft(String name) {
      this.name = name;
      product = Product.named(name);
    }
  }

  private Factories(int items, int machines, int periods, long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    this.periods = periods;
    centres = Math.max(1, machines / ITEMS.length);
    for (String kind : ITEMS) {
      levels.add(
          IntStream.rangeClosed(1, items / ITEMS.length)
              .mapToObj(i -> new Draft(kind + " " + i))
              .toList());
    }
  }

  /**
   * The machines are about so busy, as a share of their capacity, if each item has its usual lots.
   */
  public static Instance of(int items, int machines, int periods, double busy, long seed) {
    Factories factory = new Factories(items, machines, periods, seed);
    factory.link();
    factory.price();
    List<Machine> all = new ArrayList<>();
    IntStream.range(0, ITEMS.length).forEach(level -> all.addAll(factory.route(level, busy)));
    return Instance.builder()
        .name("factory-" + seed)
        .periods(periods)
        .capacity(MINUTES)
        .machines(all)
        .products(
            factory.levels.stream()
                .flatMap(List::stream)
                .map(item -> item.product.build())
                .toList())
        .build();
  }

  private void link() {
    for (Draft item : levels.get(0)) {
      double size = 10 * Math.exp(3 * random.nextDouble());
      double often = 0.25 + 0.75 * random.nextDouble();
      item.mean = size * often;
      item.product.demand(
          Series.tabulate(
              periods,
              t ->
                  random.nextDouble() < often
                      ? Math.rint(size * (0.4 + 1.2 * random.nextDouble()))
                      : 0));
    }
    for (int level = 0; level + 1 < levels.size(); level++) {
      List<Draft> below = levels.get(level + 1);
      for (int i = 0; i < below.size(); i++) {
        Draft item = levels.get(level).get(i);
        item.parts.put(below.get(i), 1.0 + random.nextInt(2));
        for (int more = random.nextInt(3); more > 0; more--) {
          List<Draft> from = levels.get(random.nextInt(5) == 0 ? levels.size() - 1 : level + 1);
          item.parts.put(
              from.get((int) (from.size() * Math.pow(random.nextDouble(), 1.5))),
              0.5 * random.nextInt(1, 5));
        }
        item.parts.forEach(
            (part, units) -> {
              item.product.component(part.name, units);
              part.product.noDemand();
              part.mean += units * item.mean;
            });
      }
    }
  }

  private void price() {
    for (int level = levels.size() - 1; level >= 0; level--) {
      for (Draft item : levels.get(level)) {
        double added = 0.01 * Math.exp(1.5 * random.nextDouble());
        item.holding = added;
        item.parts.forEach((part, units) -> item.holding += units * part.holding);
        item.lasts = 1 + 5 * random.nextDouble();
        item.product
            .holdingCost(item.holding)
            .wipHoldingCost(item.holding - added / 2)
            .setupCost(item.lasts * item.lasts * item.mean * added / 2)
            .openingStock(
                Math.rint(
                    item.mean
                        * (level == 0 ? random.nextInt(3) : 0.5 + 1.5 * random.nextDouble())));
        addRules(item, level == 0);
      }
    }
  }

  private void addRules(Draft item, boolean sold) {
    if (sold) {
      item.product.backlogCost(10 * item.holding);
    }
    if (sold && random.nextInt(3) == 0) {
      item.product.lostSaleCost(200 * item.holding);
    }
    if (random.nextInt(5) == 0) {
      item.product.minStock(Math.rint(item.mean / 3));
    }
    if (random.nextInt(7) == 0) {
      item.product.minLot(Math.ceil(item.mean * (1 + 2 * random.nextDouble())));
    }
    if (random.nextInt(7) == 0) {
      item.product.lotMultiple(Math.ceil(item.mean * random.nextDouble() / 2));
    }
  }

  /** Each centre's speed follows from its load, and setups take a fifth of its busy time. */
  private List<Machine> route(int level, double busy) {
    List<Draft> items = levels.get(level);
    List<Machine> machines =
        IntStream.range(0, centres)
            .mapToObj(
                m ->
                    Machine.named(CENTRES[level] + " " + (m + 1))
                        .unitTime(1)
                        .wipBuffer(random.nextBoolean())
                        .build())
            .toList();
    double[] load = new double[centres];
    double lotsPerCentre = 1.1 * items.stream().mapToDouble(item -> 1 / item.lasts).sum() / centres;
    for (int i = 0; i < items.size(); i++) {
      Draft item = items.get(i);
      int kind = centres > 1 ? random.nextInt(10) : 9;
      List<Integer> steps =
          kind == 0 ? List.of(i % centres, (i + 1) % centres) : List.of(i % centres);
      item.product
          .route(steps.stream().map(machines::get).toArray(Machine[]::new))
          .setupTime(Math.rint((0.5 + random.nextDouble()) * busy * MINUTES / 5 / lotsPerCentre));
      if (kind == 1 || kind == 2) {
        item.product.alternates(machines.get(i % centres), machines.get((i + 1) % centres));
      }
      for (int m : steps) {
        double work = 0.5 + 1.5 * random.nextDouble();
        item.product.work(machines.get(m), work);
        load[m] += work * item.mean;
      }
    }
    return IntStream.range(0, centres)
        .mapToObj(
            m ->
                machines.get(m).toBuilder()
                    .unitTime(0.8 * busy * MINUTES / Math.max(1, load[m]))
                    .maxOvertime(random.nextInt(5) < 3 ? MINUTES / 5 : 0)
                    .overtimeCost(0.5)
                    .build())
        .toList();
  }
}
