package io.github.lsms.contract;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Seeded plants with all the corners of the model: ties, zeros, closed periods and fixed speeds.
 */
public final class RandomPlants {
  private final Random random;
  private final int periods;

  private RandomPlants(long seed, int periods) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.periods = periods;
  }

  /** Returns a plant of up to 4 products, 3 machines and 7 periods. Some are infeasible. */
  public static Instance small(long seed) {
    return withPeriods(new SplittableRandom(~seed).nextInt(1, 8), seed);
  }

  /** Returns a plant of up to 4 products and 3 machines. Some are infeasible. */
  public static Instance withPeriods(int periods, long seed) {
    return new RandomPlants(seed, periods).plant().name("random-" + seed).build();
  }

  /** Returns a smaller plant that also has some of the rules that need a general program. */
  public static Instance rich(long seed) {
    return rich(new SplittableRandom(~seed).nextInt(1, 5), seed);
  }

  /** Returns a plant with those rules over a given horizon. */
  public static Instance rich(int periods, long seed) {
    return new RandomRules(seed).addTo(withPeriods(periods, seed));
  }

  /** Returns a plant like {@link #rich(long)} that also has some of the rules of supply. */
  public static Instance supplied(long seed) {
    return new RandomSupply(rich(seed), seed).add();
  }

  /** Returns a plant with those rules over a given horizon. */
  public static Instance supplied(int periods, long seed) {
    return new RandomSupply(rich(periods, seed), seed).add();
  }

  /** Returns a plant like {@link #mixed} whose machines mostly have sequences. */
  public static Instance sequenced(long seed) {
    return new RandomChangeovers(seed).addTo(mixed(seed));
  }

  /** Returns a plant with all rules over a given horizon. */
  public static Instance sequenced(int periods, long seed) {
    return new RandomChangeovers(seed)
        .addTo(seed % 2 == 0 ? rich(periods, seed) : supplied(periods, seed));
  }

  /** Returns a plant with the rules of supply for an odd seed, and else one without. */
  public static Instance mixed(long seed) {
    return seed % 2 == 0 ? rich(seed / 2) : supplied(seed / 2);
  }

  /** Returns a plant of one to four periods with all rules, pushed into their corners. */
  public static Instance awkward(long seed) {
    return awkward(1 + (int) (seed / 4 % 4), seed);
  }

  /** Returns such a plant over a given horizon. */
  public static Instance awkward(int periods, long seed) {
    Instance plain =
        seed % 4 < 2
            ? sequenced(periods, seed)
            : seed % 4 == 2 ? rich(periods, seed) : supplied(periods, seed);
    return new RandomCorners(plain, seed).add();
  }

  /** Returns a plant with all rules, among them resources, machines that switch and a peak. */
  public static Instance sharing(int periods, long seed) {
    Instance plain =
        seed % 3 == 0
            ? awkward(periods, seed / 3)
            : seed % 3 == 1 ? rich(periods, seed) : sequenced(periods, seed);
    return new RandomSharing(plain, seed).add();
  }

  private Instance.Builder plant() {
    int productCount = 1 + random.nextInt(4);
    List<Machine> machines =
        IntStream.rangeClosed(1, 1 + random.nextInt(3))
            .mapToObj(m -> machine(m, productCount))
            .toList();
    Instance.Builder plant =
        Instance.builder()
            .capacity(600)
            .machines(machines)
            .products(
                IntStream.rangeClosed(1, productCount)
                    .mapToObj(i -> product(i, machines))
                    .toList());
    if (chance(0.7)) {
      plant.maxStock(Series.tabulate(periods, t -> productCount * (3.0 + random.nextInt(6))));
    }
    if (chance(0.7)) {
      plant.maxWip(random.nextInt(8));
    }
    return plant;
  }

  private Machine machine(int number, int products) {
    double fastest = Math.rint((45 + 35 * random.nextDouble()) / products);
    Machine.Builder machine =
        Machine.named("M" + number)
            .unitTime(fastest, chance(0.2) ? fastest : fastest * (1.2 + random.nextInt(15) / 10.0))
            .processingCost(cost(200))
            .wipBuffer(chance(0.6));
    if (chance(0.85)) {
      machine.energyRate(Series.tabulate(periods, t -> cost(4 * products * products)));
    }
    if (chance(0.5)) {
      double closed = Math.min(0.12, 1.0 / periods);
      machine.capacity(
          Series.tabulate(
              periods, t -> t > 1 && chance(closed) ? 0 : 500 + 100 * random.nextInt(4)));
    }
    return machine.build();
  }

  private Product product(int number, List<Machine> machines) {
    List<Machine> route = new ArrayList<>(machines);
    Collections.shuffle(route, random);
    route = route.subList(0, 1 + random.nextInt(route.size()));
    Product.Builder product =
        Product.named("P" + number)
            .route(route.toArray(Machine[]::new))
            .demand(
                Series.tabulate(periods, t -> chance(0.15) ? 0 : random.nextInt(t == 1 ? 7 : 13)))
            .holdingCost(cost(20))
            .wipHoldingCost(cost(8))
            .transportCost(cost(4))
            .unitCost(cost(50))
            .openingStock(chance(0.4) ? random.nextInt(8) : 0)
            .openingBacklog(chance(0.1) ? 1 : 0);
    for (Machine machine : route) {
      product.work(machine, chance(0.5) ? 1 : (5 + random.nextInt(12)) / 10.0);
      if (machine.hasWipBuffer() && !machine.equals(route.get(0)) && chance(0.3)) {
        product.openingWip(machine, random.nextInt(5));
      }
    }
    if (chance(0.35)) {
      product.backlogCost(cost(60));
    }
    if (chance(0.3)) {
      product.minStock(Series.tabulate(periods, t -> random.nextInt(3)));
    }
    return product.build();
  }

  private double cost(int most) {
    return chance(0.1) ? 0 : 1 + random.nextInt(most);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
