package io.github.lsms.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Limits what some best plan makes of a product beyond all need.
 *
 * <p>No cost is negative, so a surplus has one of three reasons. A lot rule may force it. It may
 * use up stock that is there anyway and is dearer where it is. Or a machine may draw less power
 * running than idle. Where the first meets the second across products, or the third holds, only the
 * machines' minutes limit it.
 */
final class SurplusBound {
  private final Map<String, Double> most = new HashMap<>();

  /** Of each product, what its parents might only want to be rid of. */
  private final Map<String, Double> spare = new HashMap<>();

  SurplusBound(Instance instance, int periods) {
    List<Product> products = instance.productsParentsFirst();
    for (int i = products.size() - 1; i >= 0; i--) {
      Product product = products.get(i);
      DoubleSummaryStatistics minStock =
          IntStream.rangeClosed(1, Math.min(periods, product.minStock().length().orElse(1)))
              .mapToDouble(product.minStock()::at)
              .summaryStatistics();
      double units =
          forLots(instance, product, periods)
              + (minStock.getMax() > minStock.getMin() ? minStock.getMax() : 0);
      for (Machine machine : instance.machines(product)) {
        units +=
            Rule.CHEAPER_THAN_IDLE.isIn(machine)
                ? Double.POSITIVE_INFINITY
                : product.openingWip(machine);
      }
      for (Map.Entry<String, Double> part : product.components().entrySet()) {
        units += requireNonNull(spare.get(part.getKey())) / part.getValue();
      }
      most.put(product.name(), units);
      spare.put(
          product.name(),
          hasLotRule(product) ? Double.POSITIVE_INFINITY : units + product.openingStock());
    }
  }

  private static boolean hasLotRule(Product product) {
    return product.minLot() > 0 || product.lotMultiple().isPresent();
  }

  /** On one machine the last lot can be cut down. Otherwise each lot may hold back its least. */
  private static double forLots(Instance instance, Product product, int periods) {
    int machines = instance.machines(product).size();
    boolean alone =
        product.components().isEmpty()
            && product.alternates().isEmpty()
            && instance.route(product).stream().skip(1).noneMatch(Machine::hasWipBuffer);
    return (product.minLot() + product.lotMultiple().orElse(0)) * (alone ? 1 : machines * periods);
  }

  double of(Product product) {
    return requireNonNull(most.get(product.name()));
  }
}
