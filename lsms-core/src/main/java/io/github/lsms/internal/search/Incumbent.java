package io.github.lsms.internal.search;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The best checked plan and the best bound of one solve, in the user's money, whichever method or
 * backend found them. Used by the solving thread alone.
 */
public final class Incumbent {
  private static final double SMALLEST_GAP = 1e-8;

  private final double tolerance;
  private final @Nullable BiConsumer<Plan, OptionalDouble> listener;
  private @Nullable Plan plan;
  private OptionalDouble bound = OptionalDouble.empty();
  private boolean proved;

  public Incumbent(double gap, @Nullable BiConsumer<Plan, OptionalDouble> listener) {
    this.tolerance = Math.max(gap, SMALLEST_GAP);
    this.listener = listener;
  }

  /** Returns the plan if the checker accepts it. */
  public static Plan checked(Plan plan) {
    List<Violation> violations = PlanChecker.check(plan);
    if (!violations.isEmpty()) {
      throw new DoubtfulAnswer("gave a plan that the checker rejects (" + violations.get(0) + ")");
    }
    return plan;
  }

  /** The share of a plan's base that a bound leaves open. */
  public static double gap(Plan plan, double bound) {
    return base(plan) > 0 ? (plan.objective() - bound) / base(plan) : 0;
  }

  /** The avoidable cost, or the production cost where nothing else is paid. */
  private static double base(Plan plan) {
    return plan.costs().avoidable() > 0 ? plan.costs().avoidable() : plan.costs().production();
  }

  /** The money by which a proof of a plan may fall short. */
  public double toleranceFor(Plan plan) {
    return Math.max(tolerance * base(plan), Noise.ROUNDING * plan.costs().total());
  }

  /** Falls back on the bound that no cost is negative, after a better one has proved false. */
  public void forgetBound() {
    plan().ifPresent(best -> bound = OptionalDouble.of(best.objective() - best.costs().total()));
  }

  /** The gap that a proof may leave. */
  public double tolerance() {
    return tolerance;
  }

  /** If nobody listens, a method may spare itself the plans on the way. */
  public boolean isWatched() {
    return listener != null;
  }

  /** Takes over what is better; an earlier start may have come further. */
  public void offer(Plan checked, double lowerBound) {
    if (plan == null) {
      announce(checked, OptionalDouble.of(lowerBound));
    } else if (checked.objective() < plan.objective() || lowerBound > bound.orElseThrow()) {
      Plan better = checked.objective() <= plan.objective() ? checked : plan;
      announce(
          better,
          OptionalDouble.of(
              Math.min(better.objective(), Math.max(lowerBound, bound.orElseThrow()))));
    }
  }

  /** Takes the next plan of a method that has no bound. */
  public void replace(Plan checked) {
    announce(checked, OptionalDouble.empty());
  }

  /** The same, for a change too small to be news. */
  public void replaceQuietly(Plan checked) {
    plan = checked;
  }

  private void announce(Plan next, OptionalDouble nextBound) {
    plan = next;
    bound = nextBound;
    if (listener != null) {
      listener.accept(next, nextBound);
    }
  }

  /** Accepts a method's proof if the plan and the bound bear it out in the user's money. */
  public void claimProof() {
    Plan best = requireNonNull(plan);

    // The gap is a small difference of two large numbers.
    double rounding = base(best) > 0 ? 2 * Math.ulp(best.objective()) / base(best) : 0;
    proved = gap(best, bound.orElseThrow()) <= tolerance + rounding;
  }

  public boolean isProved() {
    return proved;
  }

  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  public OptionalDouble bound() {
    return bound;
  }
}
