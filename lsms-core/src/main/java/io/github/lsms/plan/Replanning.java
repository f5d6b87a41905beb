package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;

/** Cuts the periods that have run off an instance, and carries over what they left. */
final class Replanning {
  private Replanning() {}

  static Instance remaining(Plan plan, int from) {
    Instance instance = plan.instance();
    if (from < 1 || from > instance.periods()) {
      throw new IndexOutOfBoundsException(
          "period " + from + " is outside the horizon, 1 to " + instance.periods());
    }
    if (from == 1) {
      return instance;
    }
    Instance.Builder rest =
        instance.toBuilder()
            .periods(instance.periodLabels().subList(from - 1, instance.periods()))
            .machines(instance.machines().stream().map(m -> remaining(m, from)).toList())
            .products(instance.products().stream().map(p -> remaining(plan, p, from)).toList());
    instance.capacity().ifPresent(series -> rest.capacity(series.from(from)));
    instance.maxStock().ifPresent(series -> rest.maxStock(series.from(from)));
    instance.maxWip().ifPresent(series -> rest.maxWip(series.from(from)));
    instance.energyPrice().ifPresent(series -> rest.energyPrice(series.from(from)));
    instance.maxEnergy().ifPresent(series -> rest.maxEnergy(series.from(from)));
    return rest.build();
  }

  private static Machine remaining(Machine machine, int from) {
    Machine.Builder rest =
        machine.toBuilder()
            .energyRate(machine.energyRate().from(from))
            .maxOvertime(machine.maxOvertime().from(from));
    machine.capacity().ifPresent(series -> rest.capacity(series.from(from)));
    return rest.build();
  }

  private static Product remaining(Plan plan, Product product, int from) {
    Product.Builder rest =
        product.toBuilder()
            .demand(product.demand().from(from))
            .minStock(product.minStock().from(from))
            .unitCost(product.unitCosts().from(from))
            .openingStock(plan.stock(product, from - 1))
            .openingBacklog(plan.backlog(product, from - 1));
    product.maxStock().ifPresent(series -> rest.maxStock(series.from(from)));
    // All machines get their own series, so that none of the old length is left as the usual one.
    rest.setupCost(product.setupCost(plan.instance().route(product).get(0)).from(from));
    for (Machine machine : plan.instance().machines(product)) {
      rest.setupCost(machine, product.setupCost(machine).from(from));
      rest.openingWip(machine, plan.wip(product, machine, from - 1));
    }
    return rest.build();
  }
}
