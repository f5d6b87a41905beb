package io.github.lsms.internal.clock;

import io.github.lsms.backend.Budget;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The time limit and the cancellation of one solve, as seen from any of its threads. */
public final class Clock implements Budget {
  /** How long a solve with no limit of its own goes on after its first plan. */
  public static final double DEFAULT_SEARCH_SECONDS = 10;

  private static final double DEFAULT_DIAGNOSIS_SECONDS = 7;
  private static final int PASSES_PER_CHECK = 4096;

  private final long start = System.nanoTime();
  private final BooleanSupplier cancellation;
  private volatile double limit;
  private volatile boolean cancelled;
  private volatile double patience = Double.POSITIVE_INFINITY;
  private volatile boolean hasGivenUp;
  private volatile boolean endsAtFirstAnswer;

  public Clock(double limitSeconds, BooleanSupplier cancellation) {
    this.limit = limitSeconds;
    this.cancellation = cancellation;
  }

  public static Clock unlimited() {
    return new Clock(Double.POSITIVE_INFINITY, () -> false);
  }

  /** A clock with the time that is left now, which can also be cancelled alone. */
  Clock branch() {
    return new Clock(secondsLeft(), this::isCancelled);
  }

  /**
   * Does some work on a clock that ends after so many seconds at most. Returns whether it was
   * finished by then.
   */
  public boolean within(double seconds, Consumer<Clock> work) {
    Clock shorter = new Clock(Math.min(seconds, secondsLeft()), this::isCancelled);
    try {
      work.accept(shorter);
      return !shorter.isSpent();
    } catch (Stopped stopped) {
      return false;
    } finally {
      if (shorter.cancelled) {
        cancel();
      }
    }
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Cancels the solve if it has no plan after so many seconds. */
  public void giveUpWithoutAnswerAfter(double seconds) {
    patience = seconds;
  }

  /** Whether it was cancelled for that reason. */
  public boolean hasGivenUp() {
    return hasGivenUp;
  }

  /** Lets the time run out with the first plan. */
  public void endAtFirstAnswer() {
    endsAtFirstAnswer = true;
  }

  /** From its first plan on, a solve with no limit of its own has the default one. */
  public void firstAnswerFound() {
    patience = Double.POSITIVE_INFINITY;
    limit = endsAtFirstAnswer ? 0 : limit;
    endByDefaultIn(DEFAULT_SEARCH_SECONDS);
  }

  /**
   * From its proof that there is no plan, a solve with no limit of its own has one for the
   * diagnosis.
   */
  public void proofFound() {
    endByDefaultIn(DEFAULT_DIAGNOSIS_SECONDS);
  }

  private void endByDefaultIn(double more) {
    if (Double.isInfinite(limit)) {
      limit = seconds() + more;
    }
  }

  @Override
  public double secondsLeft() {
    return Math.max(0, limit - seconds());
  }

  @Override
  public boolean isSpent() {
    return isCancelled() || secondsLeft() == 0;
  }

  public boolean isCancelled() {
    if (!cancelled && cancellation.getAsBoolean()) {
      cancel();
    } else if (!cancelled && Double.isFinite(patience) && seconds() > patience) {
      hasGivenUp = true;
      cancel();
    }
    return cancelled;
  }

  public void cancel() {
    cancelled = true;
  }

  public void check() {
    if (isSpent()) {
      throw new Stopped();
    }
  }

  /** A solver that stops with time to spare has caught the user's Ctrl-C itself. */
  public Stopped solverStopped() {
    if (secondsLeft() > 0.05) {
      cancel();
    }
    return new Stopped();
  }

  /** For a loop whose passes are too short to read the clock in each. */
  public void checkNowAndThen(int pass) {
    if (pass % PASSES_PER_CHECK == PASSES_PER_CHECK - 1) {
      check();
    }
  }
}
