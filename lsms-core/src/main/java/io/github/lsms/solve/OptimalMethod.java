package io.github.lsms.solve;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.ProgramBottlenecks;
import io.github.lsms.internal.explain.Sp1Bottlenecks;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Ending;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Procedure;
import io.github.lsms.internal.search.Publisher;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Scaling;
import io.github.lsms.internal.strategy.Strategy;

/**
 * The optimal method: one search for the plant's least cost, and what is reported beside its plan.
 */
final class OptimalMethod implements Procedure {
  private final Network network;
  private final Scaling scaling;
  private final int threads;
  private final Publisher publisher;
  private final Notes notes;

  OptimalMethod(Network network, int threads, Publisher publisher, Notes notes) {
    this.network = network;
    this.threads = threads;
    this.publisher = publisher;
    this.notes = notes;
    scaling = new Scaling(network);
  }

  @Override
  public Ending run(Solver solver) {
    return scaling.run(() -> search(solver));
  }

  private Ending search(Solver solver) {
    Search search = new Search(network, solver, threads, publisher, Search.NO_LIMIT);
    try (Strategy strategy = new Strategy(search, scaling::plant, notes)) {
      try {
        strategy.run();
      } catch (Stopped | SolverException early) {
        finish(search, strategy);
        throw early;
      }
      finish(search, strategy);
    }
    if (publisher.plan().isEmpty() && !search.best().isInfeasible()) {
      throw new DoubtfulAnswer("gave no plan that the checker accepts");
    }
    return publisher.plan().isPresent() ? Ending.SEARCHED : Ending.INFEASIBLE;
  }

  private void finish(Search search, Strategy strategy) {
    notes.iterations = search.solver().solves().sum();
    publisher.finish(search.best());
    if (publisher.plan().isEmpty()) {
      strategy.nearestMiss().ifPresent(miss -> notes.hardestLimits = miss);
    }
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
}
