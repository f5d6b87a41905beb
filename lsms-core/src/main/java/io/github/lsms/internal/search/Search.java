package io.github.lsms.internal.search;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.solver.Solver;

/**
 * What the steps of one search share. Work is counted in numbers touched, about a billion to a
 * second, and never read from the clock, so only a stop can make two runs differ.
 *
 * @param work what the search, or the current turn of a step, may take
 */
public record Search(
    Network network,
    Solver solver,
    int threads,
    Incumbent best,
    long work,
    long seed,
    Trace trace) {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  public Search(Network network, Solver solver, int threads, SolutionCallback callback, long work) {
    this(network, solver, threads, new Incumbent(callback), work, 0, new Trace(solver.clock()));
  }

  public Search withSeed(long next) {
    return new Search(network, solver, threads, best, work, next, trace);
  }

  /** A seed of its own for each of the search's workers, which count from 0. */
  public long seedOf(int worker) {
    return 1000 * seed + worker;
  }

  public Clock clock() {
    return solver.clock();
  }

  /** A copy that has the same incumbent, and stops by another clock. */
  public Search withClock(Clock other) {
    return new Search(network, solver.withClock(other), threads, best, work, seed, trace);
  }

  /**
   * Takes a step, unless the best plan is proved or there is none. Throws {@link Stopped} if the
   * clock is spent afterwards.
   */
  public void take(String name, Runnable step) {
    if (!best.isSettled() && Ablation.isOn(name)) {
      best.announce(name);
      trace.record(name, best, step);
    }
    checkClock();
  }

  /** A proof stands even if it came at the last moment. */
  void checkClock() {
    if (!best.isSettled()) {
      clock().check();
    }
  }

  /** A turn that runs beside another, with an incumbent of its own. */
  Search fork(long turnWork, int turnThreads) {
    return new Search(network, solver, turnThreads, best.fork(), turnWork, seed, trace);
  }
}
