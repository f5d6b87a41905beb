package io.github.lsms.ortools;

import com.google.ortools.linearsolver.MPSolver;
import io.github.lsms.backend.Budget;
import io.github.lsms.backend.Outcome;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Runs CLP within a budget, one program at a time.
 *
 * <p>For the length of a solve, CLP puts its model in a global variable and swaps the process's
 * SIGINT handler for its own. Two solves at once can leave that handler in place for good, pointing
 * at a freed model. Hence the lock.
 */
final class ClpRun {
  private static final ReentrantLock LOCK = new ReentrantLock(true);

  /**
   * The lock above belongs to one class loader, but CLP to the process. A string literal is the one
   * object that all loaders share, so its text must never change.
   */
  private static final Object PROCESS_LOCK = "io.github.lsms.ortools: one CLP at a time";

  private static final long LOCK_POLL_MILLIS = 5;
  private static final double SHORTEST_SLICE_SECONDS = 0.05;

  private ClpRun() {}

  static Outcome solve(NativeLp lp, Budget budget) {
    try {
      while (!LOCK.tryLock(LOCK_POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (budget.isSpent()) {
          return Outcome.STOPPED;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Outcome.STOPPED;
    }
    try {
      synchronized (PROCESS_LOCK) {
        return budget.isSpent() ? Outcome.STOPPED : solveInSlices(lp, budget);
      }
    } finally {
      LOCK.unlock();
    }
  }

  /**
   * CLP's limit counts the whole process's CPU time, which may run faster or slower than the clock.
   * So it gets a part of what is left, and goes on from its basis if there is more.
   */
  private static Outcome solveInSlices(NativeLp lp, Budget budget) {
    double least = SHORTEST_SLICE_SECONDS;
    while (true) {
      double slice = Math.max(least, budget.secondsLeft() / 4);
      long start = System.nanoTime();
      MPSolver.ResultStatus status = lp.run(slice);
      if (status != MPSolver.ResultStatus.FEASIBLE) {
        return switch (status) {
          case OPTIMAL -> Outcome.OPTIMAL;
          case INFEASIBLE -> budget.isSpent() ? Outcome.STOPPED : Outcome.INFEASIBLE;
          default -> budget.isSpent() ? Outcome.STOPPED : Outcome.FAILED;
        };
      }
      // "Feasible" is CLP's word for stopped. If all cores together cannot have used up the slice,
      // it has caught a Ctrl-C. The spare covers the system's coarse count of CPU time.
      double seconds = (System.nanoTime() - start) / 1e9 + 0.01;
      if (budget.isSpent() || 1.5 * seconds * Runtime.getRuntime().availableProcessors() < slice) {
        return Outcome.STOPPED;
      }
      least = lp.iterations() == 0 ? 2 * slice : SHORTEST_SLICE_SECONDS;
    }
  }
}
