package io.github.lsms.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts a plant on other periods, which are matched by their labels. */
final class Relabelling {
  private final Instance instance;
  private final List<String> labels;

  /** For each new period from 1, the old one; 0 for none. */
  private final int[] old;

  private final Map<Integer, Integer> next = new HashMap<>();

  Relabelling(Instance instance, List<String> labels) {
    this.instance = instance;
    this.labels = labels;
    Map<String, Integer> places =
        InstanceRules.index(instance.periodLabels(), label -> label, label -> Owner.PLANT);
    old = new int[labels.size() + 1];
    for (int t = 1; t < old.length; t++) {
      old[t] = places.getOrDefault(labels.get(t - 1), -1) + 1;
      next.put(old[t], t);
    }
  }

  Instance apply() {
    Instance.Builder plant =
        instance.toBuilder()
            .periods(labels)
            .resources(
                instance.resources().stream()
                    .map(
                        resource ->
                            resource.toBuilder().capacity(lasting(resource.capacity())).build())
                    .toList())
            .machines(instance.machines().stream().map(this::moved).toList())
            .products(instance.products().stream().map(this::moved).toList());
    instance.capacity().map(this::lasting).ifPresent(plant::capacity);
    instance.maxStock().map(this::lasting).ifPresent(plant::maxStock);
    instance.maxWip().map(this::lasting).ifPresent(plant::maxWip);
    instance.energyPrice().map(this::lasting).ifPresent(plant::energyPrice);
    instance.maxEnergy().map(this::lasting).ifPresent(plant::maxEnergy);
    return plant.build();
  }

  private Series lasting(Series series) {
    return moved(series, series.at(instance.periods()));
  }

  private Series moved(Series series, double inNewPeriods) {
    return series.length().isEmpty()
        ? series
        : Series.tabulate(labels.size(), t -> old[t] > 0 ? series.at(old[t]) : inNewPeriods);
  }

  private Machine moved(Machine machine) {
    Machine.Builder moved =
        machine.toBuilder()
            .energyRate(lasting(machine.energyRate()))
            .maxOvertime(lasting(machine.maxOvertime()));
    machine.capacity().map(this::lasting).ifPresent(moved::capacity);
    return moved.build();
  }

  private Product moved(Product product) {
    Product.Builder moved =
        product.toBuilder()
            .demand(moved(product.demand(), 0))
            .receipts(moved(product.receipts(), 0))
            .minStock(lasting(product.minStock()))
            .safetyStock(lasting(product.safetyStock()))
            .unitCost(lasting(product.unitCosts()))
            .setupCost(lasting(product.orderCost()))
            .noFirmLots();
    product.maxStock().map(this::lasting).ifPresent(moved::maxStock);
    product
        .firmOrders()
        .forEach(
            (t, units) ->
                Optional.ofNullable(next.get(t))
                    .ifPresent(period -> moved.firmOrder(period, units)));
    for (Machine machine : instance.machines(product)) {
      moved.setupCost(machine, lasting(product.setupCost(machine)));
      product
          .firmLots(machine)
          .forEach(
              (t, units) ->
                  Optional.ofNullable(next.get(t))
                      .ifPresent(period -> moved.firmLot(machine, period, units)));
    }
    return moved.build();
  }
}
