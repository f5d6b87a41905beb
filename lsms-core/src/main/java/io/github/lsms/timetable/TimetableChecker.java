package io.github.lsms.timetable;

import io.github.lsms.internal.scheduling.OpenHours;
import io.github.lsms.internal.scheduling.ShopTime;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Holds a timetable's machines against their rules, and hands its stores to a {@link
 * MaterialCheck}. It reads only the orders and the open hours, and shares no code with the
 * scheduler.
 */
final class TimetableChecker {
  /** Two times that differ by fewer minutes are the same. */
  static final double MOMENT = 1e-4;

  private static final double PACE_TOLERANCE = 1e-6;

  /**
   * A stretch of time in which an order works, and its share of the order or the units that it
   * makes.
   */
  record Stretch(double from, double to, double share) {}

  /** One machine's hours: for each opening time, the closing time and the open minutes before. */
  private static final class Hours {
    final NavigableMap<Double, double[]> windows = new TreeMap<>();

    Hours(List<OpenHours.Window> all) {
      double sum = 0;
      for (OpenHours.Window window : all) {
        windows.put(window.from(), new double[] {window.to(), sum});
        sum += window.to() - window.from();
      }
    }

    double upTo(double time) {
      Map.Entry<Double, double[]> window = windows.floorEntry(time);
      return window == null
          ? 0
          : window.getValue()[1] + Math.min(time, window.getValue()[0]) - window.getKey();
    }

    List<Stretch> of(TimedOrder order) {
      double whole = upTo(order.end()) - upTo(order.start());
      List<Stretch> stretches = new ArrayList<>();
      windows
          .subMap(
              Objects.requireNonNullElse(windows.floorKey(order.start()), order.start()),
              order.end())
          .forEach(
              (opens, window) -> {
                double from = Math.max(opens, order.start());
                double to = Math.min(window[0], order.end());
                if (to > from) {
                  stretches.add(new Stretch(from, to, (to - from) / whole));
                }
              });
      return stretches.isEmpty() ? List.of(new Stretch(order.end(), order.end(), 1)) : stretches;
    }
  }

  private TimetableChecker() {}

  /**
   * Returns what the setups and the orders cost in the timetable's order, and throws if it cannot
   * be run.
   */
  static double check(Plan plan, ShopTime time, List<TimedOrder> orders) {
    Instance plant = plan.instance();
    MaterialCheck material = new MaterialCheck(plan, time);
    Map<String, List<TimedOrder>> byMachine =
        orders.stream()
            .collect(Collectors.groupingBy(order -> order.machine().map(Machine::name).orElse("")));
    double cost =
        plan.purchaseOrders().stream()
            .mapToDouble(order -> order.product().orderCost().at(order.period()))
            .sum();
    for (TimedOrder order : orders) {
      require(
          order.start() >= time.begin(order.period()) - MOMENT && order.end() >= order.start(),
          order,
          "starts before its period");
      require(
          order.quantity()
              == order
                  .machine()
                  .map(machine -> plan.production(order.product(), machine))
                  .orElseGet(() -> plan.bought(order.product()))
                  .at(order.period()),
          order,
          "is not the plan's lot");
    }
    byMachine
        .getOrDefault("", List.of())
        .forEach(order -> material.add(order, List.of(new Stretch(order.end(), order.end(), 1))));
    for (int m = 0; m < plant.machines().size(); m++) {
      Machine machine = plant.machines().get(m);
      Hours hours = new Hours(time.hours().get(m).windows());
      List<TimedOrder> own = byMachine.getOrDefault(machine.name(), List.of());
      cost += checkMachine(plan, machine, own, hours, time);
      own.forEach(order -> material.add(order, hours.of(order)));
    }
    material.check();
    return cost;
  }

  private static double checkMachine(
      Plan plan, Machine machine, List<TimedOrder> orders, Hours hours, ShopTime time) {
    Product state = machine.openingSetup().map(plan.instance()::product).orElse(null);
    double[] loads = new double[plan.instance().periods() + 1];
    double free = 0;
    double cost = 0;
    int period = 0;
    for (TimedOrder order : orders) {
      Product product = order.product();
      require(order.period() >= period, order, "comes after one of a later period");
      if (order.period() > period && !machine.keepsSetup()) {
        state = null;
        free = Math.max(free, hours.upTo(time.begin(order.period())));
      }
      period = order.period();
      if (state == null || !state.name().equals(product.name())) {
        free += product.setupTime(machine) + machine.changeoverTime(state, product);
        cost += product.setupCost(machine).at(period) + machine.changeoverCost(state, product);
      }
      boolean isFree = machine.power().isEmpty() && machine.energyRate().at(period) == 0;
      double load = order.quantity() * product.work(machine);
      double slack = MOMENT + 1e-11 * order.end();
      require(
          hours.upTo(order.start()) >= free - slack, order, "starts before its machine is ready");
      free = hours.upTo(order.end());
      require(
          free - hours.upTo(order.start())
              >= load
                      * (isFree ? machine.minUnitTime() : plan.unitTime(machine, period))
                      * (1 - PACE_TOLERANCE)
                  - slack,
          order,
          "runs too fast");
      loads[period] += load;
      state = product;
    }
    for (int t = 1; t < loads.length; t++) {
      require(
          Math.abs(loads[t] - plan.load(machine, t)) <= PACE_TOLERANCE * loads[t],
          machine,
          "lacks an order in period " + t);
    }
    return cost;
  }

  static void require(boolean holds, Object subject, String problem) {
    if (!holds) {
      throw new IllegalStateException("the timetable cannot be run: " + subject + " " + problem);
    }
  }
}
