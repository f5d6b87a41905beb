package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a plan costs over its whole horizon, in the instance's money. Immutable and thread-safe. */
public final class Costs {
  private final double production;
  private final double holding;
  private final double transport;
  private final double backlog;
  private final double speed;
  private final double setup;
  private final double overtime;
  private final double lostSales;
  private final double energy;
  private final double safetyStock;
  private final double starts;
  private final double peakEnergy;
  private final double resources;
  private final double speedCredit;

  Costs(Plan plan) {
    Instance instance = plan.instance();
    int periods = instance.periods();
    double producing = 0;
    double holdingSum = 0;
    double moving = 0;
    double late = 0;
    double settingUp = 0;
    double losing = 0;
    for (Product product : instance.products()) {
      double waiting = 0;
      for (Machine machine : instance.machines(product)) {
        Series made = plan.production(product, machine);
        Series setups = plan.setups(product, machine);
        Series setupCost = product.setupCost(machine);
        waiting += sum(plan.wip(product, machine), periods);
        producing +=
            (machine.processingCost() + product.processingCost(machine)) * sum(made, periods);
        settingUp += machine.hasSequence() ? 0 : sum(t -> setups.at(t) * setupCost.at(t), periods);
      }
      Series orders = plan.bought(product);
      settingUp +=
          product.isBought()
              ? sum(t -> orders.at(t) > 0 ? product.orderCost().at(t) : 0, periods)
              : 0;
      double stocked = sum(plan.stock(product), periods);
      Series finished = Series.tabulate(periods, t -> plan.finished(product, t));
      Series unitCost = product.unitCosts();
      producing +=
          unitCost.length().isEmpty()
              ? unitCost.at(1) * sum(finished, periods)
              : sum(t -> unitCost.at(t) * finished.at(t), periods);
      losing += product.lostSaleCost().orElse(0) * sum(plan.lost(product), periods);
      holdingSum += product.holdingCost() * stocked + product.wipHoldingCost() * waiting;
      moving += product.transportCost() * (stocked + waiting);
      double inTheHorizon = product.backlogCost().orElse(0);
      late +=
          inTheHorizon * sum(plan.backlog(product), periods - 1)
              + product.closingBacklogCost().orElse(inTheHorizon) * plan.backlog(product, periods);
    }
    double hurrying = 0;
    double credit = 0;
    double staying = 0;
    double drawing = 0;
    for (Machine machine : instance.machines()) {
      if (machine.hasSequence()) {
        settingUp +=
            plan.runs(machine, periods).stream().mapToDouble(run -> run.cost(machine)).sum();
      }
      Series kWh = plan.energy(machine);
      staying += machine.overtimeCost() * sum(plan.overtime(machine), periods);
      drawing += sum(t -> instance.energyCost(t) * kWh.at(t), periods);
      Series unitTime = plan.unitTime(machine);
      for (int t = 1; t <= periods; t++) {
        hurrying += machine.energyRate().at(t) * (machine.maxUnitTime() - unitTime.at(t));
        credit += machine.energyRate().at(t) * machine.maxUnitTime();
      }
    }
    production = producing;
    holding = holdingSum;
    transport = moving;
    backlog = late;
    speed = hurrying;
    setup = settingUp;
    overtime = staying;
    lostSales = losing;
    energy = drawing;
    safetyStock =
        instance.products().stream()
            .filter(product -> !product.safetyStock().isZero())
            .mapToDouble(product -> belowSafetyStock(plan, product))
            .sum();
    starts =
        instance.machines().stream()
            .filter(Machine::switches)
            .mapToDouble(machine -> machine.startCost() * sum(plan.starts(machine), periods))
            .sum();
    peakEnergy = instance.peakEnergyCost() > 0 ? ofPeak(plan) : 0;
    resources =
        instance.resources().stream().mapToDouble(resource -> ofExcess(plan, resource)).sum();
    speedCredit = credit;
  }

  private static double ofPeak(Plan plan) {
    Instance instance = plan.instance();
    double peak =
        IntStream.rangeClosed(1, instance.periods())
            .mapToDouble(plan.totalEnergy()::at)
            .max()
            .orElseThrow();
    return instance.peakEnergyCost() * beyond(peak, instance.paidPeakEnergy());
  }

  private static double ofExcess(Plan plan, Resource resource) {
    Series used = plan.use(resource);
    return resource.excessCost().orElse(0)
        * sum(t -> beyond(used.at(t), resource.capacity().at(t)), plan.instance().periods());
  }

  private static double beyond(double used, double limit) {
    return used - limit > Tolerance.ROUNDING * limit ? used - limit : 0;
  }

  private static double belowSafetyStock(Plan plan, Product product) {
    Series units = plan.belowSafetyStock(product);
    Series each = plan.instance().safetyStockCosts(product);
    return sum(t -> units.at(t) > 0 ? units.at(t) * each.at(t) : 0, plan.instance().periods());
  }

  private static double sum(Series series, int periods) {
    return sum(series::at, periods);
  }

  private static double sum(IntToDoubleFunction inPeriod, int periods) {
    double sum = 0;
    for (int t = 1; t <= periods; t++) {
      sum += inPeriod.applyAsDouble(t);
    }
    return sum;
  }

  /** {@return the machines' processing costs and the products' unit costs} */
  public double production() {
    return production;
  }

  /** {@return the cost of holding stock and work in process} */
  public double holding() {
    return holding;
  }

  /** {@return the cost of moving stock and work in process} */
  public double transport() {
    return transport;
  }

  /** {@return the cost of late delivery} */
  public double backlog() {
    return backlog;
  }

  /** {@return the penalty for running faster than the slowest speed} */
  public double speed() {
    return speed;
  }

  /** {@return the cost of setups and changeovers, and of placing orders} */
  public double setup() {
    return setup;
  }

  /** {@return the cost of overtime} */
  public double overtime() {
    return overtime;
  }

  /** {@return the cost of demand that is never served} */
  public double lostSales() {
    return lostSales;
  }

  /** {@return the cost of the metered machines' energy} */
  public double energy() {
    return energy;
  }

  /** {@return the cost of stock that lies below its safety stock} */
  public double safetyStock() {
    return safetyStock;
  }

  /** {@return the cost of starting machines} */
  public double starts() {
    return starts;
  }

  /** {@return the charge on the highest period's energy} */
  public double peakEnergy() {
    return peakEnergy;
  }

  /** {@return the cost of using resources beyond their capacities} */
  public double resources() {
    return resources;
  }

  /**
   * {@return each part of the total under its name in plain words, such as "Lost sales", in a fixed
   * order}
   */
  public Map<String, Double> byName() {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put("Production", production());
    named.put("Holding", holding());
    named.put("Transport", transport());
    named.put("Backlog", backlog());
    named.put("Speed", speed());
    named.put("Setups", setup());
    named.put("Overtime", overtime());
    named.put("Lost sales", lostSales());
    named.put("Energy", energy());
    named.put("Safety stock", safetyStock());
    named.put("Starts", starts());
    named.put("Peak energy", peakEnergy());
    named.put("Resources", resources());
    return Collections.unmodifiableMap(named);
  }

  /** {@return all costs but production: the part that planning can change, and the gap's base} */
  public double avoidable() {
    return holding
        + transport
        + backlog
        + speed
        + setup
        + overtime
        + lostSales
        + energy
        + safetyStock
        + starts
        + peakEnergy
        + resources;
  }

  /** {@return the sum of all costs} */
  public double total() {
    return production + avoidable();
  }

  /**
   * {@return the paper's z: the total less a constant, the sum of energy rate times slowest unit
   * time} It can be negative.
   */
  public double objective() {
    return total() - speedCredit;
  }

  private List<Double> fields() {
    return List.of(
        production,
        holding,
        transport,
        backlog,
        speed,
        setup,
        overtime,
        lostSales,
        energy,
        safetyStock,
        starts,
        peakEnergy,
        resources,
        speedCredit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Costs that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return String.format(
            Locale.ROOT,
            "production %.2f, holding %.2f, transport %.2f, backlog %.2f, speed %.2f",
            production,
            holding,
            transport,
            backlog,
            speed)
        + ifAny("setup", setup)
        + ifAny("overtime", overtime)
        + ifAny("lost sales", lostSales)
        + ifAny("energy", energy)
        + ifAny("safety stock", safetyStock)
        + ifAny("starts", starts)
        + ifAny("peak energy", peakEnergy)
        + ifAny("resources", resources);
  }

  private static String ifAny(String name, double cost) {
    return cost == 0 ? "" : String.format(Locale.ROOT, ", %s %.2f", name, cost);
  }
}
