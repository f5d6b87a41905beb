package io.github.lsms.solve;

import static java.util.Objects.requireNonNull;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.Bottlenecks;
import io.github.lsms.internal.explain.Diagnoser;
import io.github.lsms.internal.optimal.Incumbent;
import io.github.lsms.internal.optimal.OptimalSearch;
import io.github.lsms.internal.scaled.Goal;
import io.github.lsms.internal.scaled.ScaledPlant;
import io.github.lsms.internal.scaled.Understated;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.PlanAssembly;
import io.github.lsms.internal.sp1.Solution;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.twophase.TwoPhase;
import io.github.lsms.internal.window.Prices;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve: runs the method, keeps its best checked plan, and says how it ended. */
final class Run {
  private static final Logger LOG = LoggerFactory.getLogger(Planner.class);
  private static final double DEFAULT_SEARCH_SECONDS = 10;
  private static final double SMALLEST_GAP = 1e-8;

  private final Instance instance;
  private final SolveOptions options;
  private final Clock clock;
  private ScaledPlant plant;
  private final Result.Draft found = new Result.Draft();
  private @Nullable Levels assembledLevels;
  private @Nullable Plan assembled;

  Run(Instance instance, SolveOptions options) {
    this.instance = instance;
    this.options = options;
    Thread caller = Thread.currentThread();
    Cancellation cancellation = options.cancellation;
    Duration limit = options.timeLimit;
    clock =
        new Clock(
            limit == null
                ? Double.POSITIVE_INFINITY
                : limit.toSeconds() + limit.toNanosPart() / 1e9,
            () -> caller.isInterrupted() || (cancellation != null && cancellation.isCancelled()));
    plant = new ScaledPlant(instance, Goal.COST, true);
  }

  Result on(LpBackend backend) {
    try {
      untilBelieved(backend);
    } catch (Stopped stopped) {
      found.stopReason = clock.isCancelled() ? StopReason.CANCELLED : StopReason.TIME_LIMIT;
    } catch (SolverException failure) {
      if (found.best == null) {
        throw failure;
      }
      LOG.warn("Returning the best plan so far for {}", instance.name(), failure);
    }
    found.stopReason = found.proved ? StopReason.PROVED : found.stopReason;
    Result result = new Result(instance, options.method, clock.elapsed(), found);
    LOG.debug("Solved {} in {}: {}", instance, result.elapsed(), result);
    return result;
  }

  /** Starts again, once on the same backend and then on each fallback, after a doubtful answer. */
  private void untilBelieved(LpBackend first) {
    List<LpBackend> backends = Solver.withFallbacks(first);
    backends.add(0, first);
    Set<String> faults = new LinkedHashSet<>();
    for (LpBackend backend : backends) {
      try {
        solve(new Solver(backend, clock));
        return;
      } catch (DoubtfulAnswer doubt) {
        faults.add(backend.name() + " " + doubt.getMessage());
        LOG.debug("Starting again: {} {}", backend.name(), doubt.getMessage());
      }
    }
    throw new SolverException(
        "No solver gave an answer that holds: "
            + String.join("; ", faults)
            + ". Look for numbers of very different sizes in the plant, or use another backend.",
        null);
  }

  private void solve(Solver solver) {
    boolean feasible;
    try {
      feasible = runMethod(solver);
    } catch (Understated capped) {
      plant = new ScaledPlant(instance, Goal.COST, false);
      feasible = runMethod(solver);
    }
    if (!feasible) {
      found.diagnosis = Diagnoser.diagnose(instance, solver);
      found.stopReason = StopReason.PROVED;
    }
  }

  private boolean runMethod(Solver solver) {
    return options.method == Method.TWO_PHASE ? twoPhase(solver) : optimal(solver);
  }

  private boolean twoPhase(Solver solver) {
    TwoPhase method = new TwoPhase(plant, solver, plan -> report(plan, OptionalDouble.empty()));
    try {
      method.run(options.startFor(instance), options.maxCycles);
      found.stopReason = method.converged() ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT;
    } finally {
      found.restarted = method.restartedAtFullSpeed();
      found.cycles = method.trace().stream().map(z -> new Cycle(z.sp1(), z.sp2())).toList();
      found.iterations = found.cycles.size();
      if (method.plan().isPresent()) {
        Plan plan = method.plan().get();
        found.best = new Progress(plan, OptionalDouble.empty(), clock.elapsed());
        found.twoPhaseObjective = OptionalDouble.of(plan.objective());
        explainLater(plan, method.production().prices(), solver.backend());
      }
    }
    return method.plan().isPresent();
  }

  private boolean optimal(Solver solver) {
    Optional<Solution> first;
    try (HorizonSp1 sp1 = new HorizonSp1(plant, solver)) {
      first = sp1.solve();
    }
    if (first.isEmpty()) {
      return false;
    }
    double tolerance = Math.max(options.gap, SMALLEST_GAP);
    Incumbent incumbent =
        new Incumbent(
            plant,
            first.get(),
            tolerance,
            options.listener == null ? unheard -> {} : this::publish);
    found.twoPhaseObjective = OptionalDouble.of(assemble(incumbent).objective());
    publish(incumbent);
    clock.limitIfUnlimited(DEFAULT_SEARCH_SECONDS);
    RuntimeException end = null;
    try {
      new OptimalSearch(solver, incumbent, options.threads).run();
    } catch (Stopped | SolverException early) {
      end = early;
    }
    found.iterations = solver.solves().sum();
    publish(incumbent);
    Progress best = requireNonNull(found.best);
    found.proved =
        incumbent.isProved() && best.gap().orElseThrow() <= tolerance + roundingOfGap(best);
    explainLater(best.plan(), incumbent.prices(), solver.backend());
    if (end != null) {
      throw end;
    }
    return true;
  }

  /** The gap is a small difference of two large numbers. */
  private static double roundingOfGap(Progress best) {
    double avoidable = best.plan().costs().avoidable();
    return avoidable > 0 ? 2 * Math.ulp(best.plan().objective()) / avoidable : 0;
  }

  private Plan assemble(Incumbent incumbent) {
    if (assembled == null || assembledLevels != incumbent.levels()) {
      assembled = PlanAssembly.checked(PlanAssembly.builder(plant, incumbent.levels()).build());
      assembledLevels = incumbent.levels();
    }
    return assembled;
  }

  /** Takes over what is better in the incumbent; an earlier start may have come further. */
  private void publish(Incumbent incumbent) {
    Plan plan = assemble(incumbent);
    double bound = plan.objective() - incumbent.possibleSaving();
    Progress before = found.best;
    if (before != null) {
      double boundBefore = before.lowerBound().orElseThrow();
      if (plan.objective() >= before.plan().objective() && bound <= boundBefore) {
        return;
      }
      plan = plan.objective() <= before.plan().objective() ? plan : before.plan();
      bound = Math.min(plan.objective(), Math.max(bound, boundBefore));
    }
    report(plan, OptionalDouble.of(bound));
  }

  private void report(Plan plan, OptionalDouble bound) {
    found.best = new Progress(plan, bound, clock.elapsed());
    if (options.listener != null) {
      options.listener.accept(found.best);
    }
  }

  private void explainLater(Plan plan, Prices prices, LpBackend backend) {
    Bottlenecks bottlenecks =
        new Bottlenecks(plan, plant, prices, options.method == Method.OPTIMAL);
    found.bottlenecks = () -> bottlenecks.find(backend);
  }
}
