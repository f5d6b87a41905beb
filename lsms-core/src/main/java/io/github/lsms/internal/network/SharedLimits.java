package io.github.lsms.internal.network;

import io.github.lsms.internal.network.SharedLimit.Subject;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Resource.Use;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Compiles the model's limits and resources into the table of {@link SharedLimit}s, and tells each
 * item, operation and machine what it uses. A limit that nothing uses gets no row.
 */
final class SharedLimits {
  private static final double HARD = Double.POSITIVE_INFINITY;

  private final List<SharedLimit> table = new ArrayList<>();
  private final PeriodArrays arrays;

  private SharedLimits(PeriodArrays arrays) {
    this.arrays = arrays;
  }

  static List<SharedLimit> of(
      Instance instance, List<Item> items, List<NumberedMachine> machines, PeriodArrays arrays) {
    SharedLimits rows = new SharedLimits(arrays);
    List<Item> finished = items.stream().filter(Item::isLast).toList();
    List<NumberedMachine> metered = machines.stream().filter(NumberedMachine::isMetered).toList();
    instance.maxStock().ifPresent(most -> rows.addStores(Subject.of(Kind.STOCK), most, finished));
    instance
        .maxWip()
        .ifPresent(
            most ->
                rows.addStores(
                    Subject.of(Kind.WIP),
                    most,
                    items.stream().filter(item -> !item.isLast()).toList()));
    instance.maxEnergy().ifPresent(most -> rows.addMeters(Kind.ENERGY, most, HARD, metered));
    if (instance.peakEnergyCost() > 0) {
      rows.addMeters(
          Kind.PEAK,
          Series.constant(instance.paidPeakEnergy()),
          instance.peakEnergyCost(),
          metered);
    }
    for (Item item : finished) {
      item.product()
          .maxStock()
          .ifPresent(
              most ->
                  rows.addStores(
                      new Subject(Kind.STOCK, Optional.of(item.product()), Optional.empty()),
                      most,
                      List.of(item)));
    }
    Map<String, List<Item>> users = new HashMap<>();
    finished.forEach(
        item ->
            item.product()
                .uses()
                .keySet()
                .forEach(
                    name -> users.computeIfAbsent(name, absent -> new ArrayList<>()).add(item)));
    instance.resources().stream()
        .filter(resource -> resource.excessCost().orElse(HARD) > 0)
        .forEach(
            resource ->
                rows.addResource(
                    resource, users.getOrDefault(resource.name(), List.of()), machines));
    return List.copyOf(rows.table);
  }

  private void add(
      Subject subject, Series amounts, double excessCost, Consumer<SharedLimit> addUsers) {
    SharedLimit row = new SharedLimit(table.size(), subject, arrays.of(amounts), excessCost);
    addUsers.accept(row);
    if (row.stores.size() + row.operations.size() + row.machines.size() > 0) {
      table.add(row);
    }
  }

  private void addStores(Subject subject, Series amounts, List<Item> stores) {
    add(subject, amounts, HARD, row -> stores.forEach(item -> useByStock(row, item, 1)));
  }

  private void addMeters(
      Kind kind, Series amounts, double excessCost, List<NumberedMachine> metered) {
    add(
        Subject.of(kind),
        amounts,
        excessCost,
        row -> {
          row.machines.addAll(metered);
          metered.forEach(machine -> machine.kWhUses = machine.kWhUses.and(row.index(), 1));
        });
  }

  private void addResource(Resource resource, List<Item> users, List<NumberedMachine> machines) {
    add(
        new Subject(Kind.RESOURCE, Optional.empty(), Optional.of(resource)),
        resource.capacity(),
        resource.excessCost().orElse(HARD),
        row -> {
          for (Item item : users) {
            Map<Use, Double> kinds = item.product().uses().getOrDefault(resource.name(), Map.of());
            useByStock(row, item, kinds.getOrDefault(Use.STOCK, 0.0));
            item.choices()
                .get(0)
                .forEach(operation -> useByUnit(row, operation, kinds.getOrDefault(Use.UNIT, 0.0)));
          }
          machines.forEach(
              machine ->
                  use(
                      row,
                      machine,
                      machine.model().uses().getOrDefault(resource.name(), Map.of())));
        });
  }

  private static void useByStock(SharedLimit row, Item item, double amount) {
    if (amount > 0) {
      row.stores.add(item);
      item.stockUses = item.stockUses.and(row.index(), amount);
    }
  }

  private static void useByUnit(SharedLimit row, Operation operation, double amount) {
    if (amount > 0) {
      if (operation.unitUses.of(row.index()) == 0) {
        row.operations.add(operation);
      }
      operation.unitUses = operation.unitUses.and(row.index(), amount);
    }
  }

  private static void use(SharedLimit row, NumberedMachine machine, Map<Use, Double> kinds) {
    double perLoad = kinds.getOrDefault(Use.LOAD, 0.0);
    for (int k = 0; k < machine.operations().size() && perLoad > 0; k++) {
      Operation operation = machine.operations().get(k);
      useByUnit(row, operation, perLoad * operation.work(operation.stepOn(machine)));
    }
    BiFunction<Uses, Use, Uses> with =
        (uses, use) ->
            kinds.getOrDefault(use, 0.0) > 0
                ? uses.and(row.index(), kinds.getOrDefault(use, 0.0))
                : uses;
    machine.setupUses = with.apply(machine.setupUses, Use.SETUP);
    machine.setupMinuteUses = with.apply(machine.setupMinuteUses, Use.SETUP_MINUTE);
    machine.onUses = with.apply(machine.onUses, Use.ON);
    if (kinds.entrySet().stream()
        .anyMatch(kind -> kind.getKey() != Use.LOAD && kind.getValue() > 0)) {
      row.machines.add(machine);
    }
  }
}
