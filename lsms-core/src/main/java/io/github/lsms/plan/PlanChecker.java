package io.github.lsms.plan;

import static io.github.lsms.plan.Violations.show;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Violation.Rule;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds any plan against the rules of its instance; {@link Plan#costs()} costs it. The checker
 * works in the plant's own units and shares no code with the linear programs. A rule may be missed
 * by a millionth of the quantities in it. Thread-safe.
 */
public final class PlanChecker {
  private final Plan plan;
  private final Instance instance;
  private final Violations found;

  private PlanChecker(Plan plan) {
    this.plan = plan;
    this.instance = plan.instance();
    found = new Violations(instance);
  }

  /**
   * {@return the rules that a plan breaks, by period; none if it is valid}
   *
   * @param plan the plan
   */
  public static List<Violation> check(Plan plan) {
    return new PlanChecker(plan).run();
  }

  private List<Violation> run() {
    double plantScale = 0;
    for (Product product : instance.products()) {
      double scale =
          Math.max(
              Math.max(
                  Math.max(largest(product.demand()), largest(plan.drawn(product))),
                  largest(product.minStock())),
              Math.max(product.openingStock(), product.openingBacklog()));
      Tolerance tolerance = new Tolerance(scale);
      List<Machine> route = instance.route(product);
      for (int step = 0; step < route.size(); step++) {
        for (Machine machine : instance.machines(product, route.get(step))) {
          notNegative(product, machine, "production", plan.production(product, machine));
          LotChecks.lots(plan, product, machine, tolerance, found);
        }
        if (step > 0) {
          checkWip(product, route.get(step - 1), route.get(step), tolerance);
        }
      }
      if (product.isBought()) {
        notNegative(product, null, "the order", plan.bought(product));
        LotChecks.lots(plan, product, null, tolerance, found);
      }
      LotChecks.leadTime(plan, product, found);
      checkStock(product, plan.arrivals(product), tolerance);
      product
          .maxStock()
          .ifPresent(
              max ->
                  checkLimit(
                      Rule.MAX_STOCK, product, "stock", plan.stock(product), max, tolerance));
      LotChecks.lostSales(plan, product, tolerance, found);
      LotChecks.backlogGrowth(plan, product, tolerance, found);
      plantScale = Math.max(plantScale, scale);
    }
    instance.machines().forEach(this::checkMachine);
    Tolerance storage = new Tolerance(plantScale);
    instance
        .maxStock()
        .ifPresent(
            max ->
                checkLimit(Rule.MAX_STOCK, null, "total stock", plan.totalStock(), max, storage));
    instance
        .maxWip()
        .ifPresent(
            max -> checkLimit(Rule.MAX_WIP, null, "total WIP", plan.totalWip(), max, storage));
    instance
        .maxEnergy()
        .ifPresent(
            max ->
                checkLimit(
                    Rule.MAX_ENERGY,
                    null,
                    "total kWh",
                    plan.totalEnergy(),
                    max,
                    new Tolerance(largest(max))));
    instance.resources().stream()
        .filter(resource -> resource.excessCost().isEmpty())
        .forEach(this::checkResource);
    return found.byPeriod();
  }

  private void checkResource(Resource resource) {
    Series used = plan.use(resource);
    Tolerance tolerance = new Tolerance(largest(resource.capacity()));
    IntStream.rangeClosed(1, instance.periods())
        .filter(
            t ->
                used.at(t) - resource.capacity().at(t)
                    > tolerance.around(resource.capacity().at(t)))
        .forEach(t -> found.add(resource, t, used.at(t)));
  }

  private Series madeAt(Product product, Machine step) {
    return instance.machines(product, step).stream()
        .map(machine -> plan.production(product, machine))
        .reduce((sum, more) -> Flow.plus(instance.periods(), sum, 1, more))
        .orElseThrow();
  }

  private void checkWip(Product product, Machine earlier, Machine machine, Tolerance tolerance) {
    Series arrives = madeAt(product, earlier);
    Series taken = madeAt(product, machine);
    Series wip = plan.wip(product, machine);
    notNegative(product, machine, "WIP", wip);
    for (int t = 1; t <= instance.periods(); t++) {
      double before = t == 1 ? product.openingWip(machine) : wip.at(t - 1);
      double left = before + arrives.at(t) - taken.at(t);
      double error = Math.abs(left - wip.at(t));
      if (error > tolerance.around(taken.at(t)) + Tolerance.ROUNDING * Math.abs(wip.at(t))) {
        found.add(
            Rule.WIP_BALANCE,
            product,
            machine,
            t,
            error,
            "WIP is " + show(wip.at(t)) + ", but production leaves " + show(left));
      }
      if (!machine.hasWipBuffer() && wip.at(t) > tolerance.around(taken.at(t))) {
        found.add(
            Rule.WIP_BUFFER,
            product,
            machine,
            t,
            wip.at(t),
            show(wip.at(t)) + " units wait, but the machine has no buffer");
      }
    }
  }

  private void checkStock(Product product, Series arrivals, Tolerance tolerance) {
    Series stock = plan.stock(product);
    Series backlog = plan.backlog(product);
    notNegative(product, null, "stock", stock);
    notNegative(product, null, "backlog", backlog);
    Series lost = plan.lost(product);
    Series drawn = plan.drawn(product);
    notNegative(product, null, "the lost sale", lost);
    double net = product.openingStock() - product.openingBacklog();
    for (int t = 1; t <= instance.periods(); t++) {
      double demand = product.demand().at(t) + drawn.at(t);
      double left = net + arrivals.at(t) - demand + lost.at(t);
      net = stock.at(t) - backlog.at(t);
      double error = Math.abs(left - net);
      if (error
          > tolerance.around(Math.max(demand, arrivals.at(t)))
              + Tolerance.ROUNDING * Math.abs(net)) {
        found.add(
            Rule.STOCK_BALANCE,
            product,
            null,
            t,
            error,
            "stock less backlog is "
                + show(net)
                + ", but production and demand leave "
                + show(left));
      }
      double least = product.minStock().at(t);
      if (least > 0 && least - stock.at(t) > tolerance.around(least)) {
        found.add(
            Rule.MIN_STOCK,
            product,
            null,
            t,
            least - stock.at(t),
            "stock " + show(stock.at(t)) + " is below the minimum of " + show(least));
      }
      boolean lateAllowed = product.backlogCost().isPresent();
      if (Flow.lateCost(product, t, instance.periods()).isEmpty()
          && backlog.at(t) > tolerance.around(demand)) {
        found.add(
            Rule.BACKLOG,
            product,
            null,
            t,
            backlog.at(t),
            show(backlog.at(t))
                + " units are not delivered"
                + (lateAllowed
                    ? " by the end of the horizon"
                    : ", and the product may not be late"));
      }
    }
  }

  private void checkMachine(Machine machine) {
    if (machine.hasSequence()) {
      LotChecks.sequences(plan, machine, found);
    }
    if (machine.switches()) {
      Switches.check(plan, machine, found);
    }
    Series capacity = instance.capacity(machine);
    Series unitTime = plan.unitTime(machine);
    Series load = plan.load(machine);
    Series setups = plan.setupMinutes(machine);
    Series overtime = plan.overtime(machine);
    Tolerance tolerance =
        new Tolerance(Math.max(largest(capacity), largest(machine.maxOvertime())));
    for (int t = 1; t <= instance.periods(); t++) {
      double time = unitTime.at(t);
      double outside = Math.max(machine.minUnitTime() - time, time - machine.maxUnitTime());
      if (outside > Tolerance.ROUNDING * machine.maxUnitTime()) {
        found.add(
            Rule.SPEED,
            null,
            machine,
            t,
            outside,
            "unit time "
                + show(time)
                + " is outside "
                + show(machine.minUnitTime())
                + " to "
                + show(machine.maxUnitTime()));
      }
      double needed = load.at(t) * time + setups.at(t);
      double open = capacity.at(t) + overtime.at(t);
      if (needed - open > tolerance.around(open)) {
        found.add(
            Rule.CAPACITY,
            null,
            machine,
            t,
            needed - open,
            "needs "
                + show(needed)
                + " minutes"
                + (setups.at(t) > 0 ? ", " + show(setups.at(t)) + " of them for setups" : "")
                + ", but has "
                + show(open));
      }
      double most = machine.maxOvertime().at(t);
      if (overtime.at(t) < 0 || overtime.at(t) - most > tolerance.around(most)) {
        found.add(
            Rule.OVERTIME,
            null,
            machine,
            t,
            Math.max(-overtime.at(t), overtime.at(t) - most),
            "overtime " + show(overtime.at(t)) + " is outside 0 to " + show(most));
      }
    }
  }

  private void checkLimit(
      Rule rule,
      @Nullable Product product,
      String what,
      Series held,
      Series limit,
      Tolerance tolerance) {
    for (int t = 1; t <= instance.periods(); t++) {
      if (held.at(t) - limit.at(t) > tolerance.around(limit.at(t))) {
        found.add(
            rule,
            product,
            null,
            t,
            held.at(t) - limit.at(t),
            what + " " + show(held.at(t)) + " is above the limit of " + show(limit.at(t)));
      }
    }
  }

  private void notNegative(Product product, @Nullable Machine machine, String what, Series series) {
    for (int t = 1; t <= instance.periods(); t++) {
      if (series.at(t) < 0) {
        found.add(
            Rule.NOT_NEGATIVE,
            product,
            machine,
            t,
            -series.at(t),
            what + " is negative: " + show(series.at(t)));
      }
    }
  }

  private double largest(Series series) {
    double largest = 0;
    for (int t = 1; t <= instance.periods(); t++) {
      largest = Math.max(largest, series.at(t));
    }
    return largest;
  }
}
