package io.github.lsms.app.cli;

import io.github.lsms.app.display.Figures;
import io.github.lsms.solve.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;

/** One line on a terminal that shows the best plan so far, and is gone when the solve ends. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private static final String CLEAR = "\r\u001b[K";
  private static final Duration QUIET = Duration.ofMillis(200);

  private final PrintWriter err;
  private Duration shown = Duration.ZERO;
  private boolean written;
  private boolean hasPlan;

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  /** Java 17 cannot tell whether standard error is a terminal, so the launcher says. */
  static boolean isWanted() {
    return Boolean.getBoolean("lsms.terminal");
  }

  @Override
  public void accept(Progress progress) {
    if (!hasPlan || progress.elapsed().minus(shown).compareTo(QUIET) >= 0) {
      shown = progress.elapsed();
      written = true;
      hasPlan = true;
      String gap =
          progress.gap().isPresent()
              ? "  gap " + Figures.percent(progress.gap().getAsDouble())
              : "";
      err.print(
          CLEAR
              + Figures.seconds(shown)
              + "  total cost "
              + Figures.money(progress.plan().costs().total())
              + gap
              + "  (Ctrl-C keeps this plan)");
      err.flush();
    }
  }

  /** A step may be long, so each is shown at once. */
  void seeking(String step) {
    written = true;
    err.print(CLEAR + "No plan yet; trying " + step);
    err.flush();
  }

  @Override
  public void close() {
    if (written) {
      err.print(CLEAR);
      err.flush();
    }
  }
}
