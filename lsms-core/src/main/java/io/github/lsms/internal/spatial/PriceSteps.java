package io.github.lsms.internal.spatial;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.lagrangian.FarkasSearch;
import io.github.lsms.internal.lagrangian.GradientProjection;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Production;
import io.github.lsms.plan.Plan;
import java.util.Optional;

/**
 * The steps that give a large plant its plans and its bound from a {@link LagrangianDual}. None
 * needs a linear program, and each costs time in proportion to the plant's size.
 */
final class PriceSteps {
  private static final int ROUGH_STEPS = 20;
  private static final int ROUGH_SWEEPS = 6;
  private static final int MOST_STEPS = 600;
  private static final int STEPS_PER_REPORT = 5;
  private static final int DESCENT_SWEEPS = 110;

  /** The first round of order prices: its steps, and its last pace. Later ones start slower. */
  private static final int ROUND_STEPS = 300;

  private static final double LAST_PACE = 0.012;
  private static final double LATER_PACE = 0.25;
  private static final int MOST_DOUBLINGS = 10;

  private final Window whole;
  private final LagrangianDual prices;

  /** The total cost that all plans share, and that the scaled plant leaves out. */
  private double sharedCost;

  private int rounds;

  PriceSteps(Window whole) {
    this.whole = whole;
    prices = new LagrangianDual(whole.plant().network());
  }

  /** Any plan, or in the notes a proof that there is none. It may find neither. */
  Optional<Levels> firstPlan(Notes notes, Clock clock) {
    notes.shortage = Shortage.byArithmetic(whole.plant().network());
    if (notes.shortage.isPresent()) {
      return Optional.empty();
    }
    Optional<Production> made = new GradientProjection(prices).quickPlan(clock);
    if (made.isEmpty()) {
      FarkasSearch squeeze = FarkasSearch.of(whole.plant().instance(), clock);
      notes.shortage = squeeze.shortage();
      made = squeeze.plan();
    }
    return levels(made);
  }

  /** A plan that pays a prohibitive cost is left to the linear programs. */
  private Optional<Levels> levels(Optional<Production> made) {
    return made.map(whole::levels)
        .filter(levels -> !whole.plant().understates(levels, () -> whole.loads(levels)));
  }

  /** Learns from one plan how total cost and scaled cost relate. */
  void calibrate(BestLevels best, Plan plan) {
    double total = plan.costs().total();
    sharedCost = total * (1 + 10 * Noise.ROUNDING) - best.cost() * whole.plant().units().money();
  }

  /** Descends to a plan from a few steps of the prices. */
  void planRoughly(Search search) {
    planAfter(search, ROUGH_STEPS, ROUGH_SWEEPS);
  }

  /** Brings the prices near the envelope's, and descends from there. */
  void planWell(Search search) {
    planAfter(search, MOST_STEPS, DESCENT_SWEEPS);
  }

  private void planAfter(Search search, int steps, int sweeps) {
    Clock clock = search.solver().clock();
    for (int step = 1; step <= steps && !prices.isNear(); step++) {
      prices.step(search.threads(), clock);
      report(search, step);
    }
    report(search, 0);
    if (!search.best().isProved()) {
      levels(new GradientProjection(prices).goodPlan(sweeps, clock))
          .ifPresent(levels -> search.best().offer(whole, levels));
    }
  }

  /** Raises the bound by a round of order prices, which is twice as long as the last. */
  void raiseBound(Search search) {
    int steps = ROUND_STEPS << Math.min(rounds, MOST_DOUBLINGS);
    double first = rounds++ == 0 ? 1 : LATER_PACE;
    for (int step = 1;
        step <= steps && prices.hasSchedules() && !search.best().isProved();
        step++) {
      prices.refine(
          first * StrictMath.pow(LAST_PACE / first, step / (double) steps),
          search.threads(),
          search.solver().clock());
      report(search, step);
    }
  }

  private void report(Search search, int step) {
    double bound = (prices.bound() - sharedCost) / whole.plant().units().money();
    // A bound above a valid plan can only come from numbers that a double cannot hold.
    if (step % STEPS_PER_REPORT == 0 && bound <= search.best().cost()) {
      search.best().raiseBound(bound);
    }
  }
}
