package io.github.lsms.solve;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.PlanCopy;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.timetable.Timetable;
import java.util.List;
import java.util.Optional;

/**
 * A solve that changes its plan until the timetable fits, or nearly. It first searches the plant as
 * it is, which gives the bound. It then takes minutes from the machines where orders overrun, and
 * searches again from the last plan. Of all those plans it returns the one whose cost and lateness
 * together are least.
 */
final class TimetableFit {
  /** The share of the limit for the plant as it is. */
  private static final double FIRST_SHARE = 0.4;

  /** A later search gets this share of the time for all of them. */
  private static final double STEP_SHARE = 0.1;

  /** It may end at this gap, since the timetable will change its plan again. */
  private static final double STEP_GAP = 2e-3;

  /**
   * As multiples of the avoidable cost: the price of delaying all deliveries, of letting all orders
   * overrun, and of any overrun at all.
   */
  private static final double DELAY_PRICE = 3;

  private static final double OVERRUN_PRICE = 0.2;
  private static final double MISFIT_PRICE = 0.01;

  /** It gives up after so many searches in a row that gain nothing. */
  private static final int PATIENCE = 8;

  private final SolveOptions options;
  private final LpBackend backend;
  private final Clock clock;
  private final Result first;
  private final Notes.Eased eased;
  private final double avoidable;
  private Timetable best;

  /**
   * The plant with the cuts that gave the best timetable, and that timetable's plan as it was
   * searched.
   */
  private Instance plantOfBest;

  private Plan planOfBest;

  private TimetableFit(Result first, SolveOptions options, LpBackend backend, Clock clock) {
    this.first = first;
    this.options = options;
    this.backend = backend;
    this.clock = clock;
    Plan plan = first.plan().orElseThrow();
    eased = first.eased().orElseGet(() -> new Notes.Eased(plan, Optional::of, any -> List.of()));
    avoidable =
        plan.costs().avoidable() > 0 ? plan.costs().avoidable() : Math.max(1, plan.costs().total());
    best = timetableOf(plan);
    planOfBest = eased.plan();
    plantOfBest = planOfBest.instance();
  }

  static Result solve(Instance instance, SolveOptions options, LpBackend backend) {
    if (options.periods != null && options.periods.count() != instance.periods()) {
      throw new IllegalArgumentException(
          "the instance has "
              + instance.periods()
              + " periods, but the calendar gives "
              + options.periods.count());
    }
    Clock clock = Run.clockFor(options);
    // A best effort shares out its time from the start, and needs more of it.
    Clock own = clock.part((options.bestEffort ? 1 - FIRST_SHARE : 1) * clock.courseLeft());
    own.endOnceAnsweredAfter(FIRST_SHARE * clock.courseLeft());
    Result first = BestEffort.ifWanted(instance, options, own, backend);
    return first.plan().isEmpty()
        ? first.after(clock.elapsed())
        : new TimetableFit(first, options, backend, clock).fit();
  }

  private Timetable timetableOf(Plan plan) {
    return options.periods == null ? Timetable.of(plan) : Timetable.of(plan, options.periods);
  }

  private double score(Timetable timetable) {
    double overrun =
        timetable.orders().stream()
            .mapToDouble(order -> order.overrun() > 0 ? 1 : 0)
            .average()
            .orElse(0);
    return (timetable.plan().objective() + timetable.extraSetupCost()) / avoidable
        + DELAY_PRICE * timetable.delayedShare()
        + OVERRUN_PRICE * overrun
        + (timetable.fits() ? 0 : MISFIT_PRICE);
  }

  private Result fit() {
    clock.firstAnswerFound();
    double step = STEP_SHARE * clock.courseLeft();
    Timetable uncut = best;
    for (MinuteCuts.Blame blame : MinuteCuts.Blame.values()) {
      if (score(best) > uncut.plan().objective() / avoidable + STEP_GAP) {
        cutUntilItFits(uncut, new MinuteCuts(eased.plan().instance(), blame), step);
      }
    }
    if (best.fits()
        && first.status() != Status.OPTIMAL
        && options.method == Method.OPTIMAL
        && goesOn()) {
      // The rest of the time goes to the cost.
      search(plantOfBest, planOfBest, clock.courseLeft() - step)
          .flatMap(eased.restate())
          .map(this::timetableOf)
          .ifPresent(this::keepIfBetter);
    }
    Plan plan = best.plan();
    StopReason reason =
        clock.isSpent()
            ? Run.reasonFor(clock)
            : first.stopReason() == StopReason.PROVED ? StopReason.CONVERGED : first.stopReason();
    return first.with(best, eased.concessions().apply(plan), reason, clock.elapsed());
  }

  private void cutUntilItFits(Timetable uncut, MinuteCuts cuts, double step) {
    Plan last = eased.plan();
    Timetable timed = uncut;
    cuts.grow(timed);
    for (int inVain = 0; !timed.fits() && inVain < PATIENCE && goesOn(); inVain++) {
      Instance cut = cuts.plant(last);
      Optional<Plan> next = search(cut, last, step);
      Optional<Plan> restated = next.flatMap(eased.restate());
      if (restated.isEmpty()) {
        cuts.halve();
        continue;
      }
      last = next.orElseThrow();
      timed = timetableOf(restated.get());
      if (keepIfBetter(timed)) {
        inVain = -1;
        plantOfBest = cut;
        planOfBest = last;
      }
      cuts.grow(timed);
    }
  }

  private boolean goesOn() {
    return !clock.isSpent() && first.stopReason() != StopReason.CANCELLED;
  }

  private boolean keepIfBetter(Timetable timed) {
    boolean isBetter = score(timed) < score(best);
    best = isBetter ? timed : best;
    return isBetter;
  }

  /**
   * A plan of the plant with fewer minutes, as one of the whole plant. It keeps its speeds, and
   * with them its spare minutes.
   */
  private Optional<Plan> search(Instance cut, Plan last, double seconds) {
    SolveOptions stage =
        options.forComparison().toBuilder()
            .method(options.method)
            .gap(Math.max(options.gap, STEP_GAP))
            .start(last)
            .build();
    Result result =
        Run.attempt(new Network(cut), stage, clock.part(Math.max(0, seconds)), null, backend);
    if (result.stopReason() == StopReason.CANCELLED) {
      clock.cancel();
    }
    return result
        .plan()
        .map(plan -> PlanCopy.of(plan, last.instance()).build())
        .filter(plan -> PlanChecker.check(plan).isEmpty());
  }
}
