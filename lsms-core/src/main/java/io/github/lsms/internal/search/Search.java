package io.github.lsms.internal.search;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.solver.Solver;
import java.util.List;

/**
 * What the steps of one search share. Work is counted in numbers touched, about a billion to a
 * second, and never read from the clock, so only a stop can make two runs differ.
 *
 * @param work what the search, or the current turn of a step, may take
 */
public record Search(
    Network network, Solver solver, int threads, Incumbent best, long work, Trace trace) {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  public Search(Network network, Solver solver, int threads, SolutionCallback callback, long work) {
    this(network, solver, threads, new Incumbent(callback), work, new Trace(solver.clock()));
  }

  public Clock clock() {
    return solver.clock();
  }

  /** Takes each step that applies, until the best plan is proved or there is none. */
  public void run(List<Step> steps) {
    try {
      for (Step step : steps) {
        if (!best.isSettled() && step.appliesTo(network)) {
          take(step);
          checkClock();
        }
      }
    } finally {
      trace.summarise();
    }
  }

  void take(Step step) {
    if (!step.name().equals(Rounds.NAME)) {
      best.announce(step.name());
    }
    trace.record(step.name(), best, () -> step.work().accept(this));
  }

  /** A proof stands even if it came at the last moment. */
  void checkClock() {
    if (!best.isSettled()) {
      clock().check();
    }
  }

  /** A turn that runs beside another, with an incumbent of its own. */
  Search fork(long turnWork, int turns) {
    return new Search(network, solver, Math.max(1, threads / turns), best.fork(), turnWork, trace);
  }
}
