package io.github.lsms.internal.effort;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Raises the limits on storage, energy and resources to what is there or on order whatever the
 * plan.
 */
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
    return raised(
        network.instance(),
        network,
        limit -> Series.tabulate(periods, t -> leastUse(limit, t, levels)));
  }

  /** Raises them to what a plan uses, in a plant that has a network's limits. */
  static Instance allowFor(Instance plant, Network network, Plan plan) {
    return raised(plant, network, limit -> limit.usedBy(plan));
  }

  private static double leastUse(SharedLimit limit, int period, double[][] levels) {
    int row = limit.index();
    return limit.stores().stream()
            .mapToDouble(item -> item.stockUses().of(row) * levels[item.index()][period])
            .sum()
        + limit.operations().stream()
            .mapToDouble(operation -> operation.unitUses().of(row) * operation.firm(period))
            .sum()
        + limit.machines().stream().mapToDouble(machine -> leastUse(machine, row, period)).sum();
  }

  /** A machine with sequences may need no changeover for its firm lots, so those do not count. */
  private static double leastUse(NumberedMachine machine, int row, int period) {
    List<Operation> firm =
        machine.operations().stream().filter(operation -> operation.firm(period) > 0).toList();
    Switching rules = machine.switching();
    if (rules != null && firm.isEmpty() && !(rules.opensOn() && period <= rules.heldPeriods())) {
      return 0;
    }
    return machine.onUses().of(row)
        + machine.kWhUses().of(row) * leastKWh(machine, period)
        + firm.stream()
            .mapToDouble(
                operation ->
                    (machine.changeovers() == null ? machine.setupUses().of(row) : 0)
                        + machine.setupMinuteUses().of(row)
                            * operation.setupTime(operation.stepOn(machine)))
            .sum();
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
      Instance plant, Network network, Function<SharedLimit, Series> use) {
    Instance.Builder raised = plant.toBuilder();
    Map<String, Series> ofProducts = new HashMap<>();
    Map<String, Series> ofResources = new HashMap<>();
    for (SharedLimit limit : network.sharedLimits()) {
      Series used = use.apply(limit);
      IntPredicate exceeds = t -> used.at(t) > limit.amount(t) * (1 + Noise.ROUNDING);
      if (limit.isHard() && IntStream.rangeClosed(1, plant.periods()).anyMatch(exceeds)) {
        Series amounts =
            Series.tabulate(plant.periods(), t -> exceeds.test(t) ? used.at(t) : limit.amount(t));
        switch (limit.kind()) {
          case RESOURCE -> ofResources.put(limit.resource().orElseThrow().name(), amounts);
          case STOCK ->
              limit
                  .product()
                  .ifPresentOrElse(
                      product -> ofProducts.put(product.name(), amounts),
                      () -> raised.maxStock(amounts));
          case WIP -> raised.maxWip(amounts);
          default -> raised.maxEnergy(amounts);
        }
      }
    }
    return raised
        .products(
            plant.products().stream()
                .map(
                    product ->
                        Optional.ofNullable(ofProducts.get(product.name()))
                            .map(most -> product.toBuilder().maxStock(most).build())
                            .orElse(product))
                .toList())
        .resources(
            plant.resources().stream()
                .map(
                    resource ->
                        resource.toBuilder()
                            .capacity(
                                ofResources.getOrDefault(resource.name(), resource.capacity()))
                            .build())
                .toList())
        .build();
  }
}
