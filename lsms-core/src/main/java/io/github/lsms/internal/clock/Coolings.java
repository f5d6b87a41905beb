package io.github.lsms.internal.clock;

/**
 * Fits the last of an annealer's ever longer coolings to the limit. A cooling that the limit cuts
 * off is lost, and it would often have taken a third of the time. So where two more would not fit,
 * the next one is stretched or shrunk to end just before the limit.
 */
public final class Coolings {
  /** This share of what is left stays free for turning the last cooling's end into a plan. */
  private static final double RESERVE = 0.08;

  private final double lengthening;
  private final boolean fitsLimit;

  /** What was left of the course when the current cooling began, and at its latest step. */
  private double atStart = Double.NaN;

  private double atLatestStep = Double.NaN;

  /** The course that the current cooling is to take; not a number if it keeps its own length. */
  private double span = Double.NaN;

  /**
   * Starts before the first cooling.
   *
   * @param lengthening how many times as long as the last each cooling is
   * @param fitsLimit false for a plant that may be proved, whose result must not depend on the
   *     clock
   */
  public Coolings(double lengthening, boolean fitsLimit) {
    this.lengthening = lengthening;
    this.fitsLimit = fitsLimit;
  }

  public void begin(Clock clock) {
    double course = clock.courseLeft();
    boolean isLast = fitsLimit && course < lengthening * (1 + lengthening) * (atStart - course);
    span = isLast ? course - Math.max(RESERVE * course, 2 * (atLatestStep - course)) : Double.NaN;
    atStart = course;
  }

  /** The next cooling has a length of its own, which the last says nothing about. */
  public void restart() {
    atStart = Double.NaN;
  }

  /** The share of the cooling that is done, given the share of its own length. */
  public double done(Clock clock, double ofOwnLength) {
    atLatestStep = clock.courseLeft();
    return Math.min(1, span > 0 ? (atStart - atLatestStep) / span : ofOwnLength);
  }
}
