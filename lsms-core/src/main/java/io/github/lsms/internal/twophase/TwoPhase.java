package io.github.lsms.internal.twophase;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.search.Ending;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Procedure;
import io.github.lsms.internal.search.Publisher;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Scaling;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The method of Topaloğlu and Kabakulak (arXiv:2205.07524): fix the speeds and choose production
 * (SP1), fix production and choose the speeds (SP2), and repeat until nothing changes.
 *
 * <p>A production plan that is no cheaper than the last one is not taken, so ties cannot cycle.
 * Each cycle costs two programs, and the second cycle is nearly always the last.
 */
public final class TwoPhase implements Procedure {

  private final Network network;
  private final Instance instance;
  private final int threads;
  private final Scaling scaling;
  private final List<Series> start;
  private final int mostCycles;
  private final Publisher publisher;
  private final Notes notes;

  /** Starts from each machine's given unit times. */
  public TwoPhase(
      Network network,
      List<Series> start,
      int mostCycles,
      int threads,
      Publisher publisher,
      Notes notes) {
    this.network = network;
    instance = network.instance();
    scaling = new Scaling(network);
    this.threads = threads;
    this.start = start;
    this.mostCycles = mostCycles;
    this.publisher = publisher;
    this.notes = notes;
  }

  @Override
  public Ending run(Solver solver) {
    if (!network.fitsSp1()) {
      return run(new ProgramPhases(network, solver, publisher, threads));
    }
    // SP1 takes long to find that a large plant has no plan.
    if (network.size() > Thresholds.SLOW_SP1) {
      notes.shortage = Shortage.byArithmetic(network, solver.clock());
      if (notes.shortage.isPresent()) {
        return Ending.INFEASIBLE;
      }
    }

    return scaling.run(() -> run(new LinearPhases(scaling.plant(), solver)));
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
      double objective = publisher.plan().orElseThrow().objective();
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
    publisher.replace(production);
    Plan plan = phases.chooseSpeeds();
    notePlan(phases, plan);
    publisher.replaceQuietly(plan);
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
