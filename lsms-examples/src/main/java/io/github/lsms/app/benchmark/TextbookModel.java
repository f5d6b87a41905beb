package io.github.lsms.app.benchmark;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.linearsolver.PartialVariableAssignment;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.PowerPoint;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The model as a user of a general solver would write it, with a column for every step, WIP and
 * load. It shares nothing with the library's programs, so it also serves the tests as an oracle.
 * Its lots are limited to the remaining need and one least lot, which can exclude the best plan
 * where lot rules meet components.
 */
public final class TextbookModel {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final int LATEST = 2;

  private final Instance instance;
  private final MPModelProto.Builder model = MPModelProto.newBuilder();
  private final List<ToDoubleFunction<Plan>> valueInPlan = new ArrayList<>();
  private final Map<String, MPConstraintProto.Builder[]> loads = new HashMap<>();
  private final Map<String, MPConstraintProto.Builder[]> minutes = new HashMap<>();
  private final Map<String, MPConstraintProto.Builder[]> balances = new HashMap<>();
  private final Map<String, double[]> needs = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final MPConstraintProto.Builder[] energies;
  private final MPConstraintProto.Builder[] stocks;
  private final MPConstraintProto.Builder[] wips;

  /** A machine's columns in one period. */
  private record Lot(int period, int made, int setup) {}

  /** A step with setups, and what customers and parents need of it in each period from 1. */
  private record Step(Series needs, List<Lot> lots) {}

  /** The balances that a step draws on, and how many units for each of its own. */
  private record Source(List<MPConstraintProto.Builder> balances, double units) {}

  private TextbookModel(Instance instance, boolean withSpeeds) {
    this.instance = instance;
    stocks =
        rows(t -> row(-INFINITY, instance.maxStock().map(limit -> limit.at(t)).orElse(INFINITY)));
    wips = rows(t -> row(-INFINITY, instance.maxWip().map(limit -> limit.at(t)).orElse(INFINITY)));
    energies =
        instance
            .maxEnergy()
            .map(limit -> rows(t -> row(-INFINITY, limit.at(t))))
            .orElse(new MPConstraintProto.Builder[0]);
    for (Machine machine : instance.machines()) {
      if (machine.power().isPresent()
          || !machine.maxOvertime().isZero()
          || instance.products().stream().anyMatch(product -> product.setupTime(machine) > 0)) {
        minutes.put(machine.name(), rows(t -> row(-INFINITY, instance.capacity(machine).at(t))));
      }
      loads.put(machine.name(), rows(t -> addCell(machine, t, withSpeeds)));
    }
    instance.products().forEach(product -> balances.put(product.name(), addStock(product)));
    instance.productsParentsFirst().forEach(this::addProduct);
  }

  /** SP1 at full speed. Its objective is all costs but speed. */
  public static TextbookModel sp1(Instance instance) {
    return new TextbookModel(instance, false);
  }

  /** The whole nonconvex model. Its objective is the paper's z. */
  public static TextbookModel bilinear(Instance instance) {
    return new TextbookModel(instance, true);
  }

  /**
   * Adds a column for what each lot makes for each later period (Krarup and Bilde, 1977). Where a
   * product may be late, a lot may also serve a few earlier periods.
   */
  TextbookModel withFacilityLocation() {
    int late =
        instance.products().stream().anyMatch(product -> product.backlogCost().isPresent())
            ? LATEST
            : 0;
    boolean exact =
        instance.products().stream()
            .allMatch(product -> product.minLot() == 0 && product.lotMultiple().isEmpty());
    for (Step step : steps) {
      MPConstraintProto.Builder[] served = rows(t -> equalTo(step.needs.at(t)));
      for (Lot lot : step.lots) {
        MPConstraintProto.Builder made = add(row(exact ? 0 : -INFINITY, 0), lot.made, -1);
        for (int due = Math.max(1, lot.period - late); due <= instance.periods(); due++) {
          if (step.needs.at(due) > 0) {
            int share = column(0, step.needs.at(due), 0, plan -> 0);
            add(made, share, 1);
            add(served[due - 1], share, 1);
            add(add(row(-INFINITY, 0), share, 1), lot.setup, -step.needs.at(due));
          }
        }
      }
    }
    return this;
  }

  public TextbookModel startingFrom(Plan plan) {
    PartialVariableAssignment.Builder hint = model.getSolutionHintBuilder();
    for (int column = 0; column < valueInPlan.size(); column++) {
      hint.addVarIndex(column).addVarValue(valueInPlan.get(column).applyAsDouble(plan));
    }
    return this;
  }

  MPModelProto proto() {
    return model.build();
  }

  /** Solves to an absolute gap with SCIP, on one thread. */
  public MPSolutionResponse solveWithScip(double absoluteGap, double seconds) {
    return solve(
        MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING,
        "limits/gap = 0\nlimits/absgap = " + absoluteGap,
        seconds);
  }

  public MPSolutionResponse solve(
      MPModelRequest.SolverType solver, String parameters, double seconds) {
    MPModelRequest.Builder request =
        MPModelRequest.newBuilder()
            .setModel(model)
            .setSolverType(solver)
            .setSolverTimeLimitSeconds(seconds);
    return MPSolver.solveWithProto(
        (parameters.isEmpty() ? request : request.setSolverSpecificParameters(parameters)).build());
  }

  private MPConstraintProto.Builder[] rows(IntFunction<MPConstraintProto.Builder> inPeriod) {
    return IntStream.rangeClosed(1, instance.periods())
        .mapToObj(inPeriod)
        .toArray(MPConstraintProto.Builder[]::new);
  }

  private MPConstraintProto.Builder row(double min, double max) {
    return model.addConstraintBuilder().setLowerBound(min).setUpperBound(max);
  }

  private int column(double min, double max, double cost, ToDoubleFunction<Plan> value) {
    model.addVariable(
        MPVariableProto.newBuilder()
            .setLowerBound(min)
            .setUpperBound(max)
            .setObjectiveCoefficient(cost));
    valueInPlan.add(value);
    return valueInPlan.size() - 1;
  }

  private static MPConstraintProto.Builder add(
      MPConstraintProto.Builder row, int column, double coefficient) {
    return row.addVarIndex(column).addCoefficient(coefficient);
  }

  private MPConstraintProto.Builder addCell(Machine machine, int t, boolean withSpeeds) {
    if (machine.power().isPresent()) {
      return addMeteredCell(machine, t);
    }
    double capacity = instance.capacity(machine).at(t);
    double most = machine.maxOvertime().at(t);
    if (most > 0) {
      takeMinutes(
          machine,
          t,
          column(0, most, machine.overtimeCost(), plan -> plan.overtime(machine).at(t)),
          -1);
    }
    int load =
        column(0, (capacity + most) / machine.minUnitTime(), 0, plan -> plan.load(machine, t));
    takeMinutes(machine, t, load, machine.minUnitTime());
    if (withSpeeds) {
      int time =
          column(
              machine.minUnitTime(),
              machine.maxUnitTime(),
              -machine.energyRate().at(t),
              plan -> plan.unitTime(machine, t));
      model
          .addGeneralConstraintBuilder()
          .setQuadraticConstraint(
              MPQuadraticConstraint.newBuilder()
                  .addQvar1Index(load)
                  .addQvar2Index(time)
                  .addQcoefficient(1)
                  .setUpperBound(capacity));
    }
    return add(row(0, 0), load, -1);
  }

  private void takeMinutes(Machine machine, int t, int column, double each) {
    MPConstraintProto.Builder[] rows = minutes.get(machine.name());
    if (rows != null) {
      add(rows[t - 1], column, each);
    }
  }

  private MPConstraintProto.Builder addMeteredCell(Machine machine, int t) {
    MPConstraintProto.Builder load = equalTo(0);
    double idling = machine.idlePower() * instance.capacity(machine).at(t) / 60;
    addEnergy(t, 1, 1, idling);
    for (PowerPoint speed : machine.power().orElseThrow().hull()) {
      int column =
          addEnergy(t, 0, INFINITY, (speed.kW() - machine.idlePower()) * speed.unitTime() / 60);
      add(load, column, -1);
      takeMinutes(machine, t, column, speed.unitTime());
    }
    return load;
  }

  private int addEnergy(int t, double min, double max, double kWh) {
    int column = column(min, max, kWh * instance.energyCost(t), plan -> min);
    if (energies.length > 0) {
      add(energies[t - 1], column, kWh);
    }
    return column;
  }

  private double[] needsOf(Product product) {
    double[] own = new double[instance.periods() + 1];
    for (int t = 1; t < own.length; t++) {
      own[t] = product.demand().at(t);
      for (Product parent : instance.parents(product)) {
        own[t] +=
            parent.components().getOrDefault(product.name(), 0.0)
                * requireNonNull(needs.get(parent.name()))[t];
      }
    }
    double spare = product.openingStock() - product.openingBacklog();
    for (int t = 1; t < own.length; t++) {
      double net = Math.max(0, own[t] + product.minStock().at(t) - spare);
      spare += net - own[t];
      own[t] = net;
    }
    needs.put(product.name(), own);
    return own;
  }

  private void addProduct(Product product) {
    List<Machine> route = instance.route(product);
    double[] needed = needsOf(product);
    // A balance's inflow less its outflow is the demand, less what it opens with.
    List<Source> sources = new ArrayList<>();
    product
        .components()
        .forEach(
            (name, units) ->
                sources.add(new Source(List.of(requireNonNull(balances.get(name))), units)));
    for (int k = 0; k < route.size(); k++) {
      boolean last = k == route.size() - 1;
      MPConstraintProto.Builder[] after =
          last ? requireNonNull(balances.get(product.name())) : addWip(product, route.get(k + 1));
      Step step = new Step(Series.tabulate(instance.periods(), t -> needed[t]), new ArrayList<>());
      for (Machine machine : instance.machines(product, route.get(k))) {
        for (int period = 1; period <= instance.periods(); period++) {
          int t = period;
          double cost = machine.processingCost() + (last ? product.unitCosts().at(t) : 0);
          int made = column(0, INFINITY, cost, plan -> plan.production(product, machine, t));
          add(requireNonNull(loads.get(machine.name()))[t - 1], made, product.work(machine));
          add(after[t - 1], made, 1);
          sources.forEach(source -> add(source.balances.get(t - 1), made, -source.units));
          if (product.lotMultiple().isPresent()) {
            int count =
                column(
                    0,
                    INFINITY,
                    0,
                    plan ->
                        plan.production(product, machine, t) / product.lotMultiple().getAsDouble());
            model.getVariableBuilder(count).setIsInteger(true);
            add(add(equalTo(0), made, 1), count, -product.lotMultiple().getAsDouble());
          }
          if (!product.setupCost(machine).isZero()
              || product.setupTime(machine) > 0
              || product.minLot() > 0) {
            step.lots.add(new Lot(t, made, addSetup(product, machine, t, made, needed)));
          }
        }
      }
      if (!step.lots.isEmpty()) {
        steps.add(step);
      }
      sources.clear();
      sources.add(new Source(List.of(after), 1));
    }
  }

  /** A lot is at most what is still needed, and at most what fits. */
  private int addSetup(Product product, Machine machine, int t, int made, double[] needed) {
    int setup =
        column(
            0,
            1,
            product.setupCost(machine).at(t),
            plan -> Math.signum(plan.production(product, machine, t)));
    model.getVariableBuilder(setup).setIsInteger(true);
    takeMinutes(machine, t, setup, product.setupTime(machine));
    double fitting =
        (instance.capacity(machine).at(t)
                + machine.maxOvertime().at(t)
                - product.setupTime(machine))
            / (machine.minUnitTime() * product.work(machine));
    add(
        add(row(-INFINITY, 0), made, 1),
        setup,
        -Math.max(
            0,
            Math.min(
                fitting,
                Arrays.stream(needed, product.backlogCost().isPresent() ? 1 : t, needed.length)
                        .sum()
                    + product.minLot()
                    + product.lotMultiple().orElse(0))));
    if (product.minLot() > 0) {
      add(add(row(0, INFINITY), made, 1), setup, -product.minLot());
    }
    return setup;
  }

  private MPConstraintProto.Builder[] addWip(Product product, Machine machine) {
    MPConstraintProto.Builder[] balances =
        rows(t -> equalTo(t == 1 ? -product.openingWip(machine) : 0));
    for (int k = 0; k < balances.length; k++) {
      int t = k + 1;
      double cost = product.wipHoldingCost() + product.transportCost();
      int wip =
          column(
              0,
              machine.hasWipBuffer() ? INFINITY : 0,
              cost,
              plan -> plan.wip(product, machine, t));
      add(wips[k], wip, 1);
      carry(balances, k, wip, 1);
    }
    return balances;
  }

  private MPConstraintProto.Builder[] addStock(Product product) {
    double opening = product.openingStock() - product.openingBacklog();
    MPConstraintProto.Builder[] balances =
        rows(t -> equalTo(product.demand().at(t) - (t == 1 ? opening : 0)));
    // A backlog that grew by more than the demand would fill a minimum stock with nothing.
    MPConstraintProto.Builder[] growths =
        product.backlogCost().isEmpty() || product.minStock().isZero()
            ? new MPConstraintProto.Builder[0]
            : rows(
                t ->
                    row(
                        -INFINITY,
                        product.demand().at(t) + (t == 1 ? product.openingBacklog() : 0)));
    for (int k = 0; k < balances.length; k++) {
      int t = k + 1;
      int stock =
          column(
              product.minStock().at(t),
              INFINITY,
              product.holdingCost() + product.transportCost(),
              plan -> plan.stock(product, t));
      add(stocks[k], stock, 1);
      carry(balances, k, stock, 1);
      if (product.lostSaleCost().isPresent()) {
        add(
            balances[k],
            column(
                0,
                product.demand().at(t),
                product.lostSaleCost().getAsDouble(),
                plan -> plan.lost(product).at(t)),
            1);
      }
      if (product.backlogCost().isPresent() && t < balances.length) {
        int backlog =
            column(
                0, INFINITY, product.backlogCost().getAsDouble(), plan -> plan.backlog(product, t));
        carry(balances, k, backlog, -1);
        if (!product.minStock().isZero()) {
          carry(growths, k, backlog, -1);
        }
      }
    }
    return balances;
  }

  private MPConstraintProto.Builder equalTo(double value) {
    return row(value, value);
  }

  private static void carry(MPConstraintProto.Builder[] balances, int k, int column, int sign) {
    add(balances[k], column, -sign);
    if (k + 1 < balances.length) {
      add(balances[k + 1], column, sign);
    }
  }
}
