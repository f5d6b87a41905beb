package io.github.lsms.internal.explain;

import io.github.lsms.internal.network.Words;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Diagnosis;
import java.util.List;
import java.util.Optional;

/** Finds, by arithmetic alone, stock that must be in the warehouse and does not fit. */
final class Overflow {
  private Overflow() {}

  static Optional<Findings> find(Instance instance) {

    List<Product> products = instance.products();
    double[] opening =
        products.stream().mapToDouble(p -> p.openingStock() - p.openingBacklog()).toArray();
    double[] forced = opening.clone();
    double[] supplied = products.stream().mapToDouble(Product::openingStock).toArray();
    double[] owed = products.stream().mapToDouble(Product::openingBacklog).toArray();
    for (int t = 1; t <= instance.periods(); t++) {
      double minimums = 0;
      double withOpening = 0;
      double all = 0;
      for (int i = 0; i < forced.length; i++) {
        Product product = products.get(i);
        double least = product.minStock().at(t);
        // Parents may draw any amount of a component.
        opening[i] =
            instance.parents(product).isEmpty()
                ? opening[i] + product.receipts().at(t) - product.demand().at(t)
                : 0;
        // Customers who wait can take the units of an earlier minimum, at most all that they are
        // owed.
        boolean waits = product.backlogCost().isPresent();
        owed[i] += product.demand().at(t);
        double earlier =
            waits
                ? supplied[i] + product.receipts().at(t) - owed[i]
                : forced[i] + product.receipts().at(t) - product.demand().at(t);
        supplied[i] = Math.max(least, supplied[i] + product.receipts().at(t));
        forced[i] = Math.max(least, instance.parents(product).isEmpty() ? earlier : 0);
        minimums += least;
        withOpening += Math.max(least, opening[i]);
        all += forced[i];
        double own =
            product.maxStock().isPresent()
                ? product.maxStock().get().at(t)
                : Double.POSITIVE_INFINITY;
        if (forced[i] > own + 10 * Noise.ROUNDING * forced[i]) {
          boolean blameOpening = least <= own && opening[i] > own;
          return Optional.of(
              Findings.ofStorage(
                  instance,
                  blameOpening ? Diagnosis.Cause.OPENING_STOCK : Diagnosis.Cause.MIN_STOCK,
                  t,
                  "the "
                      + (blameOpening ? "opening" : "minimum")
                      + " stock of "
                      + product
                      + (product.receipts().isZero() ? "" : ", with its receipts,")
                      + " leaves at least "
                      + Words.show(forced[i])
                      + " units, but its maxStock is "
                      + Words.show(own)));
        }
      }
      double limit =
          instance.maxStock().isPresent()
              ? instance.maxStock().get().at(t)
              : Double.POSITIVE_INFINITY;
      double room = limit + 10 * Noise.ROUNDING * all;
      if (all > room) {
        boolean blameOpening = minimums <= room && withOpening > room;
        String what =
            minimums > room
                ? "the minimum stocks add up to " + Words.show(minimums)
                : (blameOpening
                        ? products.stream().allMatch(each -> each.receipts().isZero())
                            ? "the opening stock leaves"
                            : "the opening stock and the receipts leave"
                        : "earlier minimum stocks leave")
                    + " at least "
                    + Words.show(all);
        return Optional.of(
            Findings.ofStorage(
                instance,
                blameOpening ? Diagnosis.Cause.OPENING_STOCK : Diagnosis.Cause.MIN_STOCK,
                t,
                what + " units in stock, but maxStock is " + Words.show(limit)));
      }
    }
    return Optional.empty();
  }
}
