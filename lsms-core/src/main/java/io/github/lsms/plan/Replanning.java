package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;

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
        .machines(
            rest.machines().stream()
                .map(machine -> opening(plan, inItsState(plan, machine, from), from))
                .toList())
        .products(rest.products().stream().map(product -> opening(plan, product, from)).toList())
        .build();
  }

  private static Machine inItsState(Plan plan, Machine machine, int from) {
    if (!machine.switches()) {
      return machine;
    }
    Series on = plan.on(machine);
    long age = Switches.age(machine, on, from - 1);
    Machine.Builder rest = machine.toBuilder().noOpeningState();
    int periods = (int) Math.min(age, Integer.MAX_VALUE);
    return (on.at(from - 1) > 0
            ? rest.openingOn(periods)
            : periods < Integer.MAX_VALUE ? rest.openingOff(periods) : rest)
        .build();
  }

  private static Machine opening(Plan plan, Machine machine, int from) {
    List<Sequence.Run> runs =
        machine.keepsSetup()
            ? plan.runs(plan.instance().machine(machine.name()), from - 1)
            : List.of();
    if (runs.isEmpty()) {
      return machine;
    }
    Sequence.Run open = runs.get(runs.size() - 1);
    double owed = open.least() - open.made();
    return machine.toBuilder()
        .openingSetup(open.product().name())
        .openingRun(owed > new Tolerance(open.least()).around(open.made()) ? owed : 0)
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
