package io.github.lsms.internal.strategy;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.continuous.ContinuousRelaxation;
import io.github.lsms.internal.lagrangian.GradientProjection;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.lines.RunAnnealing;
import io.github.lsms.internal.local.Annealing;
import io.github.lsms.internal.local.NearestMiss;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.search.Rounds;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.search.Turn;
import io.github.lsms.plan.Costs;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The steps that make plans with no program: construction, flows of orders, and annealing. */
final class LocalSteps {
  /** The longest cycle of annealing before a small plant's tree. */
  private static final int BRIEF_SWEEPS = 16;

  /** Annealing makes way for fix-and-optimize after so many cycles in vain. */
  private static final int PATIENT_CYCLES = 3;

  /** The sweeps of a flow's descent, which can be short since annealing follows it. */
  private static final int FLOW_SWEEPS = 60;

  /** The work of one of those for each item and period. */
  private static final long SWEEP_WORK = 100;

  /**
   * Annealing on runs ends after so many coolings in vain, and needs holding to be less than this
   * share of the cost.
   */
  private static final int PATIENT_RUN_CYCLES = 4;

  private static final double LITTLE_HOLDING = 0.2;

  private final Search search;
  private final Network network;
  private Annealing annealing;

  /** The annealer that keeps to a roster, which becomes the only one once its plan is the best. */
  private Optional<Annealing> rostered = Optional.empty();

  private @Nullable Flowing flowing;

  /** A descent of the products that flow freely, around the lots of the others. */
  private record Flowing(GradientProjection flow, Schedule lots) {}

  LocalSteps(Search search) {
    this.search = search;
    network = search.network();
    annealing = new Annealing(network, search.seedOf(0));
    // Its arrays take a while to fill on the largest plants.
    search.clock().check();
  }

  /** Mends the caller's earlier plan, and prefers its lots from now on. */
  void resume(Start start) {
    annealing.resume(start, search);
  }

  /** Goes on from a plan that was known before the search. */
  void followBest() {
    annealing.followBest(search);
  }

  /** Gives those lots no preference any more. */
  void forgetStart() {
    annealing.forgetStart();
  }

  void construct() {
    annealing.construct(search);
  }

  /**
   * Runs a construction, and builds a plan on a roster if the plant needs one. The roster comes
   * first where the limit on the machines that are on is a rule. Where an excess has a price, it
   * comes second and must beat the plan that pays that price.
   */
  void withRoster(Runnable construction) {
    constructOnRoster(SharedLimit::isHard);
    if (!search.best().hasSolution()) {
      construction.run();
    }
    constructOnRoster(limit -> !limit.isHard());
  }

  private void takeRosterIfBelow(double cost) {
    annealing = rostered.filter(any -> search.best().cost() < cost).orElse(annealing);
  }

  private void constructOnRoster(Predicate<SharedLimit> counts) {
    if (!Thresholds.fitsTree(network)
        && network.sharedLimits().stream()
            .filter(counts)
            .anyMatch(
                limit ->
                    limit.machines().stream()
                        .anyMatch(machine -> machine.onUses().of(limit.index()) > 0))) {
      double before = search.best().cost();
      rostered = annealing.constructOnRoster(search);
      takeRosterIfBelow(before);
    }
  }

  /** Constructs a plan in which the products that flow freely are made to fit around the others. */
  void constructWithFlows(LagrangianDual dual) {
    Schedule draft = annealing.draft(search.clock());
    GradientProjection.around(draft, dual)
        .ifPresent(
            quick -> {
              quick.fitQuickly(search.clock());
              quick.writeTo(draft);
            });
    annealing.adopt(draft, search);
  }

  /** Looks for a first plan for about so much work. */
  void seek(long work) {
    rostered.ifPresent(other -> other.seek(search, work));
    takeRosterIfBelow(Double.POSITIVE_INFINITY);
    if (!search.best().hasSolution()) {
      annealing.seek(search, work);
    }
  }

  void annealBriefly() {
    while (search.best().hasSolution()
        && annealing.length() <= BRIEF_SWEEPS
        && !search.best().isSettled()) {
      annealing.advance(search, Search.NO_LIMIT);
    }
  }

  /**
   * Plans the products that do not flow freely at the dual's prices, and begins the descent of the
   * others.
   */
  void startFlow(LagrangianDual dual) {
    Schedule lots = Annealing.atPrices(dual.itemsThatDoNotFlow(), dual.prices(), search);
    flowing =
        GradientProjection.around(lots, dual).map(flow -> new Flowing(flow, lots)).orElse(null);
  }

  /** Goes on with that descent. Annealing takes over its lots at the end. */
  Turn flowTurn() {
    return Turn.of("priced flow", this, this::goOnFlowing).when(() -> flowing != null);
  }

  private void goOnFlowing(Search turn) {
    Flowing current = requireNonNull(flowing);
    long sweepWork = SWEEP_WORK * network.items().size() * network.periods();
    for (long done = 0; done < turn.work(); done += sweepWork) {
      if (!current.flow.descend(FLOW_SWEEPS, turn.clock())) {
        current.flow.writeTo(current.lots);
        flowing = null;
        annealing.adopt(current.lots, turn);
        return;
      }
    }
  }

  Turn annealingTurn() {
    return Turn.of("annealing", this, annealing::takeTurn)
        .when(() -> flowing == null)
        .onThreads(
            search.threads() <= Rounds.USUAL_WIDTH
                ? 1
                : Math.min(search.threads() - 1, Annealing.mostThreads(network)));
  }

  /** Rounds the lots of the continuous relaxation to a plan, from which annealing goes on. */
  Turn roundingTurn(ContinuousSteps steps) {
    Lazy<ContinuousRelaxation> solved = new Lazy<>(steps::take);
    return Turn.of(
            "rounding",
            this,
            turn -> annealing.round(solved.get().lots(), solved.get().minutePrices(), turn))
        .when(steps::isReady)
        .preparedBy(solved::get);
  }

  /**
   * Annealing for a plant that fix-and-optimize can take over. Beside the tree of a plant with
   * sequences it has only every other round, since its cycles soon grow long.
   */
  Turn annealingTurnWhileItGains() {
    boolean alternates = !network.changeovers().isEmpty() && Thresholds.fitsTree(network);
    return annealingTurn()
        .when(() -> annealing.cyclesInVain() < PATIENT_CYCLES)
        .inRounds(round -> !alternates || !search.best().hasSolution() || round % 2 == 1);
  }

  /**
   * An annealer with other moves, which starts from the best plan when its first turn comes. The
   * workers count from 1.
   */
  Turn furtherAnnealingTurn(int worker) {
    Lazy<Annealing> second =
        new Lazy<>(
            () -> {
              Annealing other = new Annealing(network, search.seedOf(worker));
              other.join(annealing, search);
              return other;
            });
    return Turn.of("annealing", second, turn -> second.get().takeTurn(turn))
        .when(() -> search.best().hasSolution() && flowing == null)
        .preparedBy(second::get);
  }

  /**
   * Annealing on whole runs, for as long as it gains on lines whose plan pays little for holding.
   */
  Turn runTurn(int worker) {
    Lazy<RunAnnealing> runs = new Lazy<>(() -> new RunAnnealing(network, search.seedOf(worker)));
    return Turn.of("run annealing", runs, turn -> runs.get().takeTurn(turn))
        .when(
            () ->
                search.best().hasSolution()
                    && holdsLittle()
                    && runs.ifMade().map(RunAnnealing::cyclesInVain).orElse(0)
                        < PATIENT_RUN_CYCLES);
  }

  /** Runs are laid out with no idle time, which is wrong where early stock is dear. */
  private boolean holdsLittle() {
    Costs costs = search.best().solution().plan().costs();
    return costs.holding() + costs.transport() < LITTLE_HOLDING * costs.avoidable();
  }

  Optional<NearestMiss> nearestMiss() {
    return annealing.nearestMiss();
  }
}
