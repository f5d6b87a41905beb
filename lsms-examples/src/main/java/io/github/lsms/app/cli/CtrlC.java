package io.github.lsms.app.cli;

import io.github.lsms.solve.Cancellation;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM during a solve into a cancellation, so the best plan is still written.
 */
final class CtrlC {
  private static final int PATIENCE_SECONDS = 60;

  private final Cancellation cancellation = new Cancellation();
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile boolean watched;

  static CtrlC install() {
    CtrlC ctrlC = new CtrlC();
    Runtime.getRuntime().addShutdownHook(new Thread(ctrlC::onShutdown, "lsms-ctrl-c"));
    return ctrlC;
  }

  /** From this call on, the process waits for the command before it ends. */
  Cancellation watch() {
    watched = true;
    return cancellation;
  }

  void finished(int code) {
    exitCode.complete(code);
  }

  private void onShutdown() {
    if (watched && !exitCode.isDone()) {
      cancellation.cancel();
      int code =
          exitCode.completeOnTimeout(ExitCode.NO_PLAN, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
      Runtime.getRuntime().halt(code);
    }
  }
}
