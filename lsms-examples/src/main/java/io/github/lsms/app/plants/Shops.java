package io.github.lsms.app.plants;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Synthetic job shops that use every field: seasons, tariffs, short and closed days, opposite
 * routes, opening stocks and backlog. Speed costs about as much as stock, so the two must be
 * weighed. The same seed gives the same shop, which may be infeasible.
 */
public final class Shops {
  private static final double MINUTES = 2400;
  private static final int SEASON = 13;

  private final Random random;
  private final int periods;
  private final double[] meanLoads;
  private final boolean[] buffers;

  private Shops(int machines, int periods, long seed) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.periods = periods;
    meanLoads = new double[machines];
    buffers = new boolean[machines];
    for (int m = 1; m < machines; m++) {
      buffers[m] = random.nextDouble() < 0.6;
    }
  }

  /** Returns a shop of 2 to 7 products, 1 to 4 machines and 5 to 14 periods. */
  public static Instance small(long seed) {
    SplittableRandom size = new SplittableRandom(~seed);
    return of(size.nextInt(2, 8), size.nextInt(1, 5), size.nextInt(5, 15), seed);
  }

  public static Instance of(int products, int machines, int periods, long seed) {
    Shops shop = new Shops(machines, periods, seed);
    List<Product> made = IntStream.range(0, products).mapToObj(shop::product).toList();
    long maxStock = Math.round(9.0 * products);
    return Instance.builder()
        .name("shop-" + products + "x" + machines + "x" + periods + "-" + seed)
        .maxStock((double) maxStock)
        .maxWip(Math.rint(maxStock / 3.0))
        .machines(IntStream.range(0, machines).mapToObj(shop::machine).toList())
        .products(made)
        .build();
  }

  /** Returns the same shop with a cubic power curve on each machine, and prices that swing. */
  public static Instance metered(int products, int machines, int periods, long seed) {
    Instance shop = of(products, machines, periods, seed);
    Random random = new Random(seed);
    List<Machine> metered = new ArrayList<>();
    for (Machine machine : shop.machines()) {
      double base = random.nextInt(2, 12);
      double load = random.nextInt(60, 130);
      Machine.Builder changed = machine.toBuilder().energyRate(0).idlePower(base / 2);
      for (int k = 0; k <= 4; k++) {
        double unitTime =
            k == 4
                ? machine.maxUnitTime()
                : machine.minUnitTime() + k * (machine.maxUnitTime() - machine.minUnitTime()) / 4;
        changed.power(unitTime, base + load * StrictMath.pow(machine.minUnitTime() / unitTime, 3));
      }
      metered.add(changed.build());
    }
    return shop.toBuilder()
        .machines(metered)
        .energyPrice(
            Series.tabulate(
                periods,
                t ->
                    0.14
                        + 0.06 * StrictMath.sin(2 * Math.PI * t / 24)
                        + 0.04 * random.nextGaussian()))
        .build();
  }

  private Product product(int number) {
    List<Integer> route = new ArrayList<>(IntStream.range(0, buffers.length).boxed().toList());
    Collections.shuffle(route, random);
    route = route.subList(0, Math.min(route.size(), 2 + random.nextInt(4)));
    route.sort(random.nextDouble() < 0.15 ? Comparator.reverseOrder() : Comparator.naturalOrder());
    double mean = between(2, 9);
    double phase = between(0, 2);
    Product.Builder product =
        Product.named("P" + (number + 1))
            .route(route.stream().map(Shops::machineName).toList())
            .demand(Series.tabulate(periods, t -> demand(mean, phase, t)))
            .holdingCost(whole(8, 30))
            .wipHoldingCost(whole(2, 8))
            .transportCost(whole(1, 6))
            .unitCost(whole(0, 80))
            .openingStock(whole(1, mean));
    for (int m : route) {
      double work = random.nextBoolean() ? 1 : Math.rint(between(60, 180)) / 100;
      product.work(machineName(m), work);
      meanLoads[m] += work * mean;
      if (buffers[m] && m != route.get(0) && random.nextDouble() < 0.1) {
        product.openingWip(machineName(m), 1);
      }
    }
    if (random.nextDouble() < 0.3) {
      product.backlogCost(whole(40, 100));
    }
    return product.minStock(random.nextDouble() < 0.25 ? whole(1, 2) : 0).build();
  }

  private double demand(double mean, double phase, int period) {
    double season = 1 - 0.3 * StrictMath.cos(2 * Math.PI * period / SEASON - phase);
    return Math.max(0, Math.rint(mean * season * (1 + 0.25 * random.nextGaussian())));
  }

  private Machine machine(int m) {
    double load = Math.max(1, meanLoads[m]);
    double fastest = MINUTES * between(0.62, 0.76) / load;
    double slowest = fastest * between(1.2, 1.8);
    // At the mean load, one more unit costs 8 to 60 in speed: the range of a period in stock.
    double rate = between(8, 60) * load * load / MINUTES;
    return Machine.named(machineName(m))
        .unitTime(fastest, slowest)
        .processingCost(whole(20, 200))
        .energyRate(Series.tabulate(periods, t -> t % 7 >= 5 || t % 7 == 0 ? 2 * rate : rate))
        .capacity(Series.tabulate(periods, this::minutes))
        .wipBuffer(buffers[m])
        .build();
  }

  /**
   * Only short horizons get closed days: a long one would surely have some that nothing can bridge.
   */
  private double minutes(int period) {
    double luck = random.nextDouble();
    if (period <= 2 || luck > (periods <= SEASON + 1 ? 0.07 : 0.03)) {
      return MINUTES;
    }
    return luck < 0.03 && periods <= SEASON + 1 ? 0 : MINUTES / 2;
  }

  /**
   * Returns a shop in which each lot costs the holding of five units, and all setups take 6% of a
   * period.
   */
  public static Instance withSetups(int products, int machines, int periods, long seed) {
    Instance shop = of(products, machines, periods, seed);
    return shop.toBuilder()
        .products(
            shop.products().stream()
                .map(
                    product ->
                        product.toBuilder()
                            .setupCost(5 * product.holdingCost())
                            .setupTime(0.06 * MINUTES / products)
                            .build())
                .toList())
        .build();
  }

  private static String machineName(int m) {
    return "M" + (m + 1);
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private double whole(double low, double high) {
    return Math.rint(between(low, high));
  }
}
