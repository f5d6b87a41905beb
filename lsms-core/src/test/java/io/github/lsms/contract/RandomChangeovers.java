package io.github.lsms.contract;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Gives a plant kept setups, families and tables that need not obey the triangle inequality, by
 * chance.
 */
final class RandomChangeovers {
  private final Random random;

  RandomChangeovers(long seed) {
    random = new Random(new SplittableRandom(seed + 7_001).nextLong());
  }

  Instance addTo(Instance plant) {
    Instance named =
        plant.toBuilder()
            .products(
                plant.products().stream()
                    .map(
                        product ->
                            random.nextInt(3) == 0
                                ? product
                                : product.toBuilder().family("F" + random.nextInt(2)).build())
                    .toList())
            .build();
    return named.toBuilder()
        .machines(named.machines().stream().map(machine -> changed(machine, named)).toList())
        .build();
  }

  private Machine changed(Machine machine, Instance plant) {
    Machine.Builder changed = machine.toBuilder();
    List<Product> made = plant.products(machine);
    if (!made.isEmpty() && random.nextInt(3) > 0) {
      changed.keepsSetup();
      if (random.nextBoolean()) {
        changed
            .openingSetup(made.get(random.nextInt(made.size())).name())
            .openingRun(random.nextInt(3) == 0 ? random.nextInt(1, 5) : 0);
      }
    }
    List<String> families = made.stream().map(Product::family).distinct().toList();
    List<String> rows =
        Stream.concat(Stream.of(Machine.ANY_FAMILY), families.stream())
            .limit(new int[] {0, 1, 9, 9}[random.nextInt(4)])
            .toList();
    double minutes = plant.capacity(machine).at(1) / 20;
    for (String before : rows) {
      for (String after : families) {
        if (random.nextInt(4) > 0) {
          changed.changeoverCost(before, after, 10 * random.nextInt(4) * random.nextInt(9));
        }
        if (random.nextBoolean()) {
          changed.changeoverTime(before, after, minutes * random.nextInt(3) * random.nextInt(4));
        }
      }
    }
    return changed.build();
  }
}
