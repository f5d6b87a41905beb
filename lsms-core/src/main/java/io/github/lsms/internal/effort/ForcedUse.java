package io.github.lsms.internal.effort;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Raises the limits on storage and energy to what is there or on order whatever the plan. */
final class ForcedUse {
  private ForcedUse() {}

  /**
   * Raises them to what a plant holds if it makes only its firm lots, serves all demand that it
   * can, and its parents draw on their parts.
   *
   * @param drawsAnything whether a parent that is free draws any amount, so that no plan can keep
   *     less; otherwise it draws what its own demand needs
   */
  static Instance allowFor(Network network, boolean drawsAnything) {
    if (network.sharedLimits().isEmpty()) {
      return network.instance();
    }
    int periods = network.periods();
    double[][] levels =
        network.items().stream()
            .map(item -> levels(network, item, drawsAnything))
            .toArray(double[][]::new);
    Map<String, Series> stocks = new HashMap<>();
    network.items().stream()
        .filter(Item::isLast)
        .forEach(
            item ->
                stocks.put(
                    item.product().name(), Series.tabulate(periods, t -> levels[item.index()][t])));
    return raised(
        network.instance(),
        product -> requireNonNull(stocks.get(product.name())),
        Series.tabulate(
            periods,
            t ->
                network.items().stream()
                    .filter(item -> !item.isLast())
                    .mapToDouble(item -> levels[item.index()][t])
                    .sum()),
        Series.tabulate(
            periods,
            t -> network.machines().stream().mapToDouble(machine -> leastKWh(machine, t)).sum()));
  }

  /** Raises them to what a plan uses. */
  static Instance allowFor(Instance plant, Plan plan) {
    return raised(plant, plan::stock, plan.totalWip(), plan.totalEnergy());
  }

  private static double[] levels(Network network, Item item, boolean drawsAnything) {
    double[] levels = new double[network.periods() + 1];
    double[] firm = new double[item.parents().size()];
    double net = item.opening();
    for (int t = 1; t < levels.length; t++) {
      net += item.receipts(t) - item.due(t) + (t > item.lead() ? item.firm(t - item.lead()) : 0);
      double drawn = 0;
      for (int k = 0; k < firm.length; k++) {
        Item parent = item.parents().get(k).item();
        firm[k] += parent.firm(t);
        boolean isFree = parent.firstArrival() <= Math.min(network.periods(), t + parent.lead());
        drawn +=
            item.parents().get(k).units()
                * (!isFree
                    ? firm[k]
                    : drawsAnything
                        ? Double.POSITIVE_INFINITY
                        : Math.max(firm[k], network.demands().get(parent.index()).madeBy(t)));
      }
      levels[t] = Math.max(0, net - drawn);
    }
    return levels;
  }

  /** A machine that draws less running than idle may run all the time. */
  private static double leastKWh(NumberedMachine machine, int period) {
    double load =
        machine.operations().stream()
            .mapToDouble(
                operation -> operation.firm(period) * operation.work(operation.stepOn(machine)))
            .sum();
    return Math.max(
        0,
        machine.idleKWh() * machine.capacity(period)
            + machine.speeds().stream()
                .mapToDouble(
                    speed ->
                        speed.extraKWh()
                            * (speed.extraKWh() < 0
                                ? machine.mostMinutes(period) / speed.unitTime()
                                : load))
                .min()
                .orElse(0));
  }

  private static Instance raised(
      Instance plant, Function<Product, Series> stock, Series wip, Series energy) {
    int periods = plant.periods();
    Instance.Builder raised =
        plant.toBuilder()
            .products(
                plant.products().stream()
                    .map(
                        product ->
                            product
                                .maxStock()
                                .map(
                                    limit ->
                                        product.toBuilder()
                                            .maxStock(raised(limit, stock.apply(product), periods))
                                            .build())
                                .orElse(product))
                    .toList());
    plant
        .maxStock()
        .ifPresent(
            limit -> {
              List<Series> stocks = plant.products().stream().map(stock).toList();
              raised.maxStock(
                  raised(
                      limit,
                      Series.tabulate(
                          periods, t -> stocks.stream().mapToDouble(own -> own.at(t)).sum()),
                      periods));
            });
    plant.maxWip().ifPresent(limit -> raised.maxWip(raised(limit, wip, periods)));
    plant.maxEnergy().ifPresent(limit -> raised.maxEnergy(raised(limit, energy, periods)));
    return raised.build();
  }

  private static Series raised(Series limit, Series used, int periods) {
    IntPredicate exceeds = t -> used.at(t) > limit.at(t) * (1 + Noise.ROUNDING);
    return IntStream.rangeClosed(1, periods).noneMatch(exceeds)
        ? limit
        : Series.tabulate(periods, t -> exceeds.test(t) ? used.at(t) : limit.at(t));
  }
}
