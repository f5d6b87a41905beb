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
 * Pushes a plant into its corners by chance: short periods, least lots above all demand,
 * subcontracting, minimum stocks that rise, and surpluses that pay.
 */
final class RandomCorners {
  private final Random random;
  private final Instance plant;

  RandomCorners(Instance plant, long seed) {
    this.plant = plant;
    random = new Random(new SplittableRandom(seed + 40_009).nextLong());
  }

  Instance add() {
    List<Product> products = new ArrayList<>(plant.products().stream().map(this::changed).toList());
    if (chance(0.4)) {
      products.addAll(subcontracted());
    }
    Instance.Builder changed =
        plant.toBuilder()
            .machines(plant.machines().stream().map(this::changed).toList())
            .products(products);
    if (chance(0.6)) {
      changed.noMaxStock();
    }
    if (chance(0.5)) {
      changed.noMaxWip();
    }
    return changed.build();
  }

  private Machine changed(Machine machine) {
    Machine.Builder changed = machine.toBuilder();
    if (chance(0.4)) {
      changed.capacity(
          Series.tabulate(
              plant.periods(),
              t -> chance(0.35) ? 10 * random.nextInt(1, 9) : 2 * plant.capacity(machine).at(t)));
    }
    if (machine.power().isPresent() && chance(0.4)) {
      changed.idlePower(70);
    }
    return changed.build();
  }

  private Product changed(Product product) {
    Product.Builder changed = product.toBuilder();
    if (chance(0.25)) {
      changed
          .minLot(random.nextInt(9, 26))
          .noFirmLots()
          .demand(product.demand().map(units -> Math.floor(units / 4)));
    }
    if (chance(0.5)) {
      changed.backlogCost(random.nextInt(40)).closingBacklogCost(random.nextInt(600));
    }
    if (chance(0.3)) {
      changed.minStock(Series.tabulate(plant.periods(), t -> t * random.nextInt(3)));
    }
    if (chance(0.15)) {
      changed.leadTime(plant.periods()).openingStock(15).noFirmLots();
    }
    return changed.build();
  }

  /**
   * A bought product whose material comes in large lots, and may be cheaper to keep once it is
   * used.
   */
  private List<Product> subcontracted() {
    Product.Builder resin =
        Product.named("Resin")
            .bought()
            .noDemand()
            .setupCost(5)
            .holdingCost(random.nextInt(8))
            .minLot(random.nextInt(20, 60));
    Product.Builder moulding =
        Product.named("Moulding")
            .bought()
            .component("Resin", random.nextInt(1, 3))
            .holdingCost(random.nextInt(4))
            .demand(Series.tabulate(plant.periods(), t -> random.nextInt(3)));
    if (chance(0.5)) {
      resin.maxStock(random.nextInt(12));
    }
    if (chance(0.4)) {
      moulding.lotMultiple(2);
      if (chance(0.5)) {
        resin.lotMultiple(2);
      }
    } else if (chance(0.4)) {
      resin.lotMultiple(7);
      moulding.unitCost(90);
    }
    return List.of(moulding.build(), resin.build());
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
