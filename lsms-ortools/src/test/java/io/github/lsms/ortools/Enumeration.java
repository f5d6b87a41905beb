package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The least total cost of a tiny plant, by trying every choice of setups and multiples. What is
 * left of each is a linear program, written here from the manual and with no code of the planner's.
 *
 * <p>The speed cost is not linear. A plant that has one must have only whole lots and no overtime.
 */
public final class Enumeration {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** An order has no machine. */
  private record Lot(
      Product product, Machine machine, int period, MPVariable made, MPVariable setup) {
    double least() {
      return machine == null
          ? product.minLot()
          : machine.hasSequence() ? 0 : product.minLot(machine);
    }

    /** Null if the lot is free. */
    Double firm() {
      return (machine == null ? product.firmOrders() : product.firmLots(machine)).get(period);
    }
  }

  private final Instance plant;
  private final MPSolver lp;
  private final Map<Product, List<MPVariable>> lostSales = new HashMap<>();
  private final Map<List<?>, MPConstraint> rows = new HashMap<>();
  private final List<Lot> lots = new ArrayList<>();
  private final List<SequenceChoices> sequences = new ArrayList<>();
  private final Map<List<?>, MPVariable> states = new HashMap<>();
  private final MPVariable peak;
  private double best = INFINITY;

  private Enumeration(Instance plant, String solver) {
    Natives.load();
    lp = MPSolver.createSolver(solver);
    this.plant = plant;
    peak = column(0, INFINITY, plant.peakEnergyCost());
    for (int t = 1; t <= plant.periods(); t++) {
      for (Product product : plant.products()) {
        addSteps(product, t);
        addStock(product, t);
      }
      for (Machine machine : plant.machines()) {
        addMachine(machine, t);
      }
      int period = t;
      row("all stock", t)
          .setBounds(-INFINITY, plant.maxStock().map(limit -> limit.at(period)).orElse(INFINITY));
      row("all wip", t)
          .setBounds(-INFINITY, plant.maxWip().map(limit -> limit.at(period)).orElse(INFINITY));
      MPVariable kWh =
          column(0, plant.maxEnergy().map(limit -> limit.at(period)).orElse(INFINITY), 0);
      row("kWh", t).setCoefficient(kWh, -1);
      tie(kWh, peak, 1).setBounds(-INFINITY, plant.paidPeakEnergy());
      for (Resource resource : plant.resources()) {
        row(resource, t).setBounds(-INFINITY, resource.capacity().at(t));
        resource
            .excessCost()
            .ifPresent(cost -> row(resource, period).setCoefficient(column(0, INFINITY, cost), -1));
      }
    }
  }

  /** Infinite if there is no plan. */
  static double leastCost(Instance plant) {
    Enumeration all = new Enumeration(plant, "GLOP");
    try {
      all.choose(0);
      return all.best;
    } finally {
      all.lp.delete();
    }
  }

  /** The cost of a plant that has nothing to choose. */
  static double relaxedCost(Instance plant) {
    Enumeration all = new Enumeration(plant, "GLOP");
    try {
      all.choose(all.lots.size());
      return all.best;
    } finally {
      all.lp.delete();
    }
  }

  /**
   * For a longer horizon: the best plan that SCIP finds at its root for the same rules, where only
   * the machines' minutes limit a lot. Speed is taken to be free. Each cost is first multiplied by
   * the next of some factors.
   */
  public static Optional<Plan> goodPlan(Instance plant, DoubleSupplier factors) {
    return search(
            plant,
            factors,
            "limits/totalnodes = 1\nseparating/maxroundsroot = 3\npresolving/maxrestarts = 0",
            Enumeration::plan)
        .filter(plan -> PlanChecker.check(plan).isEmpty());
  }

  /** The least cost by the same search to its end, for a tiny plant with sequences. */
  static double searchedCost(Instance plant) {
    return search(plant, () -> 1, "numerics/feastol = 1e-8", all -> all.lp.objective().value())
        .orElse(INFINITY);
  }

  private static <T> Optional<T> search(
      Instance plant, DoubleSupplier factors, String settings, Function<Enumeration, T> answer) {
    Enumeration all = new Enumeration(plant, "SCIP");
    try {
      plant.machines().stream().filter(Machine::hasSequence).forEach(all::addSequences);
      for (MPVariable column : all.lp.variables()) {
        all.lp
            .objective()
            .setCoefficient(
                column, all.lp.objective().getCoefficient(column) * factors.getAsDouble());
      }
      all.lots.forEach(all::addLotRules);
      all.lp.setSolverSpecificParametersAsString(settings);
      MPSolverParameters exact = new MPSolverParameters();
      exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
      MPSolver.ResultStatus status = all.lp.solve(exact);
      exact.delete();
      boolean found =
          status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
      return found ? Optional.of(answer.apply(all)) : Optional.empty();
    } finally {
      all.lp.delete();
    }
  }

  private void addSequences(Machine machine) {
    SequenceChoices choices =
        new SequenceChoices(
            plant,
            machine,
            lp,
            (t, taken, count, minutes) -> addSetups(machine, t, taken, count, minutes));
    for (Product product : plant.products(machine)) {
      List<Lot> own =
          lots.stream()
              .filter(lot -> lot.product.equals(product) && machine.equals(lot.machine))
              .toList();
      choices.tie(product, t -> own.get(t - 1).made, t -> most(own.get(t - 1)));
    }
    sequences.add(choices);
  }

  private void addLotRules(Lot lot) {
    lot.setup.setBounds(0, 1);
    lot.setup.setInteger(true);
    tie(lot.made, lot.setup, most(lot)).setLb(-INFINITY);
    tie(lot.made, lot.setup, lot.least()).setUb(INFINITY);
    lot.product
        .lotMultiple()
        .ifPresent(multiple -> tie(lot.made, lp.makeIntVar(0, INFINITY, ""), multiple));
  }

  /** No tiny plant can use a larger order. */
  private double most(Lot lot) {
    return lot.machine == null
        ? 120
        : (plant.capacity(lot.machine).at(lot.period) + lot.machine.maxOvertime().at(lot.period))
            / lot.product.work(lot.machine)
            / lot.machine.minUnitTime();
  }

  private MPConstraint tie(MPVariable made, MPVariable count, double units) {
    MPConstraint row = lp.makeConstraint(0, 0);
    row.setCoefficient(made, 1);
    row.setCoefficient(count, -units);
    return row;
  }

  private Plan plan() {
    Plan.Builder plan = Plan.builder(plant);
    sequences.forEach(choices -> choices.writeTo(plan));
    plant.machines().stream()
        .filter(Machine::switches)
        .forEach(
            machine ->
                plan.on(
                    machine,
                    valuesOf(
                        IntStream.rangeClosed(1, plant.periods())
                            .mapToObj(t -> on(machine, t))
                            .toList())));
    for (Product product : plant.products()) {
      plan.lost(product, valuesOf(lostSales.get(product)));
      Function<Machine, Series> made =
          machine ->
              valuesOf(
                  lots.stream()
                      .filter(
                          lot ->
                              lot.product.equals(product) && Objects.equals(lot.machine, machine))
                      .map(Lot::made)
                      .toList());
      plant
          .machines(product)
          .forEach(machine -> plan.production(product, machine, made.apply(machine)));
      if (product.isBought()) {
        plan.bought(product, made.apply(null));
      }
    }
    return plan.build();
  }

  private static Series valuesOf(List<MPVariable> columns) {
    return Series.of(
        columns.stream()
            .mapToDouble(MPVariable::solutionValue)
            .map(value -> Math.abs(value - Math.rint(value)) < 1e-7 ? Math.rint(value) : value)
            .toArray());
  }

  private MPConstraint row(Object... key) {
    return rows.computeIfAbsent(List.of(key), absent -> lp.makeConstraint(0, 0));
  }

  private MPVariable column(double min, double max, double cost) {
    MPVariable column = lp.makeNumVar(min, max, "");
    lp.objective().setCoefficient(column, cost);
    return column;
  }

  /** Adds what is carried from one period's balance into the next. */
  private void carry(MPVariable column, String balance, int t, double sign) {
    row(balance, t).setCoefficient(column, -sign);
    if (t < plant.periods()) {
      row(balance, t + 1).setCoefficient(column, sign);
    }
  }

  private void addSteps(Product product, int t) {
    if (product.isBought()) {
      MPVariable ordered =
          addLot(product, null, t, product.unitCosts().at(t), product.orderCost().at(t)).made;
      deliver(product, ordered, t);
      product.components().forEach((part, units) -> row(part, t).setCoefficient(ordered, -units));
    }
    List<Machine> route = plant.route(product);
    for (int k = 0; k < route.size(); k++) {
      boolean last = k == route.size() - 1;
      String before = product.name() + "/" + k;
      if (k > 0) {
        MPVariable wip =
            column(
                0,
                route.get(k).hasWipBuffer() ? INFINITY : 0,
                product.wipHoldingCost() + product.transportCost());
        carry(wip, before, t, 1);
        row("all wip", t).setCoefficient(wip, 1);
        double opening = t == 1 ? product.openingWip(route.get(k)) : 0;
        row(before, t).setBounds(-opening, -opening);
      }
      for (Machine machine : plant.machines(product, route.get(k))) {
        Lot lot =
            addLot(
                product,
                machine,
                t,
                machine.processingCost()
                    + product.processingCost(machine)
                    + (last ? product.unitCosts().at(t) : 0),
                machine.hasSequence() ? 0 : product.setupCost(machine).at(t));
        MPVariable made = lot.made;
        if (last) {
          deliver(product, made, t);
        } else {
          row(product.name() + "/" + (k + 1), t).setCoefficient(made, 1);
        }
        (k > 0 ? Map.of(before, 1.0) : product.components())
            .forEach((source, units) -> row(source, t).setCoefficient(made, -units));
        row("load", machine, t).setCoefficient(made, product.work(machine));
        use(machine.uses(), Resource.Use.LOAD, t, made, product.work(machine));
        row("least load", machine, t).setCoefficient(made, product.work(machine));
        if (!machine.hasSequence()) {
          addSetups(machine, t, lot.setup, 1, product.setupTime(machine));
        }
      }
    }
  }

  private Lot addLot(Product product, Machine machine, int t, double unitCost, double setupCost) {
    Lot lot = new Lot(product, machine, t, column(0, INFINITY, unitCost), column(0, 0, setupCost));
    lots.add(lot);
    if (lot.firm() != null) {
      lp.makeConstraint(lot.firm(), lot.firm()).setCoefficient(lot.made, 1);
    }
    return lot;
  }

  /** The row of a period beyond the horizon holds the lot at 0. */
  private void deliver(Product product, MPVariable lot, int t) {
    row(product.name(), t + product.leadTime()).setCoefficient(lot, 1);
    use(product.uses(), Resource.Use.UNIT, t, lot, 1);
  }

  private void use(
      Map<String, Map<Resource.Use, Double>> uses,
      Resource.Use kind,
      int t,
      MPVariable column,
      double times) {
    uses.forEach(
        (name, kinds) -> {
          MPConstraint row = row(plant.resource(name), t);
          row.setCoefficient(
              column, row.getCoefficient(column) + times * kinds.getOrDefault(kind, 0.0));
        });
  }

  /** A column of 0 or 1 stands for so many setups, or for a start, with their minutes. */
  private void addSetups(Machine machine, int t, MPVariable taken, int count, double minutes) {
    row("minutes", machine, t).setCoefficient(taken, minutes);
    use(machine.uses(), Resource.Use.SETUP, t, taken, count);
    use(machine.uses(), Resource.Use.SETUP_MINUTE, t, taken, minutes);
    if (count > 0 && machine.switches()) {
      tie(taken, on(machine, t), 1).setLb(-INFINITY);
    }
  }

  /**
   * Before period 1 it is the opening state, for as long as that has lasted, and the other state
   * before that.
   */
  private MPVariable on(Machine machine, int t) {
    return states.computeIfAbsent(
        List.of(machine, t),
        absent -> {
          int opening = machine.openingOn().isPresent() ? 1 : 0;
          int past =
              -t < machine.openingOn().orElse(machine.openingOff().orElse(Integer.MAX_VALUE))
                  ? opening
                  : 1 - opening;
          return !machine.switches()
              ? column(1, 1, 0)
              : t < 1
                  ? column(past, past, 0)
                  : lp.makeIntVar(0, plant.capacity(machine).at(t) > 0 ? 1 : 0, "");
        });
  }

  /**
   * The least times are written for each pair of periods, which shares no idea with the planner's
   * rows.
   */
  private void addSwitching(Machine machine, int t) {
    MPVariable start = column(0, 1, machine.startCost());
    addSetups(machine, t, start, 0, machine.startTime());
    atLeast(0, start, on(machine, t - 1), on(machine, t));
    for (int back = 1; back < Math.max(machine.minOn(), machine.minOff()); back++) {
      if (back < machine.minOn()) {
        atLeast(0, on(machine, t), on(machine, t - back - 1), on(machine, t - back));
      }
      if (back < machine.minOff()) {
        MPConstraint row =
            atLeast(-INFINITY, on(machine, t), on(machine, t - back - 1), on(machine, t - back));
        row.setUb(1);
      }
    }
  }

  /** The row that two columns less a third are at least a number. */
  private MPConstraint atLeast(double least, MPVariable one, MPVariable other, MPVariable less) {
    MPConstraint row = lp.makeConstraint(least, INFINITY);
    row.setCoefficient(one, 1);
    row.setCoefficient(other, 1);
    row.setCoefficient(less, -1);
    return row;
  }

  private void addStock(Product product, int t) {
    double demand = product.demand().at(t);
    double owed = demand + (t == 1 ? product.openingBacklog() : 0);
    double net = owed - product.receipts().at(t) - (t == 1 ? product.openingStock() : 0);
    row(product.name(), t).setBounds(net, net);
    MPVariable stock =
        column(
            product.minStock().at(t),
            product.maxStock().map(limit -> limit.at(t)).orElse(INFINITY),
            product.holdingCost() + product.transportCost());
    OptionalDouble lateCost =
        t < plant.periods() ? product.backlogCost() : product.closingBacklogCost();
    MPVariable late = column(0, lateCost.isPresent() ? INFINITY : 0, lateCost.orElse(0));
    MPVariable lost =
        column(
            0, product.lostSaleCost().isPresent() ? demand : 0, product.lostSaleCost().orElse(0));
    carry(stock, product.name(), t, 1);
    carry(late, product.name(), t, -1);
    row(product.name(), t).setCoefficient(lost, 1);
    lostSales.computeIfAbsent(product, absent -> new ArrayList<>()).add(lost);
    row("all stock", t).setCoefficient(stock, 1);
    use(product.uses(), Resource.Use.STOCK, t, stock, 1);
    if (product.safetyStock().at(t) > 0) {
      double rate =
          product
              .safetyStockCost()
              .orElse(product.holdingCost() == 0 ? 1 : 5 * product.holdingCost());
      MPConstraint safety = lp.makeConstraint(product.safetyStock().at(t), INFINITY);
      safety.setCoefficient(
          column(0, INFINITY, rate + (t == plant.periods() ? value(product) : 0)), 1);
      safety.setCoefficient(stock, 1);
      safety.setCoefficient(late, -1);
    }
    // What is delivered to customers is not negative.
    carry(late, product.name() + " owed", t, 1);
    row(product.name() + " owed", t).setCoefficient(lost, -1);
    row(product.name() + " owed", t).setBounds(-owed, INFINITY);
  }

  private double value(Product product) {
    return product.unitCosts().at(plant.periods())
        + plant.route(product).stream()
            .mapToDouble(machine -> machine.processingCost() + product.processingCost(machine))
            .sum()
        + product.components().entrySet().stream()
            .mapToDouble(part -> part.getValue() * value(plant.product(part.getKey())))
            .sum();
  }

  private void addMachine(Machine machine, int t) {
    double idle = machine.idlePower() / 60;
    double price = plant.energyCost(t);
    double capacity = plant.capacity(machine).at(t);
    MPVariable open = column(0, capacity, price * idle);
    tie(open, on(machine, t), capacity);
    use(machine.uses(), Resource.Use.ON, t, on(machine, t), 1);
    row("least load", machine, t).setCoefficient(on(machine, t), -machine.minLoad());
    row("least load", machine, t).setUb(INFINITY);
    if (machine.switches()) {
      addSwitching(machine, t);
    }
    MPVariable overtime =
        column(0, machine.maxOvertime().at(t), machine.overtimeCost() + price * idle);
    tie(overtime, on(machine, t), machine.maxOvertime().at(t)).setLb(-INFINITY);
    for (MPVariable minutes : List.of(open, overtime)) {
      row("minutes", machine, t).setCoefficient(minutes, -1);
      row("kWh", t).setCoefficient(minutes, idle);
    }
    row("minutes", machine, t).setLb(-INFINITY);
    Map<Double, Double> kWhByUnitTime = new TreeMap<>(Map.of(machine.minUnitTime(), 0.0));
    machine
        .power()
        .ifPresent(
            curve ->
                curve
                    .points()
                    .forEach(
                        at ->
                            kWhByUnitTime.put(
                                at.unitTime(), (at.kW() / 60 - idle) * at.unitTime())));
    kWhByUnitTime.forEach(
        (unitTime, kWh) -> {
          MPVariable load = column(0, INFINITY, price * kWh);
          row("load", machine, t).setCoefficient(load, -1);
          row("minutes", machine, t).setCoefficient(load, unitTime);
          row("kWh", t).setCoefficient(load, kWh);
        });
  }

  /** The lots from one on are free of their rules, so a cost that is too high now stays so. */
  private void choose(int next) {
    MPSolver.ResultStatus status = lp.solve();
    assertThat(status).isIn(MPSolver.ResultStatus.OPTIMAL, MPSolver.ResultStatus.INFEASIBLE);
    if (status == MPSolver.ResultStatus.INFEASIBLE || lp.objective().value() >= best) {
      return;
    }
    if (next == lots.size()) {
      best = Math.min(best, lp.objective().value() + speedCost());
      return;
    }
    Lot lot = lots.get(next);
    for (double[] range : ranges(lot)) {
      lot.made.setBounds(range[0], range[1]);
      lot.setup.setBounds(Math.signum(range[1]), Math.signum(range[1]));
      choose(next + 1);
    }
    lot.made.setBounds(0, INFINITY);
    lot.setup.setBounds(0, 0);
  }

  private List<double[]> ranges(Lot lot) {
    Product product = lot.product;
    List<double[]> ranges = new ArrayList<>();
    if (product.lotMultiple().isEmpty()) {
      ranges.add(new double[] {lot.least(), INFINITY});
    } else {
      double multiple = product.lotMultiple().getAsDouble();
      for (double units = multiple; units <= most(lot) + 1e-9; units += multiple) {
        if (units >= lot.least()) {
          ranges.add(new double[] {units, units});
        }
      }
    }
    ranges.add(new double[] {0, 0});
    return ranges;
  }

  private double speedCost() {
    double cost = 0;
    for (Machine machine : plant.machines()) {
      for (int t = 1; t <= plant.periods(); t++) {
        double load = 0;
        double minutes = plant.capacity(machine).at(t);
        for (Lot lot : lots) {
          if (machine.equals(lot.machine) && lot.period == t) {
            load += lot.made.lb() * lot.product.work(machine);
            minutes -= lot.setup.lb() * lot.product.setupTime(machine);
          }
        }
        cost +=
            load == 0
                ? 0
                : machine.energyRate().at(t) * Math.max(0, machine.maxUnitTime() - minutes / load);
      }
    }
    return cost;
  }
}
