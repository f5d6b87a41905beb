package io.github.lsms.model;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a unit below a safety stock costs. */
final class SafetyStockCosts {
  /** The default cost, as a multiple of the holding cost. */
  private static final double TIMES_HOLDING = 5;

  private final int periods;
  private final Map<String, Double> values = new HashMap<>();

  SafetyStockCosts(Instance instance) {
    periods = instance.periods();
    List<Product> products = instance.productsParentsFirst();
    for (int i = products.size() - 1; i >= 0; i--) {
      Product product = products.get(i);
      double value = product.unitCosts().at(periods);
      for (Machine machine : instance.route(product)) {
        value += machine.processingCost() + product.processingCost(machine);
      }
      for (Map.Entry<String, Double> part : product.components().entrySet()) {
        value += part.getValue() * requireNonNull(values.get(part.getKey()));
      }
      values.put(product.name(), value);
    }
  }

  Series of(Product product) {
    double rate =
        product
            .safetyStockCost()
            .orElse(product.holdingCost() > 0 ? TIMES_HOLDING * product.holdingCost() : 1);
    double value = requireNonNull(values.get(product.name()));
    return Series.tabulate(
        periods, t -> product.safetyStock().at(t) == 0 ? 0 : t < periods ? rate : rate + value);
  }
}
