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
 * Gives a plant bought parts, lead times, receipts, closing backlogs, safety stocks, firm lots and
 * rules by machine, by chance.
 */
final class RandomSupply {
  private final Random random;
  private final Instance plant;

  RandomSupply(Instance plant, long seed) {
    this.plant = plant;
    random = new Random(new SplittableRandom(seed + 991).nextLong());
  }

  Instance add() {
    List<Product> products = new ArrayList<>();
    if (chance(0.6)) {
      Product.Builder bought =
          Product.named("Bought")
              .bought()
              .noDemand()
              .holdingCost(random.nextInt(6))
              .unitCost(random.nextInt(20))
              .setupCost(30 * random.nextInt(3))
              .openingStock(random.nextInt(15))
              .minLot(chance(0.3) ? 6 : 0);
      if (chance(0.25)) {
        bought.lotMultiple(4);
      }
      if (chance(0.25)) {
        bought.firmOrder(period(), 8 * random.nextInt(2));
      }
      products.add(delayed(bought, 0.6).build());
    }
    boolean buys = !products.isEmpty();
    for (Product product : plant.products()) {
      Product.Builder changed = delayed(product.toBuilder(), 0.35);
      if (buys && (products.size() == 1 || chance(0.4))) {
        changed.component("Bought", random.nextInt(1, 3) / 2.0);
      }
      if (chance(0.45)) {
        changed
            .backlogCost(random.nextInt(60))
            .closingBacklogCost(chance(0.1) ? 0 : random.nextInt(900));
      }
      for (Machine machine : plant.machines(product)) {
        if (chance(0.15)) {
          changed.firmLot(machine, period(), product.lotMultiple().orElse(2) * random.nextInt(4));
        }
        if (chance(0.15)) {
          changed.processingCost(machine, random.nextInt(60));
        }
        if (chance(0.1)) {
          changed.minLot(machine, random.nextInt(6));
        }
      }
      products.add(changed.build());
    }
    products.replaceAll(this::withSafetyStock);
    return plant.toBuilder()
        .products(products)
        .maxStock(plant.maxStock().orElse(Series.constant(1000)).map(room -> room + 12))
        .build();
  }

  private Product.Builder delayed(Product.Builder product, double probability) {
    int lead = chance(probability) ? random.nextInt(1, 3) : 0;
    return lead > 0 || chance(0.2)
        ? product
            .leadTime(lead)
            .receipts(
                Series.tabulate(
                    plant.periods(),
                    t -> t <= lead ? random.nextInt(4, 14) : chance(0.2) ? random.nextInt(9) : 0))
        : product;
  }

  private Product withSafetyStock(Product product) {
    Product.Builder changed = product.toBuilder();
    if (chance(0.35)) {
      changed.safetyStock(
          chance(0.6)
              ? Series.constant(random.nextInt(1, 9))
              : Series.tabulate(plant.periods(), t -> random.nextInt(3) * random.nextInt(5)));
      if (chance(0.4)) {
        changed.safetyStockCost(random.nextInt(30));
      }
    }
    return changed.build();
  }

  private int period() {
    return 1 + random.nextInt(Math.min(3, plant.periods()));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
