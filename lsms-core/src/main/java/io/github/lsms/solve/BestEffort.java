package io.github.lsms.solve;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.effort.Easing;
import io.github.lsms.internal.effort.Fallbacks;
import io.github.lsms.internal.explain.Feasibility;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Faults;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A solve that ends with a plan. It searches the plant as it is, and then its {@link Fallbacks},
 * each for a share of the time until one has a plan. Where that plan was found at a price on
 * concessions, the rest of the time goes to the real costs, on the plant eased by just those
 * concessions.
 */
final class BestEffort {
  private static final Logger LOG = LoggerFactory.getLogger(Planner.class);

  /**
   * The share of the time left in which a plant must yield a first plan; less if its firm lots seem
   * not to fit.
   */
  private static final double PATIENCE = 0.6;

  private static final double LITTLE_PATIENCE = 0.25;

  /** The share of the time left for making the concessions fewer. */
  private static final double CONCEDING = 0.6;

  private static final double CONCEDING_GAP = 1e-7;

  /** The share of the time after the first search that only the last fallback may use. */
  private static final double RESERVE = 0.25;

  /** A large plant needs about a second for so much of its size to construct any plan. */
  private static final double SIZE_PER_SECOND = 100_000;

  /** What one search is for. */
  private enum Aim {
    LEAST_COST,
    ANY_PLAN,
    FEWEST_CONCESSIONS
  }

  private final Network network;
  private final SolveOptions options;
  private final LpBackend backend;
  private final Clock clock;
  private final Set<Instance> tried = new HashSet<>();

  /** The seconds that are kept for the last fallback. */
  private double reserve;

  private BestEffort(Instance instance, SolveOptions options, Clock clock, LpBackend backend) {
    this.clock = clock;
    network = new Network(instance);
    this.options = options;
    this.backend = backend;
  }

  /** A best effort if the options ask for one, and else a plain solve. */
  static Result ifWanted(Instance instance, SolveOptions options, Clock clock, LpBackend backend) {
    return options.bestEffort
        ? new BestEffort(instance, options, clock, backend).solve()
        : Run.solve(instance, options, clock, backend);
  }

  private Result solve() {
    Fallbacks fallbacks = new Fallbacks(network, Optional.ofNullable(options.start));
    double patience = fallbacks.commitmentsFit() ? PATIENCE : LITTLE_PATIENCE;
    Optional<Result> asItIs =
        attempt(network, Aim.LEAST_COST, patience, null, progress -> progress);
    if (asItIs.isPresent()) {
      return asItIs.get().after(clock.elapsed());
    }
    try {
      reserve = Double.isInfinite(clock.courseLeft()) ? 0 : RESERVE * clock.courseLeft();
      for (Supplier<Optional<Fallbacks.Fallback>> next : fallbacks.inOrder(clock)) {
        clock.check();
        Optional<Result> found = next.get().flatMap(fallback -> search(fallback, PATIENCE));
        if (found.isPresent()) {
          return found.get();
        }
      }
    } catch (Stopped stopped) {
      LOG.debug("No time is left to search for fewer concessions");
    }
    Fallbacks.Fallback last = fallbacks.last();
    reserve = 0;
    return (clock.isSpent() ? Optional.<Result>empty() : search(last.withoutPlan(), PATIENCE))
        .or(() -> search(last, 1))
        .orElseGet(() -> Run.unsolved(network.instance(), options, clock, backend));
  }

  private Optional<Result> search(Fallbacks.Fallback fallback, double patience) {
    Network plant = new Network(fallback.plant());
    if (fallback.easing().isPresent()) {
      Easing easing = fallback.easing().get();
      Aim aim = fallback.isGenerous() ? Aim.ANY_PLAN : Aim.LEAST_COST;
      Optional<Result> found =
          attempt(
                  plant,
                  aim,
                  patience,
                  null,
                  new Restating(easing::restated, !fallback.isGenerous()))
              .filter(result -> easing.allows(result.plan().orElseThrow()));
      return found
          .flatMap(Result::plan)
          .filter(any -> fallback.isGenerous())
          .flatMap(plan -> search(fallback.elasticFrom(easing.restated(plan)), patience))
          .or(() -> found.map(result -> finish(fallback, easing, found)));
    }
    Restating restating =
        new Restating(
            found -> {
              Easing easing = fallback.easingFor(found);
              return easing.restated(easing.plan());
            },
            false);
    return attempt(plant, Aim.FEWEST_CONCESSIONS, patience, fallback.plan().orElse(null), restating)
        .map(
            least -> {
              Easing easing = fallback.easingFor(least.plan().orElseThrow());
              return finish(
                  fallback,
                  easing,
                  Faults.passesChecker(easing.plan())
                      ? attempt(
                          new Network(easing.plan().instance()),
                          Aim.LEAST_COST,
                          1,
                          easing.plan(),
                          new Restating(easing::restated, true))
                      : Optional.empty());
            });
  }

  /**
   * Returns the result if it has a plan. A plant is not tried twice, nor one that arithmetic shows
   * to have no plan.
   */
  private Optional<Result> attempt(
      Network plant,
      Aim aim,
      double patience,
      @Nullable Plan known,
      UnaryOperator<Progress> restate) {
    if (known == null && (!tried.add(plant.instance()) || Feasibility.isRuledOut(plant))) {
      return Optional.empty();
    }
    SolveOptions.Builder stage =
        options.toBuilder().method(aim == Aim.LEAST_COST ? options.method : Method.OPTIMAL);
    if (aim == Aim.FEWEST_CONCESSIONS) {
      // One large concession that nothing can avoid must not hide the small ones.
      stage.gap(Math.min(options.gap, CONCEDING_GAP));
    }
    double share = aim == Aim.FEWEST_CONCESSIONS ? CONCEDING : 1;
    double left = clock.courseLeft();
    double least = known == null ? plant.size() / SIZE_PER_SECOND : 0;

    Consumer<Progress> listener = options.listener;
    if (listener != null) {
      stage.listener(progress -> listener.accept(restate.apply(progress).at(clock.elapsed())));
    }
    double seconds =
        patience == 1
            ? Double.POSITIVE_INFINITY
            : Double.isInfinite(left)
                ? Clock.DEFAULT_SEARCH_SECONDS + least
                : Math.max(least, patience * (left - reserve));
    Clock own = clock.part(Math.max(least, share * left));
    own.giveUpWithoutAnswerAfter(seconds);
    if (aim == Aim.ANY_PLAN) {
      own.endOnceAnsweredAfter(0);
    }
    Result result = Run.attempt(plant, stage.build(), own, known, backend);
    if (result.stopReason() == StopReason.CANCELLED) {
      clock.cancel();
    }
    return Optional.of(result).filter(any -> result.plan().isPresent());
  }

  /** The last search may have found a plan that concedes less than it was allowed to. */
  private Result finish(Fallbacks.Fallback fallback, Easing easing, Optional<Result> searched) {
    Optional<Plan> last = searched.flatMap(Result::plan).filter(easing::allows);
    Optional<Easing> tighter =
        last.map(easing::tightenedTo).filter(found -> Faults.passesChecker(found.plan()));
    Plan plan =
        tighter
            .map(found -> found.restated(found.plan()))
            .orElseGet(() -> easing.restated(last.orElse(easing.plan())));
    OptionalDouble bound =
        options.method == Method.TWO_PHASE
            ? OptionalDouble.empty()
            : OptionalDouble.of(plan.objective() - plan.costs().total());
    boolean isProved = false;
    if (searched.isPresent() && bound.isPresent()) {
      Result result = searched.get();
      Plan found = result.plan().orElseThrow();
      double restated = easing.restated(found).objective();
      double saved = tighter.map(easing::mostSavedBy).orElse(0.0);
      bound =
          OptionalDouble.of(
              Math.min(
                  plan.objective(),
                  Math.max(
                      bound.getAsDouble(),
                      result.lowerBound().orElseThrow() + restated - found.objective() - saved)));
      isProved =
          result.status() == Status.OPTIMAL
              && saved == 0
              && plan.objective() <= restated + Noise.ofCost(restated);
    }
    StopReason ended =
        searched
            .map(Result::stopReason)
            .filter(reason -> reason != StopReason.PROVED)
            .orElse(StopReason.SOLVER_TROUBLE);
    Result.Found found =
        new Result.Found(
            new Progress(plan, bound, clock.elapsed()),
            bound,
            isProved,
            null,
            isProved ? StopReason.PROVED : ended,
            fallback.concessions(plan));
    Notes notes = new Notes();
    Easing used = tighter.orElse(easing);
    notes.eased =
        Optional.of(
            new Notes.Eased(
                tighter.isPresent() ? used.plan() : last.orElse(easing.plan()),
                other -> Optional.of(other).filter(used::allows).map(used::restated),
                fallback::concessions));
    searched.ifPresent(
        result -> {
          notes.iterations = result.iterations();
          notes.bottlenecks = result::bottlenecks;
        });
    return new Result(
        network.instance(),
        options.method,
        options.start,
        clock.elapsed(),
        found,
        notes,
        atFullSpeed(network.instance(), easing, options, backend));
  }

  /**
   * The comparison is on the eased plant too. It is static, so that a result does not keep its
   * solve alive.
   */
  private static Supplier<Result> atFullSpeed(
      Instance instance, Easing easing, SolveOptions options, LpBackend backend) {
    return () -> {
      Instance held = instance.atFullSpeed();
      return Run.solve(easing.plan().instance().atFullSpeed(), options.forComparison(), backend)
          .restated(held, new Restating(plan -> easing.restated(plan, held), true));
    };
  }

  /**
   * Turns the progress on an easier plant into that on the caller's. A plan is restated only once,
   * however often its bound rises.
   */
  private static final class Restating implements UnaryOperator<Progress> {
    private final UnaryOperator<Plan> restate;
    private final boolean keepsBound;
    private @Nullable Plan last;
    private @Nullable Plan restated;

    Restating(UnaryOperator<Plan> restate, boolean keepsBound) {
      this.restate = restate;
      this.keepsBound = keepsBound;
    }

    @Override
    public Progress apply(Progress progress) {
      Plan plan =
          restated != null && progress.plan().equals(last)
              ? restated
              : restate.apply(progress.plan());
      last = progress.plan();
      restated = plan;
      return new Progress(
          plan,
          progress.lowerBound().stream()
              .map(
                  bound ->
                      plan.objective()
                          - (keepsBound
                              ? progress.plan().objective() - bound
                              : plan.costs().total()))
              .findAny(),
          progress.elapsed());
    }
  }
}
