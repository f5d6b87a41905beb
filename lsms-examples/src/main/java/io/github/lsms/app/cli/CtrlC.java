package io.github.lsms.app.cli;

import io.github.lsms.solve.Cancellation;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Turns Ctrl-C and SIGTERM during a solve into a cancellation, so the best plan is still written.
 *
 * <p>It handles the signals itself. A shutdown hook could set the exit code only by halting the
 * JVM, which would leave the temporary files behind.
 */
final class CtrlC {
  private static final int PATIENCE_SECONDS = 60;
  private static final Map<String, Integer> EXIT_CODES =
      Map.of("HUP", 129, "INT", 130, "TERM", 143);

  private final Cancellation cancellation = new Cancellation();
  private volatile boolean watched;

  static CtrlC install() {
    CtrlC ctrlC = new CtrlC();
    EXIT_CODES.forEach((signal, code) -> handle(signal, () -> ctrlC.stop(code)));
    Long launcher = Long.getLong("lsms.launcher");
    if (launcher != null) {
      endWith(launcher);
    }
    return ctrlC;
  }

  /** A launcher that is killed outright cannot pass that on, but its child gets another parent. */
  private static void endWith(long launcher) {
    CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)
        .execute(
            () -> {
              if (Stream.iterate(
                      ProcessHandle.current().parent(),
                      Optional::isPresent,
                      process -> process.flatMap(ProcessHandle::parent))
                  .flatMap(Optional::stream)
                  .noneMatch(process -> process.pid() == launcher)) {
                System.exit(ExitCode.FAILURE);
              }
              endWith(launcher);
            });
  }

  /** By reflection, because javac warns of any direct use of {@code sun.misc}. */
  private static void handle(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object onSignal =
          Proxy.newProxyInstance(
              CtrlC.class.getClassLoader(),
              new Class<?>[] {handler},
              (proxy, method, args) -> {
                action.run();
                return null;
              });
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, signal.getConstructor(String.class).newInstance(name), onSignal);
    } catch (ReflectiveOperationException unavailable) {
      // Windows has no HUP, and -Xrs keeps all signals. Such a signal just ends the process.
      LoggerFactory.getLogger(CtrlC.class).debug("SIG{} is left to the JVM", name, unavailable);
    }
  }

  /** From this call on, a signal waits for the command. */
  Cancellation watch() {
    watched = true;
    return cancellation;
  }

  private void stop(int usualCode) {
    if (watched) {
      cancellation.cancel();
      CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
          .execute(() -> System.exit(ExitCode.NO_PLAN));
    } else {
      System.exit(usualCode);
    }
  }
}
