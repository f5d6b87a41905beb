package io.github.lsms.ortools;

import com.google.ortools.linearsolver.MPSolver;
import io.github.lsms.backend.Budget;
import io.github.lsms.backend.Outcome;

/**
 * Runs GLOP within a budget. A large program gets a thread that interrupts it when told to stop.
 */
final class GlopRun {
  /** Smaller programs end within some milliseconds by themselves. */
  private static final int WATCHED_ROWS = 1000;

  /** GLOP stops a little before its limit, which would look like a failure with time to spare. */
  private static final double GRACE_SECONDS = 0.05;

  private GlopRun() {}

  static Outcome solve(NativeLp lp, Budget budget) {
    double seconds = budget.secondsLeft() + GRACE_SECONDS;
    MPSolver.ResultStatus status =
        lp.rows() < WATCHED_ROWS ? lp.run(seconds) : Watcher.run(lp, seconds, budget);
    if (status == MPSolver.ResultStatus.OPTIMAL) {
      return Outcome.OPTIMAL;
    }
    if (budget.isSpent()) {
      return Outcome.STOPPED;
    }
    return status == MPSolver.ResultStatus.INFEASIBLE ? Outcome.INFEASIBLE : Outcome.FAILED;
  }
}
