package io.github.lsms.internal.sp1;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The units in which the solver sees a plant, chosen so that its numbers lie near 1 whatever units
 * the user has. Each is a power of two, so that scaling loses no digit.
 */
public final class Units {
  /** A typical quantity in scaled units. Solver tolerances are absolute, so a little above 1. */
  private static final double TYPICAL = 8;

  /** The largest cost in scaled units that leaves a solver digits for the usual ones. */
  static final double LARGEST_COST = 1e10;

  private final Instance instance;
  private final Map<String, Double> quantity = new HashMap<>();
  private final Map<String, Double> load = new HashMap<>();
  private final double stock;
  private final double wip;
  private final Money money;

  private record Money(double unit, double medianCost) {}

  Units(Instance instance, Goal goal, boolean capCosts) {
    this.instance = instance;
    Map<String, DoubleSummaryStatistics> unitLoads = new HashMap<>();
    DoubleSummaryStatistics products = new DoubleSummaryStatistics();
    for (Product product : instance.products()) {
      double unit = chooseQuantity(product);
      quantity.put(product.name(), unit);
      products.accept(unit);
      for (Machine machine : instance.route(product)) {
        unitLoads
            .computeIfAbsent(machine.name(), name -> new DoubleSummaryStatistics())
            .accept(unit * product.work(machine));
      }
    }
    for (Machine machine : instance.machines()) {
      double most = largest(instance.capacity(machine)) / machine.minUnitTime();
      DoubleSummaryStatistics parts = unitLoads.get(machine.name());
      load.put(machine.name(), parts == null ? 1 : ofSum(parts, most));
    }
    stock = ofSum(products, instance.maxStock().map(this::largest).orElse(0.0));
    wip = ofSum(products, instance.maxWip().map(this::largest).orElse(0.0));
    money = chooseMoney(goal, capCosts);
  }

  public double quantity(Product product) {
    return quantity.getOrDefault(product.name(), 1.0);
  }

  public double load(Machine machine) {
    return load.getOrDefault(machine.name(), 1.0);
  }

  public double storage(Kind kind) {
    return kind == Kind.STOCK ? stock : wip;
  }

  public double money() {
    return money.unit();
  }

  /** A cost, in scaled units, that is rounding next to the plant's usual ones. */
  public double negligibleCost() {
    return 10 * Noise.ROUNDING * Math.min(TYPICAL, money.medianCost() / money.unit());
  }

  private double chooseQuantity(Product product) {
    DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    for (int t = 1; t <= instance.periods(); t++) {
      if (product.demand().at(t) > 0) {
        sizes.accept(product.demand().at(t));
      }
    }
    double held = Math.max(largest(product.minStock()), product.openingBacklog());
    for (Machine machine : instance.route(product)) {
      held = Math.max(held, product.openingWip(machine));
    }
    held = Math.max(held, product.openingStock());
    if (sizes.getCount() == 0) {
      return held > 0 ? powerOfTwo(held / TYPICAL) : 1;
    }
    double middle = Math.sqrt(sizes.getMin() * sizes.getAverage());
    return powerOfTwo(Math.max(middle, Math.max(held, sizes.getMax()) / 1e5) / TYPICAL * 2);
  }

  /** A limited sum is measured by its limit, but no more finely or coarsely than its parts. */
  private static double ofSum(DoubleSummaryStatistics parts, double limit) {
    return powerOfTwo(Math.min(parts.getMax(), Math.max(parts.getMin(), limit / TYPICAL)));
  }

  /** Puts the median cost near 1, and moves it where the extremes would vanish or swamp it. */
  private Money chooseMoney(Goal goal, boolean capCosts) {
    DoubleStream.Builder costs = DoubleStream.builder();
    double largest = 0;
    for (Product product : instance.products()) {
      double unit = quantity(product);
      if (goal == Goal.UNMET_DEMAND) {
        costs.add(unit);
      } else if (goal == Goal.COST) {
        costs.add(unit * (product.holdingCost() + product.transportCost()));
        costs.add(unit * (product.wipHoldingCost() + product.transportCost()));
        costs.add(unit * product.backlogCost().orElse(0));
        double making = instance.route(product).stream().mapToDouble(Machine::processingCost).sum();
        largest = Math.max(largest, unit * (making + product.unitCost()));
      }
    }
    for (Machine machine : instance.machines()) {
      double minutes = largest(instance.capacity(machine));
      if (goal == Goal.EXTRA_MINUTES) {
        costs.add(load(machine) * machine.minUnitTime());
      } else if (goal == Goal.COST
          && minutes > 0
          && machine.minUnitTime() < machine.maxUnitTime()) {
        double slope = machine.minUnitTime() * machine.maxUnitTime() / minutes;
        costs.add(load(machine) * largest(machine.energyRate()) * slope);
      }
    }
    double[] sorted = costs.build().filter(cost -> cost > 0).sorted().toArray();
    if (sorted.length == 0) {
      return largest > 0 ? new Money(powerOfTwo(largest), largest) : new Money(1, 1);
    }
    largest = Math.max(largest, sorted[sorted.length - 1]);
    double median = sorted[(sorted.length - 1) / 2];
    // The remedies break ties by tiny costs, which must stay above the tolerances.
    double usual = median / (goal == Goal.COST ? TYPICAL : 1e4);
    double least = capCosts ? usual / 1e6 : 2 * largest / LARGEST_COST;
    return new Money(powerOfTwo(Math.max(least, Math.min(usual, sorted[0] * 1e2))), median);
  }

  private double largest(Series series) {
    double largest = 0;
    for (int t = series.length().orElse(1); t >= 1; t--) {
      largest = Math.max(largest, series.at(t));
    }
    return largest;
  }

  private static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.max(-300, Math.getExponent(size)));
  }
}
