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
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The model as a user of a general solver would write it, with a column for every step, WIP and
 * load. It shares nothing with the library's programs, so it also serves the tests as an oracle.
 */
public final class TextbookModel {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Instance instance;
  private final MPModelProto.Builder model = MPModelProto.newBuilder();
  private final List<ToDoubleFunction<Plan>> valueInPlan = new ArrayList<>();
  private final Map<String, MPConstraintProto.Builder[]> loads = new HashMap<>();
  private final MPConstraintProto.Builder[] stocks;
  private final MPConstraintProto.Builder[] wips;

  private TextbookModel(Instance instance, boolean withSpeeds) {
    this.instance = instance;
    stocks =
        rows(t -> row(-INFINITY, instance.maxStock().map(limit -> limit.at(t)).orElse(INFINITY)));
    wips = rows(t -> row(-INFINITY, instance.maxWip().map(limit -> limit.at(t)).orElse(INFINITY)));
    for (Machine machine : instance.machines()) {
      loads.put(machine.name(), rows(t -> addCell(machine, t, withSpeeds)));
    }
    instance.products().forEach(this::addProduct);
  }

  /** SP1 at full speed. Its objective is all costs but speed. */
  public static TextbookModel sp1(Instance instance) {
    return new TextbookModel(instance, false);
  }

  /** The whole nonconvex model. Its objective is the paper's z. */
  public static TextbookModel bilinear(Instance instance) {
    return new TextbookModel(instance, true);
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
    double minutes = instance.capacity(machine).at(t);
    int load = column(0, minutes / machine.minUnitTime(), 0, plan -> plan.load(machine, t));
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
                  .setUpperBound(minutes));
    }
    return add(row(0, 0), load, -1);
  }

  private void addProduct(Product product) {
    List<Machine> route = instance.route(product);
    // What flows into each balance, less what flows out, is minus what it opens with, or the
    // demand.
    MPConstraintProto.Builder[] before = null;
    for (int step = 0; step < route.size(); step++) {
      Machine machine = route.get(step);
      boolean last = step == route.size() - 1;
      MPConstraintProto.Builder[] after =
          last ? addStock(product) : addWip(product, route.get(step + 1));
      for (int k = 0; k < instance.periods(); k++) {
        int t = k + 1;
        double cost = machine.processingCost() + (last ? product.unitCost() : 0);
        int made = column(0, INFINITY, cost, plan -> plan.production(product, machine, t));
        add(requireNonNull(loads.get(machine.name()))[k], made, product.work(machine));
        add(after[k], made, 1);
        if (before != null) {
          add(before[k], made, -1);
        }
      }
      before = after;
    }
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
      if (product.backlogCost().isPresent() && t < balances.length) {
        carry(
            balances,
            k,
            column(
                0, INFINITY, product.backlogCost().getAsDouble(), plan -> plan.backlog(product, t)),
            -1);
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
