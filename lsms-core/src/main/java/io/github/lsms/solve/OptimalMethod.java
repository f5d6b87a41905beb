package io.github.lsms.solve;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.HardestLimits;
import io.github.lsms.internal.explain.LimitPrices;
import io.github.lsms.internal.explain.ProgramBottlenecks;
import io.github.lsms.internal.explain.Sp1Bottlenecks;
import io.github.lsms.internal.local.Restoration;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.search.Ending;
import io.github.lsms.internal.search.Faults;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Procedure;
import io.github.lsms.internal.search.Publisher;
import io.github.lsms.internal.search.RoundLots;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Scaling;
import io.github.lsms.internal.strategy.GeneralSearch;
import io.github.lsms.internal.strategy.PaperSearch;
import io.github.lsms.plan.Plan;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The optimal method: one search for the plant's least cost, and what is reported beside its plan.
 */
final class OptimalMethod implements Procedure {
  /** The share of the avoidable cost that keeping old lots may take. */
  private static final double OLD_LOTS_WORTH = 0.01;

  private final Network network;
  private final Scaling scaling;
  private final int threads;
  private final long seed;
  private final Optional<Start> start;

  /** A valid plan whose lots the search need not prefer. */
  private final Optional<Plan> known;

  private final Publisher publisher;
  private final Notes notes;

  OptimalMethod(
      Network network,
      @Nullable Plan earlier,
      @Nullable Plan known,
      int threads,
      long seed,
      Publisher publisher,
      Notes notes) {
    this.network = network;
    this.known = Optional.ofNullable(known);
    this.threads = threads;
    this.seed = seed;
    this.publisher = publisher;
    this.notes = notes;
    scaling = new Scaling(network);
    start = Optional.ofNullable(earlier).map(plan -> new Start(network, plan));
  }

  @Override
  public Ending run(Solver solver) {
    known.or(() -> start.flatMap(Start::valid)).ifPresent(publisher::begin);
    return scaling.run(() -> search(solver));
  }

  private Ending search(Solver solver) {
    Search search = new Search(network, solver, threads, publisher, Search.NO_LIMIT).withSeed(seed);
    LpBackend backend = solver.backend();
    notes.bottlenecksOf = ProgramBottlenecks.at(LimitPrices.NONE, backend);
    if (network.fitsSp1()) {
      try (PaperSearch paper = new PaperSearch(search, scaling::plant, notes)) {
        run(
            search,
            paper::run,
            Optional::empty,
            () ->
                publisher
                    .plan()
                    .ifPresent(
                        plan ->
                            notes.bottlenecks =
                                new Sp1Bottlenecks(
                                    plan, scaling.plant(), paper.duals(), true, backend)));
      }
    } else {
      known.ifPresent(plan -> search.best().offer(Solution.of(plan)));
      try (GeneralSearch general = new GeneralSearch(search, start)) {
        run(
            search,
            general::run,
            general::mendedStart,
            () ->
                publisher
                    .plan()
                    .ifPresentOrElse(
                        plan -> {
                          LimitPrices prices =
                              general
                                  .prices()
                                  .map(known -> new LimitPrices(network, known))
                                  .orElse(LimitPrices.NONE);
                          notes.bottlenecks =
                              new ProgramBottlenecks(plan, general.duals(), prices, backend);
                          notes.bottlenecksOf = ProgramBottlenecks.at(prices, backend);
                        },
                        () ->
                            general
                                .nearestMiss()
                                .ifPresent(miss -> notes.hardestLimits = new HardestLimits(miss))));
      }
    }
    if (publisher.plan().isPresent()) {
      return Ending.SEARCHED;
    }
    // A program with assumed limits on its lots may end with neither a plan nor a proof.
    if (!search.best().isInfeasible()
        && network.demands().stream().allMatch(demand -> demand.assumedSurplus().isEmpty())) {
      throw new DoubtfulAnswer("gave no plan that the checker accepts");
    }
    return search.best().isInfeasible() ? Ending.INFEASIBLE : Ending.SEARCHED;
  }

  /** What a search has found is published and explained even if it ends early. */
  private void run(
      Search search, Runnable steps, Supplier<Optional<Plan>> mended, Runnable explain) {
    try {
      steps.run();
    } catch (Stopped | SolverException early) {
      finish(search, mended.get(), explain);
      throw early;
    }
    finish(search, mended.get(), explain);
  }

  private void finish(Search search, Optional<Plan> mended, Runnable explain) {
    notes.iterations = search.solver().solves().sum();
    publisher.finish(search.best());
    start.ifPresent(old -> keepOldLots(old, mended));
    publisher
        .plan()
        .flatMap(plan -> RoundLots.of(network, plan))
        .ifPresent(round -> publisher.settleFor(round, publisher.slack()));
    explain.run();
  }

  /**
   * Of the plans that cost the same within the gap, the start is best, and next the one nearest to
   * it. A search that has left the start's lots has paid nothing for keeping them yet, so it may
   * spend a little on that now.
   */
  private void keepOldLots(Start old, Optional<Plan> mended) {
    Optional<Plan> found = publisher.plan();
    if (found.isEmpty()) {
      return;
    }
    double slack =
        Math.max(
            publisher.slack(),
            mended.isPresent() && !publisher.isProved()
                ? OLD_LOTS_WORTH * found.get().costs().avoidable()
                : 0);
    if (mended.or(old::valid).filter(plan -> publisher.settleFor(plan, slack)).isEmpty()
        && network.size() <= Thresholds.LNS) {
      Plan restored = Restoration.of(network, old, found.get(), slack);
      if (old.changesIn(restored) < old.changesIn(found.get()) && Faults.passesChecker(restored)) {
        publisher.settleFor(restored, slack);
      }
    }
  }
}
