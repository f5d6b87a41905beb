package io.github.lsms.internal.spatial;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.BackgroundTask;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.Bottlenecks;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Ending;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Procedure;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.PlanAssembly;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Scaling;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The optimal method where all costs but speed are linear. A small plant starts from Two-Phase's
 * plan, and a large one from prices. Each takes the {@link Step}s below to a proved optimum, or as
 * near as the clock allows. All work is measured in nodes and sweeps, never in seconds, so only a
 * stop can make two runs differ.
 */
public final class OptimalMethod implements Procedure {
  /** Up to this size, one program over the whole horizon is quicker than prices. */
  private static final int SMALL_SIZE = 4000;

  /** Above this size, Two-Phase's plan takes longer than the bound, and so comes after it. */
  private static final int SLOW_SP1_SIZE = 500_000;

  /** So it does on a tight plant, whose horizon cannot be cut into programs below this size. */
  private static final int SLOW_WINDOW_SIZE = 60_000;

  /** With no more stages and machines than this, windows of programs beat prices on any horizon. */
  private static final int THIN_WIDTH = 20;

  private final Scaling scaling;
  private final int threads;
  private final Incumbent incumbent;
  private final Notes notes;
  private @Nullable Levels assembledFrom;
  private @Nullable Plan assembled;

  public OptimalMethod(Network network, int threads, Incumbent incumbent, Notes notes) {
    this.scaling = new Scaling(network);
    this.threads = threads;
    this.incumbent = incumbent;
    this.notes = notes;
  }

  @Override
  public Ending run(Solver solver) {
    return scaling.run(
        plant -> {
          Window whole = Window.whole(plant);
          return whole.size() <= SMALL_SIZE ? runSmall(whole, solver) : runLarge(whole, solver);
        });
  }

  private Ending runSmall(Window whole, Solver solver) {
    Optional<Sp1Solution> twoPhase = atFullSpeed(whole, solver);
    if (twoPhase.isEmpty()) {
      return Ending.INFEASIBLE;
    }
    BestLevels best = startFrom(whole, twoPhase.get().levels(), solver);
    takeTwoPhase(best, twoPhase.get());
    Opening opening = new Opening();
    return take(
        best,
        solver,
        List.of(
            Step.of(opening::solveAndDescend),
            WindowProof::attempt,
            search -> new Turns(search).withWindows(opening)),
        () -> {});
  }

  private Ending runLarge(Window whole, Solver solver) {
    PriceSteps prices = new PriceSteps(whole);
    Optional<Levels> quick = prices.firstPlan(notes, solver.clock());
    Optional<Sp1Solution> known =
        quick.isPresent() || notes.shortage.isPresent()
            ? Optional.empty()
            : atFullSpeed(whole, solver);
    Optional<Levels> first = quick.or(() -> known.map(Sp1Solution::levels));
    if (first.isEmpty()) {
      return Ending.INFEASIBLE;
    }
    BestLevels best = startFrom(whole, first.get(), solver);
    known.ifPresent(solution -> takeTwoPhase(best, solution));
    publish(best);
    prices.calibrate(best, assemble(best));
    boolean slow =
        whole.size() > SLOW_SP1_SIZE || HorizonSp1.largestWindow(whole.plant()) > SLOW_WINDOW_SIZE;
    try (BackgroundTask<Sp1Solution> twoPhase =
        new BackgroundTask<>(
            clock ->
                known
                    .or(() -> atFullSpeed(whole, solver.withClock(clock)))
                    .orElseThrow(DoubtfulAnswer::noPlanAfterAll),
            solver.clock())) {
      Runnable catchUp =
          () -> {
            if (notes.twoPhaseObjective.isEmpty()) {
              twoPhase.resultInTime().ifPresent(solution -> takeTwoPhase(best, solution));
            }
          };
      return take(best, solver, largeSteps(whole, slow, prices, twoPhase), catchUp);
    }
  }

  private List<Step> largeSteps(
      Window whole, boolean slow, PriceSteps prices, BackgroundTask<Sp1Solution> twoPhase) {
    boolean thin = !slow && whole.size() <= THIN_WIDTH * whole.periods();
    boolean priced =
        slow
            || (!thin
                && IntStream.range(0, whole.cells().count())
                    .anyMatch(cell -> whole.curve(cell).isConcave()));
    Opening opening = new Opening();
    return List.of(
        Step.when(priced, prices::planRoughly),
        Step.of(search -> twoPhase.start(threads)),
        Step.when(priced, prices::planWell),
        Step.when(slow, prices::raiseBound),
        Step.when(slow, PlanSweep::polish),
        Step.of(search -> takeTwoPhase(search.best(), twoPhase.result())),
        Step.of(thin ? opening::envelope : opening::solveIfNear),
        Step.when(!slow && !thin, prices::raiseBound),
        Step.of(PlanSweep::polish),
        WindowProof::attempt,
        search -> new Turns(search).withPrices(prices).withWindows(opening));
  }

  /** The production of Two-Phase. */
  private static Optional<Sp1Solution> atFullSpeed(Window whole, Solver solver) {
    try (HorizonSp1 sp1 = new HorizonSp1(whole.plant(), solver)) {
      return sp1.solve();
    }
  }

  private BestLevels startFrom(Window whole, Levels first, Solver solver) {
    solver.clock().firstAnswerFound();
    return new BestLevels(
        whole, first, incumbent.tolerance(), incumbent.isWatched() ? this::publish : unheard -> {});
  }

  private void takeTwoPhase(BestLevels best, Sp1Solution solution) {
    Window whole = best.whole();
    notes.twoPhaseObjective =
        OptionalDouble.of(assemble(whole.plant(), solution.levels()).objective());
    best.setPrices(solution.prices());
    best.raiseBound(solution.prices().boundOn(whole));
    best.offer(whole, solution.levels());
    publish(best);
  }

  private Ending take(BestLevels best, Solver solver, List<Step> steps, Runnable atEnd) {
    try {
      Search search = new Search(solver, best, threads);
      for (Step step : steps) {

        if (best.isProved() || step.settles(search)) {
          break;
        }
      }
    } catch (Stopped | SolverException early) {
      if (early instanceof Stopped) {
        atEnd.run();
      }
      finish(best, solver);
      throw early;
    }
    atEnd.run();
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
    return assemble(best.whole().plant(), best.levels());
  }

  private Plan assemble(ScaledPlant plant, Levels levels) {
    if (assembled == null || assembledFrom != levels) {
      assembled = Incumbent.checked(PlanAssembly.builder(plant, levels).build());
      assembledFrom = levels;
    }
    return assembled;
  }
}
