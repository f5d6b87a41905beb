package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An earlier plan as another instance sees it: products and machines are matched by name, and
 * periods by label.
 */
final class Carryover {
  private final Plan earlier;
  private final Instance next;
  private final Set<String> products;
  private final Set<String> machines;

  /** For each of the instance's periods from 1, the plan's; 0 for none. */
  private final int[] old;

  Carryover(Plan earlier, Instance next) {
    this.earlier = earlier;
    this.next = next;
    products =
        earlier.instance().products().stream().map(Product::name).collect(Collectors.toSet());
    machines =
        earlier.instance().machines().stream().map(Machine::name).collect(Collectors.toSet());
    Map<String, Integer> periods = new HashMap<>();
    earlier.instance().periodLabels().forEach(label -> periods.put(label, periods.size() + 1));
    old = new int[next.periods() + 1];
    Arrays.setAll(old, t -> t == 0 ? 0 : periods.getOrDefault(next.periodLabels().get(t - 1), 0));
  }

  private Stream<Product> shared() {
    return next.products().stream().filter(product -> products.contains(product.name()));
  }

  private Series moved(Series series) {
    return Series.tabulate(next.periods(), t -> old[t] > 0 ? Math.max(0, series.at(old[t])) : 0);
  }

  /**
   * Goes through a product's machines, or through no machine if it is bought, with the plan's lots
   * there.
   */
  private void forEachPlace(Product product, BiConsumer<@Nullable Machine, Series> use) {
    if (product.isBought()) {
      use.accept(null, moved(earlier.bought(product)));
    }
    for (Machine machine : next.machines(product)) {
      use.accept(
          machine,
          moved(
              machines.contains(machine.name())
                  ? earlier.production(product, machine)
                  : Series.constant(0)));
    }
  }

  Plan.Builder lots() {
    Plan.Builder plan = Plan.builder(next).completeSequences();
    next.machines().stream()
        .filter(machine -> machine.hasSequence() && machines.contains(machine.name()))
        .forEach(machine -> moveSequences(machine, plan));
    shared()
        .forEach(
            product -> {
              forEachPlace(
                  product,
                  (machine, lots) -> {
                    if (machine == null) {
                      plan.bought(product, lots);
                    } else {
                      plan.production(product, machine, lots);
                    }
                  });
            });
    return plan;
  }

  private void moveSequences(Machine machine, Plan.Builder plan) {
    Set<String> made =
        next.products(machine).stream().map(Product::name).collect(Collectors.toSet());
    for (int t = 1; t < old.length; t++) {
      if (old[t] > 0) {
        plan.sequence(
            machine,
            t,
            earlier.sequence(machine, old[t]).stream()
                .filter(product -> made.contains(product.name()))
                .toList());
      }
    }
  }

  /**
   * Machines cannot each find their cheapest speed where they share a limit on energy or a peak.
   */
  Plan plan() {
    Plan.Builder plan = lots();
    for (Product product : next.products()) {
      if (product.lostSaleCost().isPresent()) {
        Series lost =
            moved(products.contains(product.name()) ? earlier.lost(product) : Series.constant(0));
        plan.lost(
            product,
            Series.tabulate(next.periods(), t -> Math.min(lost.at(t), product.demand().at(t))));
      }
    }
    for (Machine machine : next.machines()) {
      if (machine.switches()
          && machines.contains(machine.name())
          && earlier.instance().machine(machine.name()).switches()) {
        plan.on(machine, moved(earlier.on(machine)));
      }
      if ((next.maxEnergy().isPresent() || next.peakEnergyCost() > 0)
          && machine.power().isPresent()
          && machines.contains(machine.name())) {
        plan.unitTime(
            machine,
            moved(earlier.unitTime(machine))
                .map(
                    time ->
                        Math.max(machine.minUnitTime(), Math.min(machine.maxUnitTime(), time))));
      }
    }
    return plan.build();
  }

  Instance frozen(int periods) {
    if (periods < 0) {
      throw new IllegalArgumentException(
          "the periods to freeze must not be negative, but are " + periods);
    }
    return next.toBuilder()
        .periods(next.periodLabels())
        .products(
            next.products().stream()
                .map(
                    product ->
                        products.contains(product.name())
                            ? frozen(product, Math.min(periods, next.periods()))
                            : product)
                .toList())
        .build();
  }

  private Product frozen(Product product, int periods) {
    Product.Builder frozen = product.toBuilder();
    forEachPlace(
        product,
        (machine, lots) -> {
          for (int t = 1; t <= periods; t++) {
            if (old[t] > 0 && machine == null) {
              frozen.firmOrder(t, product.firmOrders().getOrDefault(t, lots.at(t)));
            } else if (old[t] > 0 && machine != null) {
              frozen.firmLot(machine, t, product.firmLots(machine).getOrDefault(t, lots.at(t)));
            }
          }
        });
    return frozen.build();
  }

  /** The later plan is one for the instance. */
  List<LotChange> changesIn(Plan later) {
    List<LotChange> changes = new ArrayList<>();
    shared()
        .forEach(
            product ->
                forEachPlace(
                    product,
                    (machine, before) -> {
                      Series after =
                          machine == null
                              ? later.bought(product)
                              : later.production(product, machine);
                      for (int t = 1; t < old.length; t++) {
                        if (old[t] > 0
                            && Math.abs(after.at(t) - before.at(t))
                                > Tolerance.RULE * Math.max(after.at(t), before.at(t))) {
                          changes.add(
                              new LotChange(product, machine, t, before.at(t), after.at(t)));
                        }
                      }
                    }));
    return changes.stream().sorted(Comparator.comparingInt(LotChange::period)).toList();
  }
}
