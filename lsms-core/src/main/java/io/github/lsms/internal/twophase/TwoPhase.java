package io.github.lsms.internal.twophase;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.search.Ending;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Procedure;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Scaling;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The method of Topaloğlu and Kabakulak (arXiv:2205.07524): fix the speeds and choose production
 * (SP1), fix production and choose the speeds (SP2), and repeat until nothing changes.
 *
 * <p>A production plan that is no cheaper than the last one is not taken, so ties cannot cycle.
 * Each cycle costs two programs, and the second cycle is nearly always the last.
 */
public final class TwoPhase implements Procedure {
  /** Above so many products times periods, SP1 takes long to find that there is no plan. */
  private static final int CHECKED_SIZE = 20_000;

  private final Network network;
  private final Instance instance;
  private final int threads;
  private @Nullable Scaling scaling;
  private final List<Series> start;
  private final int mostCycles;
  private final Incumbent incumbent;
  private final Notes notes;

  /** Starts from each machine's given unit times. */
  public TwoPhase(
      Network network,
      List<Series> start,
      int mostCycles,
      int threads,
      Incumbent incumbent,
      Notes notes) {
    this.network = network;
    instance = network.instance();
    this.threads = threads;
    this.start = start;
    this.mostCycles = mostCycles;
    this.incumbent = incumbent;
    this.notes = notes;
  }

  @Override
  public Ending run(Solver solver) {
    if (!network.fitsSp1()) {
      return run(new ProgramPhases(network, solver, incumbent, threads));
    }
    if ((long) instance.products().size() * instance.periods() > CHECKED_SIZE) {
      notes.shortage = Shortage.byArithmetic(network);
      if (notes.shortage.isPresent()) {
        return Ending.INFEASIBLE;
      }
    }
    scaling = scaling == null ? new Scaling(network) : scaling;
    return scaling.run(plant -> run(new LinearPhases(plant, solver)));
  }

  private Ending run(Phases phases) {
    try (phases) {
      notes.cycles = List.of();
      notes.iterations = 0;
      Optional<Plan> production = firstProduction(phases);
      if (production.isEmpty()) {
        return phases.showsInfeasible() ? Ending.INFEASIBLE : Ending.CONVERGED;
      }
      while (production.isPresent()) {
        Plan plan = finishCycle(phases, production.get());
        if (notes.cycles.size() == mostCycles) {
          return Ending.CYCLE_LIMIT;
        }
        // The last plan still fits, so "infeasible" here only says that the limits are exact.
        production =
            phases.chooseProduction(instance.machines().stream().map(plan::unitTime).toList());
      }
      double objective = incumbent.plan().orElseThrow().objective();
      noteCycle(objective, objective);
      return Ending.CONVERGED;
    }
  }

  private Optional<Plan> firstProduction(Phases phases) {
    List<Series> fullSpeed =
        instance.machines().stream()
            .map(machine -> Series.constant(machine.minUnitTime()))
            .toList();
    Optional<Plan> first = phases.chooseProduction(start);
    notes.restartedAtFullSpeed = first.isEmpty() && !start.equals(fullSpeed);
    return notes.restartedAtFullSpeed ? phases.chooseProduction(fullSpeed) : first;
  }

  /** The production stands as the answer if the clock stops SP2. */
  private Plan finishCycle(Phases phases, Plan production) {
    notePlan(phases, production);
    incumbent.replace(production);
    Plan plan = phases.chooseSpeeds();
    notePlan(phases, plan);
    incumbent.replaceQuietly(plan);
    noteCycle(phases.objectiveBeforeSpeeds(), plan.objective());
    return plan;
  }

  private void notePlan(Phases phases, Plan plan) {
    notes.twoPhaseObjective = OptionalDouble.of(plan.objective());
    notes.bottlenecks = phases.bottlenecks(plan);
  }

  private void noteCycle(double sp1, double sp2) {
    notes.cycles =
        Stream.concat(notes.cycles.stream(), Stream.of(new Notes.Objectives(sp1, sp2))).toList();
    notes.iterations = notes.cycles.size();
  }
}
