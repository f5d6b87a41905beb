package io.github.lsms.internal.twophase;

import static java.util.Objects.requireNonNull;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.internal.scaled.ScaledPlant;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.PlanAssembly;
import io.github.lsms.internal.sp1.Solution;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The method of Topaloğlu and Kabakulak (arXiv:2205.07524): fix the speeds and choose production
 * (SP1), fix production and choose the speeds (SP2), and repeat until nothing changes.
 *
 * <p>A production plan that is no cheaper than the last one is not taken, so ties cannot cycle.
 * Each cycle costs two linear programs, and the second cycle is nearly always the last.
 */
public final class TwoPhase {
  /** The objective after each half of a cycle. */
  public record Objectives(double sp1, double sp2) {}

  private final ScaledPlant plant;
  private final Solver solver;
  private final Consumer<Plan> onBetterPlan;
  private final List<Objectives> trace = new ArrayList<>();
  private List<Series> unitTimes;
  private @Nullable Solution production;
  private @Nullable Plan plan;
  private boolean restarted;
  private boolean converged;

  public TwoPhase(ScaledPlant plant, Solver solver, Consumer<Plan> onBetterPlan) {
    this.plant = plant;
    this.solver = solver;
    this.onBetterPlan = onBetterPlan;
    unitTimes = fullSpeed();
  }

  private List<Series> fullSpeed() {
    return plant.instance().machines().stream()
        .map(machine -> Series.constant(machine.minUnitTime()))
        .toList();
  }

  /**
   * Runs from each machine's start unit times. It leaves no plan if SP1 finds none at full speed.
   */
  public void run(List<Series> start, int mostCycles) {
    unitTimes = start;
    try (HorizonSp1 sp1 = new HorizonSp1(plant, solver)) {
      Optional<Solution> first = sp1.solve(this::limit);
      if (first.isEmpty() && !start.equals(fullSpeed())) {
        restarted = true;
        unitTimes = fullSpeed();
        first = sp1.solve(this::limit);
      }
      if (first.isEmpty()) {
        return;
      }
      chooseSpeeds(first.get());
      while (!converged && trace.size() < mostCycles) {
        // The last plan still fits, so "infeasible" here only says that the limits are exact.
        Optional<Solution> next = sp1.solve(this::limit).filter(this::isCheaper);
        if (next.isPresent()) {
          chooseSpeeds(next.get());
        } else {
          double objective = requireNonNull(plan).objective();
          trace.add(new Objectives(objective, objective));
          converged = true;
        }
      }
    }
  }

  private boolean isCheaper(Solution next) {
    double cost = requireNonNull(production).linearCost();
    return next.linearCost() < cost - Noise.DUALITY * (1 + Math.abs(cost));
  }

  /** The load that fits into a cell at the current speed. */
  private LoadTerms limit(int cell) {
    int m = plant.cells().machine(cell);
    double share = plant.machine(m).minUnitTime() / unitTimes.get(m).at(plant.cells().period(cell));
    return LoadTerms.between(0, plant.mostLoadAt(cell, share));
  }

  private void chooseSpeeds(Solution found) {
    Plan.Builder builder = PlanAssembly.builder(plant, found.levels());
    // This stands as the answer if the clock stops SP2.
    Plan slowest = PlanAssembly.checked(builder.build());
    production = found;
    plan = slowest;
    onBetterPlan.accept(slowest);
    double sp1Objective = slowest.objective() + extraSpeedCost(slowest);
    unitTimes = Sp2.solve(slowest, solver);
    boolean differs = false;
    for (int m = 0; m < plant.machines(); m++) {
      builder.unitTime(plant.machine(m), unitTimes.get(m));
      differs |= !unitTimes.get(m).equals(slowest.unitTime(plant.machine(m)));
    }
    plan = differs ? PlanAssembly.checked(builder.build()) : slowest;
    trace.add(new Objectives(sp1Objective, plan.objective()));
  }

  /** What the current speeds cost beyond those of a plan. */
  private double extraSpeedCost(Plan slower) {
    double sum = 0;
    for (int m = 0; m < plant.machines(); m++) {
      Machine machine = plant.machine(m);
      Series slow = slower.unitTime(machine);
      for (int t = 1; t <= plant.periods(); t++) {
        sum += machine.energyRate().at(t) * (slow.at(t) - unitTimes.get(m).at(t));
      }
    }
    return sum;
  }

  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  /** The solution of SP1 behind the plan. */
  public Solution production() {
    return requireNonNull(production);
  }

  public List<Objectives> trace() {
    return trace;
  }

  public boolean restartedAtFullSpeed() {
    return restarted;
  }

  public boolean converged() {
    return converged;
  }
}
