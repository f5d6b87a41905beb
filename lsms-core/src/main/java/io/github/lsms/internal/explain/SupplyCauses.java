package io.github.lsms.internal.explain;

import io.github.lsms.internal.network.Explosion;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SupplyFaults;
import io.github.lsms.internal.network.Words;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Diagnosis;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Names the lead time or the firm lot that leaves a plant no plan. */
final class SupplyCauses {
  private SupplyCauses() {}

  static void note(Network network, SupplyFaults faults, Findings found) {
    found.missing =
        faults.missing().stream()
            .<Diagnosis.MissingUnits>map(
                row -> new Findings.Drop(row.item().product(), row.period(), row.units()))
            .toList();
    faults
        .firmLot()
        .ifPresentOrElse(lot -> note(lot, found), () -> note(network, faults.missing(), found));
  }

  private static void note(SupplyFaults.BrokenLot lot, Findings found) {
    Operation operation = lot.operation();
    found.cause = Diagnosis.Cause.FIRM_LOT;
    found.period = lot.period();
    found.culprit = Optional.of(operation.item().product());
    found.blame =
        "The firm lot of "
            + Words.show(operation.firm(lot.period()))
            + " "
            + operation.item().product()
            + operation.machines().stream()
                .findFirst()
                .map(machine -> " on " + machine.model())
                .orElse("")
            + " in period "
            + found.label(lot.period())
            + " "
            + lot.problem()
            + ".";
  }

  private static void note(Network network, List<SupplyFaults.Missing> missing, Findings found) {
    SupplyFaults.Missing first = missing.get(0);
    Product product = first.item().product();
    boolean tooSoon = first.period() <= first.item().lead();
    long others = missing.stream().map(row -> row.item().productIndex()).distinct().count() - 1;
    found.cause = tooSoon ? Diagnosis.Cause.LEAD_TIME : Diagnosis.Cause.FIRM_LOT;
    found.period = first.period();
    found.culprit = Optional.of(product);
    found.blame =
        Words.show(first.units())
            + " units of "
            + product
            + " are missing in period "
            + found.label(first.period())
            + (tooSoon
                ? ": with its lead time of "
                    + product.leadTime()
                    + ", none that is "
                    + (product.isBought() ? "ordered" : "made")
                    + " now arrives by then."
                : ": its lots that arrive by then are firm.")
            + network
                .explosion()
                .rootOfNeed(first.item(), first.period())
                .filter(
                    root ->
                        root.item().productIndex() != first.item().productIndex()
                            || root.kind() != Explosion.Root.Kind.ORDER)
                .map(root -> " They are needed for " + found.inWords(root) + ".")
                .orElse("")
            + (others > 0 ? " Other products are missing too: " + others + "." : "");
  }

  /**
   * Finds a product whose firm lots, or else whose lead time, the plant has a plan without. Returns
   * whether there is one.
   */
  static boolean find(Instance instance, Predicate<Instance> hasPlan, Findings found) {
    for (Diagnosis.Cause cause : List.of(Diagnosis.Cause.FIRM_LOT, Diagnosis.Cause.LEAD_TIME)) {
      boolean firm = cause == Diagnosis.Cause.FIRM_LOT;
      List<Product> products = instance.products();
      IntPredicate worksFreeing =
          count ->
              hasPlan.test(
                  instance.toBuilder()
                      .products(
                          IntStream.range(0, products.size())
                              .mapToObj(
                                  i ->
                                      i >= count
                                          ? products.get(i)
                                          : (firm
                                                  ? products.get(i).toBuilder().noFirmLots()
                                                  : products.get(i).toBuilder().leadTime(0))
                                              .build())
                              .toList())
                      .build());
      if (worksFreeing.test(products.size())) {
        int enough = products.size();
        for (int tooFew = 0; enough - tooFew > 1; ) {
          int middle = (tooFew + enough) / 2;
          if (worksFreeing.test(middle)) {
            enough = middle;
          } else {
            tooFew = middle;
          }
        }
        found.cause = cause;
        found.culprit = Optional.of(products.get(enough - 1));
        found.blame =
            (firm
                    ? "The firm lots are the cause, among them those of "
                    : "The lead times are the cause, among them that of ")
                + products.get(enough - 1)
                + ": without them there is a plan.";
        return true;
      }
    }
    return false;
  }
}
