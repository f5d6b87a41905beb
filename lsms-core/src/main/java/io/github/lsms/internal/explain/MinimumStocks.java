package io.github.lsms.internal.explain;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds out whether the minimum stocks are what leaves a plant no plan. */
final class MinimumStocks {
  private MinimumStocks() {}

  /** Notes that they are, and then a product whose minimum is among those at fault. */
  static void blame(Findings found, Instance instance, Predicate<Instance> hasPlan) {
    List<Product> holders =
        instance.products().stream().filter(product -> !product.minStock().isZero()).toList();
    if (holders.isEmpty() || !hasPlan.test(without(instance, holders))) {
      return;
    }
    found.restsOnMinimumStocks = true;
    int enough = holders.size();
    for (int tooFew = 0; enough - tooFew > 1; ) {
      int middle = (tooFew + enough) / 2;
      if (hasPlan.test(without(instance, holders.subList(0, middle)))) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    found.minimumStockOf = Optional.of(holders.get(enough - 1));
  }

  private static Instance without(Instance instance, List<Product> freed) {
    Set<String> names = freed.stream().map(Product::name).collect(Collectors.toSet());
    return instance.toBuilder()
        .products(
            instance.products().stream()
                .map(
                    product ->
                        names.contains(product.name())
                            ? product.toBuilder().minStock(0).build()
                            : product)
                .toList())
        .build();
  }
}
