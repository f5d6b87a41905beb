package io.github.lsms.contract;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Gives a plant setups, lots, overtime, lost sales, components, alternates and meters, by chance.
 */
final class RandomRules {
  private final Random random;

  RandomRules(long seed) {
    random = new Random(new SplittableRandom(seed + 77).nextLong());
  }

  Instance addTo(Instance plant) {
    int periods = plant.periods();
    List<Machine> machines =
        plant.machines().stream().map(machine -> changed(machine, periods)).toList();
    List<Product> products = new ArrayList<>();
    for (Product product : plant.products()) {
      products.add(changed(plant, product, products));
    }
    Instance.Builder rich = plant.toBuilder().machines(machines).products(products);
    if (machines.stream().anyMatch(machine -> machine.power().isPresent())) {
      rich.energyPrice(Series.tabulate(periods, t -> random.nextInt(-1, 8) / 10.0));
      if (chance(0.4)) {
        rich.maxEnergy(Series.tabulate(periods, t -> 100.0 * random.nextInt(2, 9)));
      }
    }
    return rich.build();
  }

  private Machine changed(Machine machine, int periods) {
    Machine.Builder rich = machine.toBuilder();
    if (chance(0.5)) {
      rich.maxOvertime(Series.tabulate(periods, t -> 100.0 * random.nextInt(4)))
          .overtimeCost(random.nextInt(4));
    }
    if (chance(0.35)) {
      rich.energyRate(0)
          .idlePower(4 * random.nextInt(3))
          .power(machine.minUnitTime(), random.nextInt(25, 60));
      if (machine.minUnitTime() < machine.maxUnitTime()) {
        rich.power((machine.minUnitTime() + machine.maxUnitTime()) / 2, random.nextInt(12, 35));
        rich.power(machine.maxUnitTime(), random.nextInt(6, 25));
      }
    }
    return rich.build();
  }

  private Product changed(Instance plant, Product product, List<Product> earlier) {
    int periods = plant.periods();
    Product.Builder rich = product.toBuilder();
    List<Machine> route = plant.route(product);
    List<Machine> others =
        plant.machines().stream().filter(machine -> !route.contains(machine)).toList();
    if (!others.isEmpty() && chance(0.5)) {
      rich.alternates(route.get(random.nextInt(route.size())), others.get(0));
    }
    if (chance(0.6)) {
      rich.setupCost(Series.tabulate(periods, t -> 20.0 * random.nextInt(6)));
    }
    if (chance(0.4)) {
      rich.setupTime(route.get(0), 10.0 * random.nextInt(1, 9));
    }
    if (chance(0.2)) {
      rich.minLot(random.nextInt(2, 9));
    }
    if (chance(0.25)) {
      rich.lotMultiple(random.nextInt(1, 5));
    }
    if (chance(0.2)) {
      rich.lostSaleCost(random.nextInt(500));
    }
    if (chance(0.2)) {
      rich.maxStock(Series.tabulate(periods, t -> random.nextInt(4, 12)));
    }
    if (chance(0.3)) {
      rich.unitCost(Series.tabulate(periods, t -> random.nextInt(30)));
    }
    if (!earlier.isEmpty() && chance(0.3)) {
      rich.component(earlier.get(random.nextInt(earlier.size())), random.nextInt(1, 4) / 2.0);
    }
    return rich.build();
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
