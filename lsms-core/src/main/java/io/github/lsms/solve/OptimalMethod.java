package io.github.lsms.solve;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.HardestLimits;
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
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Scaling;
import io.github.lsms.internal.strategy.Strategy;
import io.github.lsms.plan.Plan;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The optimal method: one search for the plant's least cost, and what is reported beside its plan.
 */
final class OptimalMethod implements Procedure {
  private final Network network;
  private final Scaling scaling;
  private final int threads;
  private final Optional<Start> start;
  private final Publisher publisher;
  private final Notes notes;

  OptimalMethod(
      Network network, @Nullable Plan earlier, int threads, Publisher publisher, Notes notes) {
    this.network = network;
    this.threads = threads;
    this.publisher = publisher;
    this.notes = notes;
    scaling = new Scaling(network);
    start = Optional.ofNullable(earlier).map(plan -> new Start(network, plan));
  }

  @Override
  public Ending run(Solver solver) {
    start.flatMap(Start::valid).ifPresent(publisher::begin);
    return scaling.run(() -> search(solver));
  }

  private Ending search(Solver solver) {
    Search search = new Search(network, solver, threads, publisher, Search.NO_LIMIT);
    try (Strategy strategy = new Strategy(search, scaling::plant, notes)) {
      start.ifPresent(strategy::resumeFrom);
      try {
        strategy.run();
      } catch (Stopped | SolverException early) {
        finish(search, strategy);
        throw early;
      }
      finish(search, strategy);
    }
    // A program with assumed limits on its lots may end with neither a plan nor a proof.
    if (publisher.plan().isEmpty()
        && !search.best().isInfeasible()
        && network.demands().stream().allMatch(demand -> demand.assumedSurplus().isEmpty())) {
      throw new DoubtfulAnswer("gave no plan that the checker accepts");
    }
    return search.best().isInfeasible() && publisher.plan().isEmpty()
        ? Ending.INFEASIBLE
        : Ending.SEARCHED;
  }

  private void finish(Search search, Strategy strategy) {
    notes.iterations = search.solver().solves().sum();
    publisher.finish(search.best());
    if (publisher.plan().isEmpty()) {
      strategy.nearestMiss().ifPresent(miss -> notes.hardestLimits = new HardestLimits(miss));
    }
    start.ifPresent(this::keepOldLots);
    LpBackend backend = search.solver().backend();
    publisher
        .plan()
        .ifPresent(
            plan ->
                notes.bottlenecks =
                    network.fitsSp1()
                        ? new Sp1Bottlenecks(
                            plan, scaling.plant(), strategy.sp1Duals(), true, backend)
                        : new ProgramBottlenecks(plan, strategy.programDuals(), backend));
  }

  /**
   * Of the plans that cost the same within the gap, the start is best, and next the one nearest to
   * it.
   */
  private void keepOldLots(Start old) {
    Optional<Plan> found = publisher.plan();
    if (found.isPresent()
        && old.valid().filter(publisher::settleFor).isEmpty()
        && network.size() <= Thresholds.LNS) {
      Plan restored = Restoration.of(network, old, found.get(), publisher.slack());
      if (old.changesIn(restored) < old.changesIn(found.get()) && Faults.passesChecker(restored)) {
        publisher.settleFor(restored);
      }
    }
  }
}
