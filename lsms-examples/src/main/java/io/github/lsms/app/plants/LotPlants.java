package io.github.lsms.app.plants;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Synthetic plants with setups and fixed speeds. Each product's setup cost makes a lot last one to
 * four periods, and the machines are 85 to 95% busy if every period has every setup. The same seed
 * gives the same plant, which may be infeasible.
 */
public final class LotPlants {
  private final Random random;
  private final int periods;
  private final List<Machine> machines;
  private final double[] minutes;
  private final List<Product> products = new ArrayList<>();

  private LotPlants(int machineCount, int periods, long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    this.periods = periods;
    machines =
        IntStream.rangeClosed(1, machineCount)
            .mapToObj(m -> Machine.named("M" + m).unitTime(1).wipBuffer().build())
            .toList();
    minutes = new double[machineCount];
  }

  /** Returns a plant whose products each pass one or two machines. */
  public static Instance routed(int products, int machines, int periods, long seed) {
    LotPlants plant = new LotPlants(machines, periods, seed);
    for (int i = 0; i < products; i++) {
      List<Integer> route =
          IntStream.of(i % machines, plant.random.nextInt(machines))
              .distinct()
              .sorted()
              .boxed()
              .toList();
      double mean = plant.random.nextInt(50, 150);
      Product.Builder product =
          plant
              .product(route, mean, plant.random.nextInt(2, 7))
              .wipHoldingCost(1)
              .demand(plant.demand(mean));
      plant.products.add(product.build());
    }
    return plant.build("routed", seed);
  }

  /** Returns a plant of identical machines, any of which can make any product. */
  public static Instance parallel(int products, int machines, int periods, long seed) {
    LotPlants plant = new LotPlants(machines, periods, seed);
    Machine[] others = plant.machines.subList(1, machines).toArray(Machine[]::new);
    for (int i = 0; i < products; i++) {
      double mean = plant.random.nextInt(50, 150);
      plant.products.add(
          plant
              .product(List.of(0), mean, plant.random.nextInt(1, 6))
              .alternates(plant.machines.get(0), others)
              .demand(plant.demand(mean))
              .build());
    }
    Arrays.fill(plant.minutes, plant.minutes[0] / machines);
    return plant.build("parallel", seed);
  }

  /** Returns a bill of materials with a machine for each level. A part has one or two parents. */
  public static Instance assembly(int width, int levels, int periods, long seed) {
    LotPlants plant = new LotPlants(levels, periods, seed);
    List<Product.Builder> above = List.of();
    double[] needsAbove = new double[0];
    for (int level = 0; level < levels; level++) {
      List<Product.Builder> parts = new ArrayList<>();
      double[] needs = new double[width];
      for (int i = 0; i < width; i++) {
        int[] parents =
            level == 0
                ? new int[0]
                : IntStream.of(i, plant.random.nextInt(width)).distinct().toArray();
        for (int parent : parents) {
          above.get(parent).component("P" + (level * width + i + 1), 1);
          needs[i] += needsAbove[parent];
        }
        needs[i] += level == 0 ? plant.random.nextInt(50, 150) : 0;
        Product.Builder part =
            plant.product(
                "P" + (level * width + i + 1),
                List.of(level),
                needs[i],
                Math.pow(2.5, levels - level - 1.0));
        parts.add(level == 0 ? part.demand(plant.demand(needs[i])) : part.noDemand());
      }
      above.forEach(parent -> plant.products.add(parent.build()));
      above = parts;
      needsAbove = needs;
    }
    above.forEach(part -> plant.products.add(part.build()));
    return plant.build("assembly", seed);
  }

  private Product.Builder product(List<Integer> route, double mean, double holding) {
    return product("P" + (products.size() + 1), route, mean, holding);
  }

  private Product.Builder product(String name, List<Integer> route, double mean, double holding) {
    double lasts = 1 + 3 * random.nextDouble();
    double setupTime = Math.rint(mean * (0.1 + 0.3 * random.nextDouble()));
    route.forEach(m -> minutes[m] += mean + setupTime);
    return Product.named(name)
        .route(route.stream().map(machines::get).toArray(Machine[]::new))
        .holdingCost(holding)
        .setupTime(setupTime)
        .setupCost(Math.rint(lasts * lasts * mean * holding / 2 / route.size()));
  }

  /** Demand starts low, so that there is time to build up lots. */
  private Series demand(double mean) {
    return Series.tabulate(
        periods,
        t ->
            t <= 3 && random.nextDouble() < 0.25
                ? 0
                : Math.rint(mean * (0.5 + random.nextDouble())));
  }

  private Instance build(String kind, long seed) {
    double busy = 0.85 + 0.1 * random.nextDouble();
    return Instance.builder()
        .name(kind + "-" + seed)
        .periods(periods)
        .machines(
            IntStream.range(0, minutes.length)
                .mapToObj(
                    m -> machines.get(m).toBuilder().capacity(Math.rint(minutes[m] / busy)).build())
                .toList())
        .products(products)
        .build();
  }
}
