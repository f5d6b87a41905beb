package io.github.lsms.plan;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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

  private record Purchase(
      Product product, int period, int arrivalPeriod, double quantity, double cost)
      implements PurchaseOrder {}

  private Orders() {}

  static List<PurchaseOrder> purchases(Plan plan) {
    List<PurchaseOrder> orders = new ArrayList<>();
    for (Product product : plan.instance().products()) {
      Series bought = plan.bought(product);
      for (int t = 1; product.isBought() && t <= plan.instance().periods(); t++) {
        double units = bought.at(t);
        if (units > 0) {
          orders.add(
              new Purchase(
                  product,
                  t,
                  t + product.leadTime(),
                  units,
                  product.orderCost().at(t) + units * product.unitCosts().at(t)));
        }
      }
    }
    orders.sort(Comparator.comparingInt(PurchaseOrder::period));
    return Collections.unmodifiableList(orders);
  }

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
                  goesOn ? 0 : Sequence.changeoverMinutes(machine, state, product),
                  units * product.work(machine) * unitTime));
          state = product;
        }
      }
    }
  }
}
