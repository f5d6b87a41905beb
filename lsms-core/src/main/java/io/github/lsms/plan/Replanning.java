package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;

/** Cuts the periods that have run off an instance, and carries over what they left. */
final class Replanning {
  private Replanning() {}

  static void requirePeriod(Instance instance, int period) {
    if (period < 1 || period > instance.periods()) {
      throw new IndexOutOfBoundsException(
          "period " + period + " is outside the horizon, 1 to " + instance.periods());
    }
  }

  static Instance remaining(Plan plan, int from) {
    Instance instance = plan.instance();
    requirePeriod(instance, from);
    if (from == 1) {
      return instance;
    }
    Instance rest =
        instance.withPeriods(instance.periodLabels().subList(from - 1, instance.periods()));
    return rest.toBuilder()
        .products(rest.products().stream().map(product -> opening(plan, product, from)).toList())
        .build();
  }

  private static Product opening(Plan plan, Product product, int from) {
    Product.Builder rest =
        product.toBuilder()
            .openingStock(plan.stock(product, from - 1))
            .openingBacklog(plan.backlog(product, from - 1));
    plan.instance()
        .machines(product)
        .forEach(machine -> rest.openingWip(machine, plan.wip(product, machine, from - 1)));
    if (product.leadTime() > 0) {
      rest.receipts(
          Series.tabulate(
              plan.instance().periods() - from + 1,
              t ->
                  t <= product.leadTime()
                      ? plan.arrivals(product).at(from + t - 1)
                      : product.receipts().at(t)));
    }
    return rest.build();
  }
}
