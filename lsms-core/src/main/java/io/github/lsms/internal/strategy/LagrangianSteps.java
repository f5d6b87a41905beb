package io.github.lsms.internal.strategy;

import io.github.lsms.internal.lagrangian.GradientProjection;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.lagrangian.Smoothing;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.table.Production;
import io.github.lsms.plan.Plan;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The steps of the search that need no program. Each costs time in proportion to the plant's size.
 */
final class LagrangianSteps {
  static final int ROUGH_STEPS = 20;
  static final int MOST_STEPS = 1000;
  static final int ROUGH_SWEEPS = 6;
  static final int DESCENT_SWEEPS = 110;
  private static final int STEPS_PER_REPORT = 5;

  /**
   * The first round of order multipliers: its steps, and its last pace. Later ones start slower.
   */
  private static final int ROUND_STEPS = 300;

  private static final double LAST_PACE = 0.012;
  private static final double LATER_PACE = 0.25;
  private static final int MOST_DOUBLINGS = 10;

  /** They have done their work when a round leaves more than this share of the gap. */
  private static final double WORTHWHILE_SHRINK = 0.97;

  private final LagrangianDual dual;
  private double sunkCost = Double.NaN;
  private int rounds;
  private boolean gains = true;

  LagrangianSteps(Network network) {
    dual = new LagrangianDual(network);
  }

  Optional<Production> quickFlow(Search search) {
    return new GradientProjection(dual).quickPlan(search.clock());
  }

  /** Brings the multipliers near the envelope's, and descends from there. */
  Optional<Production> pricedFlow(Search search, int steps, int sweeps) {
    ascend(search, steps, dual::isNear);
    return search.best().isSettled()
        ? Optional.empty()
        : new GradientProjection(dual).goodPlan(sweeps, search.clock());
  }

  /** Offers each valid plan on the way, and returns the best lots, valid or not. */
  Optional<Plan> smooth(Search search, int steps, double steeper) {
    ascend(search, steps, dual::isSettled);
    return dual.hasSchedules() && !search.best().isSettled()
        ? new Smoothing(dual)
            .run(steeper, plan -> search.best().offer(Solution.of(plan)), search.clock())
        : Optional.empty();
  }

  private void ascend(Search search, int steps, BooleanSupplier enough) {
    for (int step = 1;
        step <= steps && !enough.getAsBoolean() && !search.best().isSettled();
        step++) {
      dual.step(search.threads(), search.clock());
      report(search, step);
    }
    report(search, 0);
  }

  /** Raises the bound by a round of order multipliers, which is twice as long as the last. */
  void priceOrders(Search search) {
    double gap = search.best().gap();
    int steps = ROUND_STEPS << Math.min(rounds, MOST_DOUBLINGS);
    double first = rounds++ == 0 ? 1 : LATER_PACE;
    for (int step = 1; step <= steps && dual.hasSchedules() && !search.best().isSettled(); step++) {
      dual.refine(
          first * StrictMath.pow(LAST_PACE / first, step / (double) steps),
          search.threads(),
          search.clock());
      report(search, step);
    }
    gains = rounds == 1 || search.best().gap() < WORTHWHILE_SHRINK * gap;
  }

  boolean ordersGain() {
    return gains;
  }

  private void report(Search search, int step) {
    Incumbent best = search.best();
    if (dual.bound() == Double.POSITIVE_INFINITY) {
      best.concludeInfeasible();
    } else if (step % STEPS_PER_REPORT == 0) {
      sunkCost =
          !Double.isNaN(sunkCost) ? sunkCost : best.hasSolution() ? best.solution().sunkCost() : 0;
      // A bound above a plan of the paper's model can only come from numbers that a double cannot
      // hold.
      if (sunkCost == 0 || dual.bound() - sunkCost <= best.cost()) {
        best.raiseBound(dual.bound() - sunkCost);
      }
    }
  }
}
