package io.github.lsms.app.briefing;

import io.github.lsms.app.display.Figures;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The periods in which one product lies below its safety stock.
 *
 * @param worst the period in which it lacks most
 * @param periods how many it is below, which need not follow one another
 * @param mostUnits what it then lacks, not counting what is owed to customers
 */
record SafetyStockDip(
    Product product, int first, int worst, int last, int periods, double mostUnits, double cost) {
  /** A share of the safety stock that is only rounding. */
  private static final double NOISE = 1e-6;

  /** One for each product that is ever below, the dearest first. */
  static List<SafetyStockDip> in(Plan plan) {
    return plan.instance().products().stream()
        .filter(product -> !product.safetyStock().isZero())
        .flatMap(product -> of(plan, product).stream())
        .sorted(Comparator.comparingDouble(SafetyStockDip::cost).reversed())
        .toList();
  }

  private static Optional<SafetyStockDip> of(Plan plan, Product product) {
    Series units = plan.belowSafetyStock(product);
    Series costs = plan.instance().safetyStockCosts(product);
    List<Integer> below =
        IntStream.rangeClosed(1, plan.instance().periods())
            .filter(t -> units.at(t) > NOISE * product.safetyStock().at(t))
            .boxed()
            .toList();
    ToDoubleFunction<Integer> lacking = t -> Math.min(units.at(t), product.safetyStock().at(t));
    return below.stream()
        .max(Comparator.comparingDouble(lacking))
        .map(
            worst ->
                new SafetyStockDip(
                    product,
                    below.get(0),
                    worst,
                    below.get(below.size() - 1),
                    below.size(),
                    lacking.applyAsDouble(worst),
                    below.stream().mapToDouble(t -> units.at(t) * costs.at(t)).sum()));
  }

  boolean opensBelow() {
    return product.openingStock() - product.openingBacklog() < product.safetyStock().at(1);
  }

  /**
   * As in "back in W5; lowest 40 of 100 in W3; opens at 70". What matters most comes first, since a
   * terminal cuts the rest.
   */
  String inWords(List<String> labels) {
    double safety = product.safetyStock().at(worst);
    return (last < labels.size() ? "back in " + labels.get(last) : "not back by the end")
        + "; lowest "
        + Figures.quantity(safety - mostUnits)
        + " of "
        + Figures.quantity(safety)
        + " in "
        + labels.get(worst - 1)
        + (opensBelow() ? "; opens at " + Figures.quantity(product.openingStock()) : "")
        + (periods < last - first + 1 ? "; below in " + periods + " periods" : "");
  }
}
