package io.github.lsms.internal.clock;

import io.github.lsms.backend.Budget;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The limits and the cancellation of one solve, as seen from any of its threads.
 *
 * <p>A solve's <i>course</i> is measured in seconds. With a work limit these are seconds' worth of
 * counted work, so that every run takes the same course; otherwise they are real ones. A time limit
 * ends the solve in both cases.
 */
public final class Clock implements Budget {
  /** How long a solve with no limit of its own goes on after its first plan. */
  public static final double DEFAULT_SEARCH_SECONDS = 10;

  /** A diagnosis gets what is left of so many seconds, within the least and the most. */
  private static final double DIAGNOSED_BY = 8.5;

  private static final double LEAST_DIAGNOSIS_SECONDS = 1;
  private static final double MOST_DIAGNOSIS_SECONDS = 7;
  private static final int PASSES_PER_CHECK = 4096;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final long start = System.nanoTime();
  private final BooleanSupplier cancellation;
  private final @Nullable Clock parent;
  private final @Nullable WorkMeter meter;
  private final long firstCount;
  private final double timeLimit;

  /** Where the course ends, and where it ends if there is no plan yet. */
  private volatile double end;

  private volatile double patience = NEVER;

  /** Where it ends once there is a plan. */
  private volatile double endOnceAnswered = NEVER;

  private volatile boolean cancelled;

  public Clock(double limitSeconds, BooleanSupplier cancellation) {
    this(limitSeconds, limitSeconds, cancellation, null, null);
  }

  private Clock(
      double end,
      double timeLimit,
      BooleanSupplier cancellation,
      @Nullable Clock parent,
      @Nullable WorkMeter meter) {
    this.end = end;
    this.timeLimit = timeLimit;
    this.cancellation = cancellation;
    this.parent = parent;
    this.meter = meter;
    firstCount = meter == null ? 0 : meter.read();
  }

  /** A clock whose course is counted work. */
  public static Clock ofWork(
      double workSeconds, double limitSeconds, BooleanSupplier cancellation) {
    return new Clock(workSeconds, limitSeconds, cancellation, null, new WorkMeter());
  }

  public static Clock unlimited() {
    return new Clock(NEVER, () -> false);
  }

  /**
   * A clock for a part of the course, of so many seconds at most. It can also be cancelled alone.
   */
  public Clock part(double seconds) {
    return new Clock(
        Math.min(seconds, courseLeft()), secondsLeft(), this::isCancelled, this, meter);
  }

  /** A clock for a short task that is worth finishing after this one is spent. */
  public Clock grace(double seconds) {
    return new Clock(
        meter == null ? seconds : NEVER, meter == null ? seconds : NEVER, () -> false, null, meter);
  }

  /** Does some work on a part of so many seconds. Returns whether it was finished by then. */
  public boolean within(double seconds, Consumer<Clock> work) {
    Clock shorter = part(seconds);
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

  private double course() {
    return meter == null ? seconds() : (meter.read() - firstCount) / 1e9;
  }

  /** What is left of the course; infinite if it has no end yet. */
  public double courseLeft() {
    return Math.max(0, end - course());
  }

  public boolean countsWork() {
    return meter != null;
  }

  /** The calling thread's count of work. */
  long count() {
    return meter == null ? 0 : meter.read();
  }

  void setCount(long count) {
    if (meter != null) {
      meter.set(count);
    }
  }

  /** Counts work that is done, in units of about a nanosecond. */
  public void spend(double work) {
    if (meter != null) {
      meter.set(meter.read() + (long) work);
    }
  }

  /**
   * Counts work that cannot be cut short before it begins, and ends the course if it would not fit.
   */
  public void afford(double work) {
    if (meter != null) {
      spend(Math.min(work, 1e9 * courseLeft() + 1));
      check();
    }
  }

  /** Ends the course after so many seconds, if there is no plan by then. */
  public void giveUpWithoutAnswerAfter(double seconds) {
    patience = seconds;
  }

  /** Ends the course after so many seconds, or with the first plan if that comes later. */
  public void endOnceAnsweredAfter(double seconds) {
    endOnceAnswered = seconds;
  }

  /** From its first plan on, a solve with no limit of its own has the default one. */
  public void firstAnswerFound() {
    patience = NEVER;
    end = Math.min(end, endOnceAnswered);
    endByDefaultIn(DEFAULT_SEARCH_SECONDS);
  }

  /**
   * From its proof that there is no plan, a solve with no limit of its own has one for the
   * diagnosis.
   */
  public void proofFound() {
    endByDefaultIn(
        Math.max(
            LEAST_DIAGNOSIS_SECONDS, Math.min(MOST_DIAGNOSIS_SECONDS, DIAGNOSED_BY - course())));
  }

  private void endByDefaultIn(double more) {
    if (Double.isInfinite(end)) {
      end = course() + more;
    }
  }

  /** They are real seconds, as a solver needs them. */
  @Override
  public double secondsLeft() {
    return Math.max(0, (meter == null ? end : timeLimit) - seconds());
  }

  @Override
  public boolean isSpent() {
    return isCancelled()
        || secondsLeft() == 0
        || course() >= Math.min(end, patience)
        || (parent != null && parent.isSpent());
  }

  /** Whether it is the work, and not the time, that has run out. */
  public boolean isOutOfWork() {
    return meter != null && secondsLeft() > 0;
  }

  public boolean isCancelled() {
    if (!cancelled && cancellation.getAsBoolean()) {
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
    if (secondsLeft() > 0.05 && !isSpent()) {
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
