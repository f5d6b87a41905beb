package io.github.lsms.ortools;

import com.google.ortools.linearsolver.MPSolver;
import io.github.lsms.backend.Budget;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** A thread that interrupts a native solve when its budget is spent. */
final class Watcher {
  private static final long WATCH_NANOS = 5_000_000;

  private Watcher() {}

  static MPSolver.ResultStatus run(NativeLp lp, double seconds, Budget budget) {
    AtomicBoolean done = new AtomicBoolean();
    Thread watcher =
        new Thread(
            () -> {
              while (!done.get()) {
                // A solver clears the request when it starts, so one may not be enough.
                if (budget.isSpent()) {
                  lp.interrupt();
                }
                LockSupport.parkNanos(WATCH_NANOS);
              }
            },
            "lsms-watcher");
    // With a full heap it ends unheard, and the solving thread reports the fault.
    watcher.setUncaughtExceptionHandler((thread, failure) -> lp.interrupt());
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
