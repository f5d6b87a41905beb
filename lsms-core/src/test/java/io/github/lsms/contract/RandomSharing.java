package io.github.lsms.contract;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gives a plant shared resources, machines that switch and a charge on its peak, by chance. */
final class RandomSharing {
  private final Random random;
  private final Instance plant;

  RandomSharing(Instance plant, long seed) {
    this.plant = plant;
    random = new Random(new SplittableRandom(seed + 90_001).nextLong());
  }

  Instance add() {
    Instance.Builder changed =
        plant.toBuilder()
            .resources(resource("Crew"), resource("Tank"))
            .machines(plant.machines().stream().map(this::changed).toList())
            .products(plant.products().stream().map(this::changed).toList());
    if (plant.machines().stream().anyMatch(machine -> machine.power().isPresent()) && chance(0.7)) {
      changed.peakEnergyCost(random.nextInt(1, 9) / 4.0).paidPeakEnergy(100 * random.nextInt(3));
    }
    return changed.build();
  }

  private Resource resource(String name) {
    Resource.Builder resource =
        Resource.named(name)
            .capacity(Series.tabulate(plant.periods(), t -> 10 * random.nextInt(2, 9)));
    return (chance(0.5) ? resource.excessCost(random.nextInt(30)) : resource).build();
  }

  private String anyResource() {
    return chance(0.6) ? "Crew" : "Tank";
  }

  private Machine changed(Machine machine) {
    Machine.Builder changed = machine.toBuilder();
    Map<Resource.Use, Double> usual =
        new TreeMap<>(
            Map.of(
                Resource.Use.LOAD,
                1.0,
                Resource.Use.SETUP,
                12.0,
                Resource.Use.SETUP_MINUTE,
                0.2,
                Resource.Use.ON,
                15.0));
    usual.forEach(
        (use, amount) -> {
          if (chance(0.2)) {
            changed.use(anyResource(), use, amount);
          }
        });
    if (chance(0.6)) {
      changed
          .startCost(40 * random.nextInt(4))
          .startTime(chance(0.4) ? 30 * random.nextInt(1, 6) : 0)
          .minOn(random.nextInt(1, 4))
          .minOff(random.nextInt(1, 4))
          .minLoad(chance(0.5) ? random.nextInt(1, 8) : 0);
      if (chance(0.4)) {
        changed.openingOn(random.nextInt(1, 4));
      } else if (chance(0.3)) {
        changed.openingOff(random.nextInt(1, 4));
      }
    }
    return changed.build();
  }

  private Product changed(Product product) {
    Product.Builder changed = product.toBuilder();
    Stream.of(Resource.Use.UNIT, Resource.Use.STOCK)
        .filter(use -> chance(0.3))
        .forEach(use -> changed.use(anyResource(), use, random.nextInt(1, 5)));
    return changed.build();
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
