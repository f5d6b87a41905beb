package io.github.lsms.internal.scheduling;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers a plant's stores: each product's stock, and the work that waits in front of each later
 * step. A store comes before those from which it is filled.
 */
final class Stores {
  /**
   * A step of a route takes so many units from some stores for each unit that it puts into another.
   */
  record Step(List<Draw> draws, int output, boolean isLast) {}

  record Draw(int store, double units) {}

  private final Map<String, Integer> stocks = new HashMap<>();
  private final Instance plant;
  private int count;

  Stores(Instance plant) {
    this.plant = plant;
    for (Product product : plant.productsParentsFirst()) {
      stocks.put(product.name(), count);
      count += Math.max(1, product.route().size());
    }
  }

  int count() {
    return count;
  }

  int stock(Product product) {
    return requireNonNull(stocks.get(product.name()));
  }

  /** The steps count from 0, and an order with a subcontractor is a first step. */
  Step step(Product product, int step) {
    int output = stock(product) + Math.max(0, product.route().size() - 1 - step);
    List<Draw> draws =
        step > 0
            ? List.of(new Draw(output + 1, 1))
            : product.components().entrySet().stream()
                .map(part -> new Draw(stock(plant.product(part.getKey())), part.getValue()))
                .toList();
    return new Step(draws, output, output == stock(product));
  }
}
