package io.github.lsms.internal.search;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.table.Noise;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The best solution and the best bound of a search, whichever step found them. Used by one thread
 * at a time.
 */
public final class Incumbent {
  private final SolutionCallback callback;
  private @Nullable Solution solution;
  private double bound = Double.NEGATIVE_INFINITY;
  private double tolerance;

  public Incumbent(SolutionCallback callback) {
    this.callback = callback;
  }

  /** A copy that tells nobody, for another thread or for solutions that may never count. */
  public Incumbent fork() {
    double kept = tolerance;
    Incumbent copy =
        new Incumbent(next -> OptionalDouble.of(Math.min(kept, callback.mostTolerance(next))));
    copy.solution = solution;
    copy.bound = bound;
    copy.tolerance = tolerance;
    return copy;
  }

  /** Shows the callback a fork's better solution, and changes nothing that a step could read. */
  void preview(Incumbent fork) {
    if (fork.cost() < cost()) {
      callback.preview(fork);
    }
  }

  /** Takes over what is better in a fork. */
  void merge(Incumbent fork) {
    if (fork.solution != null) {
      offer(fork.solution);
    }
    raiseBound(fork.bound, Relaxation.OF_EVERY_PLAN);
  }

  /** Takes a solution if it is better, and the callback accepts it. */
  public boolean offer(Solution next) {
    if (solution != null && next.cost() >= cost() - Noise.ROUNDING * Math.abs(cost())) {
      return false;
    }
    OptionalDouble accepted = callback.accept(next);
    if (accepted.isPresent()) {
      solution = next;
      tolerance = accepted.getAsDouble();
      callback.changed(this);
    }
    return accepted.isPresent();
  }

  /** Takes a solution even if it is worse. Only for a fork. */
  public void moveTo(Solution next) {
    solution = next;
  }

  /**
   * The one way in for a lower bound. An infinite one says that there is no solution. A bound
   * counts only as far as its relaxation vouches for it.
   */
  public void raiseBound(double claimed, Relaxation source) {
    double next = source.boundOnPlant(claimed);
    if (!(next > bound)) {
      return;
    }
    if (next == Double.POSITIVE_INFINITY && solution != null) {
      throw new DoubtfulAnswer("called a plant with a known plan infeasible");
    }
    bound = next;
    callback.changed(this);
  }

  /** Takes a proof, or a solver's word, that a relaxation has no solution. */
  public void concludeInfeasible(Relaxation source) {
    raiseBound(Double.POSITIVE_INFINITY, source);
  }

  public boolean hasSolution() {
    return solution != null;
  }

  public Solution solution() {
    return requireNonNull(solution);
  }

  /** Infinite while there is no solution. */
  public double cost() {
    return solution == null ? Double.POSITIVE_INFINITY : solution.cost();
  }

  public double bound() {
    return bound;
  }

  public double gap() {
    return cost() - bound;
  }

  /** The gap that a proof may leave. */
  public double tolerance() {
    return tolerance;
  }

  public boolean isInfeasible() {
    return solution == null && bound == Double.POSITIVE_INFINITY;
  }

  /** Whether the solution is proved, or there is none to be found. No cost is negative. */
  public boolean isSettled() {
    return solution == null ? isInfeasible() : Math.min(cost(), gap()) <= tolerance;
  }

  /** Tells the callback what is being tried, for as long as there is no solution. */
  public void announce(String step) {
    if (solution == null) {
      callback.seeking(step);
    }
  }
}
