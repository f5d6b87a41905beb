package io.github.lsms.internal.search;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the caller of one solve has been told: a checked plan, and a bound on the objective. It
 * outlives a search that has to start again on another backend. Used by the solving thread alone.
 */
public final class Publisher implements SolutionCallback {
  private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);
  private static final double SMALLEST_GAP = 1e-8;

  private final double tolerance;
  private final Network network;
  private final Clock clock;
  private final @Nullable BiConsumer<Plan, OptionalDouble> listener;
  private final Consumer<String> onStep;
  private @Nullable Plan plan;
  private OptionalDouble bound = OptionalDouble.empty();
  private boolean proved;

  public Publisher(
      Network network,
      double gap,
      Clock clock,
      @Nullable BiConsumer<Plan, OptionalDouble> listener,
      Consumer<String> onStep) {
    this.onStep = onStep;
    this.tolerance = Math.max(gap, SMALLEST_GAP);
    this.network = network;
    this.clock = clock;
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
    return tolerance(plan, tolerance);
  }

  static double tolerance(Plan plan, double gap) {
    return Math.max(gap * base(plan), Noise.ROUNDING * plan.costs().total());
  }

  @Override
  public OptionalDouble accept(Solution solution) {
    if (!solution.isDeferred() && !Faults.passesChecker(solution.plan())) {
      return OptionalDouble.empty();
    }
    clock.firstAnswerFound();
    // A plan may cost less than its method thinks, if only by rounding.
    double overrated =
        solution.isDeferred() ? 0 : solution.cost() - solution.plan().costs().total();
    return OptionalDouble.of(solution.tolerance(tolerance) + Math.max(0, overrated));
  }

  /**
   * A tree that pruned at the tolerance of a dearer plan would end without its proof. Larger plants
   * have no tree.
   */
  @Override
  public double mostTolerance(Solution solution) {
    return network.size() <= Thresholds.TABLEAU
        ? solution.tolerance(tolerance)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void changed(Incumbent best) {
    if (best.hasSolution() && (listener != null || !best.solution().isDeferred())) {
      publish(best);
    }
  }

  /**
   * Only a tree's turn can last far longer than the one beside it. And only on plants of that size
   * have the forks built their plans already, in {@link #mostTolerance}.
   */
  @Override
  public void preview(Incumbent fork) {
    if (listener != null
        && network.size() <= Thresholds.TABLEAU
        && accept(fork.solution()).isPresent()) {
      publish(fork);
    }
  }

  @Override
  public void seeking(String step) {
    onStep.accept(step);
  }

  /**
   * Publishes the end of a search, as a proof if the plan and the bound bear that out in the user's
   * money.
   */
  public void finish(Incumbent best) {
    if (best.hasSolution()) {
      publish(best);
    } else if (plan == null && Double.isFinite(best.bound())) {
      bound = OptionalDouble.of(best.bound() - network.speedCredit());
    }
    if (plan != null) {
      // The gap is a small difference of two large numbers.
      double rounding = base(plan) > 0 ? 2 * Math.ulp(plan.objective()) / base(plan) : 0;
      proved = gap(plan, bound.orElseThrow()) <= tolerance + rounding;
    }
  }

  /** Takes over what is better; an earlier start may have come further. No cost is negative. */
  private void publish(Incumbent best) {
    Plan found = best.solution().plan();
    Plan better = plan == null || found.objective() <= plan.objective() ? found : plan;
    double saving = best.solution().savingDownTo(Math.max(0, best.bound()));
    if (saving < -Math.max(toleranceFor(found), Noise.DUALITY * found.costs().total())
        && saving < -Noise.COST * network.turnover()) {
      bound = OptionalDouble.of(better.objective() - better.costs().total());
      LOG.warn(
          "A bound for {} lies above a valid plan, so the search starts again",
          network.instance().name());
      throw new DoubtfulAnswer("gave a bound above a valid plan");
    }
    double known = plan == null ? Double.NEGATIVE_INFINITY : bound.orElseThrow();
    double lower = found.objective() - Math.max(0, saving);
    if (plan == null || found.objective() < plan.objective() || lower > known) {
      announce(better, OptionalDouble.of(Math.min(better.objective(), Math.max(lower, known))));
    }
  }

  /** Takes a checked plan that was there before the search. */
  public void begin(Plan given) {
    if (plan == null) {
      clock.firstAnswerFound();
      announce(given, OptionalDouble.of(given.objective() - given.costs().total()));
    }
  }

  /** The money by which a plan may be dearer than the finished one, and count as the same. */
  public double slack() {
    Plan best = requireNonNull(plan);
    return toleranceFor(best) - (proved ? best.objective() - bound.orElseThrow() : 0);
  }

  /**
   * Takes a checked plan for the finished one if it is dearer by at most the slack, and keeps a
   * proof.
   */
  public boolean settleFor(Plan other, double slack) {
    double lower = Math.min(other.objective(), bound.orElseThrow());
    boolean same =
        other.objective() <= requireNonNull(plan).objective() + Math.max(0, slack)
            && (!proved || gap(other, lower) <= Math.max(tolerance, gap(plan, lower)));
    if (same) {
      plan = other;
      bound = OptionalDouble.of(lower);
    }
    return same;
  }

  /** Takes the next plan of a method that has no bound. */
  public void replace(Plan checked) {
    announce(checked, OptionalDouble.empty());
  }

  /** Takes such a plan without telling the listener, for a change too small to be news. */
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
