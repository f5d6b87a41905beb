package io.github.lsms.plan;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a plan's grids into lists of orders. */
final class Orders {
  private record Production(
      Machine machine,
      int period,
      int place,
      Product product,
      double quantity,
      double unitTime,
      double changeoverMinutes,
      double runningMinutes)
      implements ProductionOrder {}

  private Orders() {}

  static List<ProductionOrder> production(Plan plan) {
    List<ProductionOrder> orders = new ArrayList<>();
    plan.instance().machines().forEach(machine -> addOrders(plan, machine, orders));
    return Collections.unmodifiableList(orders);
  }

  private static void addOrders(Plan plan, Machine machine, List<ProductionOrder> orders) {
    Instance instance = plan.instance();
    Map<String, Series> lots = new HashMap<>();
    instance
        .products(machine)
        .forEach(product -> lots.put(product.name(), plan.production(product, machine)));
    Product state = machine.openingSetup().map(instance::product).orElse(null);
    for (int t = 1; t <= instance.periods(); t++) {
      state = machine.keepsSetup() ? state : null;
      int place = 0;
      for (Product product :
          machine.hasSequence() ? plan.sequence(machine, t) : instance.products(machine)) {
        double units = requireNonNull(lots.get(product.name())).at(t);
        if (units > 0 || machine.hasSequence()) {
          boolean goesOn = state != null && state.name().equals(product.name());
          double unitTime = plan.unitTime(machine, t);
          orders.add(
              new Production(
                  machine,
                  t,
                  ++place,
                  product,
                  units,
                  unitTime,
                  goesOn ? 0 : product.setupTime(machine) + machine.changeoverTime(state, product),
                  units * product.work(machine) * unitTime));
          state = product;
        }
      }
    }
  }
}
