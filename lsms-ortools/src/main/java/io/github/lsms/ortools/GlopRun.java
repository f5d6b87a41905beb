package io.github.lsms.ortools;

import com.google.ortools.linearsolver.MPSolver;
import io.github.lsms.backend.Budget;
import io.github.lsms.backend.Outcome;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs GLOP within a budget. A large program gets a thread that interrupts it when told to stop.
 */
final class GlopRun {
  /** Smaller programs end within some milliseconds by themselves. */
  private static final int WATCHED_ROWS = 1000;

  private static final long WATCH_NANOS = 5_000_000;

  /** GLOP stops a little before its limit, which would look like a failure with time to spare. */
  private static final double GRACE_SECONDS = 0.05;

  private GlopRun() {}

  static Outcome solve(NativeLp lp, Budget budget) {
    double seconds = budget.secondsLeft() + GRACE_SECONDS;
    MPSolver.ResultStatus status =
        lp.rows() < WATCHED_ROWS ? lp.run(seconds) : runWatched(lp, seconds, budget);
    if (status == MPSolver.ResultStatus.OPTIMAL) {
      return Outcome.OPTIMAL;
    }
    if (budget.isSpent()) {
      return Outcome.STOPPED;
    }
    return status == MPSolver.ResultStatus.INFEASIBLE ? Outcome.INFEASIBLE : Outcome.FAILED;
  }

  private static MPSolver.ResultStatus runWatched(NativeLp lp, double seconds, Budget budget) {
    AtomicBoolean done = new AtomicBoolean();
    Thread watcher =
        new Thread(
            () -> {
              while (!done.get()) {
                // GLOP clears the request when it starts, so one may not be enough.
                if (budget.isSpent()) {
                  lp.interrupt();
                }
                LockSupport.parkNanos(WATCH_NANOS);
              }
            },
            "lsms-glop-watcher");
    watcher.setDaemon(true);
    watcher.start();
    try {
      return lp.run(seconds);
    } finally {
      done.set(true);
      LockSupport.unpark(watcher);
      awaitEnd(watcher);
    }
  }

  /** The watcher must not touch the program once it may be freed. */
  private static void awaitEnd(Thread watcher) {
    boolean interrupted = false;
    while (watcher.isAlive()) {
      try {
        watcher.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
