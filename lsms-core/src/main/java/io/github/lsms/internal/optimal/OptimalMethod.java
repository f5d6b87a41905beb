package io.github.lsms.internal.optimal;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.Bottlenecks;
import io.github.lsms.internal.method.Ending;
import io.github.lsms.internal.method.Incumbent;
import io.github.lsms.internal.method.Notes;
import io.github.lsms.internal.method.Procedure;
import io.github.lsms.internal.scaled.ScaledPlant;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.PlanAssembly;
import io.github.lsms.internal.sp1.Scaling;
import io.github.lsms.internal.sp1.Solution;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The optimal method where all costs but speed are linear. It starts from Two-Phase's plan and
 * takes the {@link Step}s below to a proved optimum, or as near as the clock allows. All work is
 * measured in nodes, never in seconds, so only a stop can make two runs differ.
 */
public final class OptimalMethod implements Procedure {
  private final Scaling scaling;
  private final int threads;
  private final Incumbent incumbent;
  private final Notes notes;
  private @Nullable Levels assembledFrom;
  private @Nullable Plan assembled;

  public OptimalMethod(Instance instance, int threads, Incumbent incumbent, Notes notes) {
    this.scaling = new Scaling(instance);
    this.threads = threads;
    this.incumbent = incumbent;
    this.notes = notes;
  }

  private static List<Step> steps() {
    Opening opening = new Opening();
    return List.of(opening, WindowProof::attempt, search -> Turns.take(search, opening.envelope()));
  }

  @Override
  public Ending run(Solver solver) {
    return scaling.run(plant -> run(plant, solver));
  }

  private Ending run(ScaledPlant plant, Solver solver) {
    Optional<Solution> first;
    try (HorizonSp1 sp1 = new HorizonSp1(plant, solver)) {
      first = sp1.solve();
    }
    if (first.isEmpty()) {
      return Ending.INFEASIBLE;
    }
    BestLevels best =
        new BestLevels(
            plant,
            first.get(),
            incumbent.tolerance(),
            incumbent.isWatched() ? this::publish : unheard -> {});
    notes.twoPhaseObjective = OptionalDouble.of(assemble(best).objective());
    publish(best);
    solver.clock().firstPlanFound();
    try {
      Search search = new Search(solver, best, threads);
      for (Step step : steps()) {
        if (best.isProved() || step.settles(search)) {
          break;
        }
      }
    } catch (Stopped | SolverException early) {
      finish(best, solver);
      throw early;
    }
    finish(best, solver);
    return Ending.SEARCHED;
  }

  private void finish(BestLevels best, Solver solver) {
    notes.iterations = solver.solves().sum();
    publish(best);
    if (best.isProved()) {
      incumbent.claimProof();
    }
    Bottlenecks bottlenecks =
        new Bottlenecks(incumbent.plan().orElseThrow(), best.whole().plant(), best.prices(), true);
    LpBackend backend = solver.backend();
    notes.bottlenecks = () -> bottlenecks.find(backend);
  }

  private void publish(BestLevels best) {
    Plan plan = assemble(best);
    incumbent.offer(plan, plan.objective() - best.possibleSaving());
  }

  private Plan assemble(BestLevels best) {
    if (assembled == null || assembledFrom != best.levels()) {
      assembled =
          Incumbent.checked(PlanAssembly.builder(best.whole().plant(), best.levels()).build());
      assembledFrom = best.levels();
    }
    return assembled;
  }
}
