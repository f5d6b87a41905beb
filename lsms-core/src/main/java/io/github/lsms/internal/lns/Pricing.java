package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.PlanPoints;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.lagrangian.Smoothing;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import java.util.Optional;

/** Gets a bound and a first plan from prices, with no program until the setups are chosen. */
final class Pricing {
  private static final int MOST_STEPS = 1000;

  /**
   * With this many decisions the tree is slow, so a plan cannot wait for it and good prices pay.
   */
  private static final int MANY_DECISIONS = 400;

  private static final int ROUGH_STEPS = 30;

  /** How dear an overrun is in the first sweep, and at most for each product. */
  private static final double FIRST_STEEPNESS = 0.3;

  private static final double MOST_STEEPNESS = 300;
  private static final double STEEPER = 1.15;
  private static final int VALID_PLANS = 3;

  private final LotSearch search;
  private final LagrangianDual prices;

  private boolean hasPlan;

  private Pricing(LotSearch search) {
    this.search = search;
    prices = new LagrangianDual(search.formulation.network());
  }

  static void run(LotSearch search) {
    Pricing pricing = new Pricing(search);
    boolean many = search.large || search.neighbourhoods.decisions() >= MANY_DECISIONS;
    pricing.takeSteps(ROUGH_STEPS);
    Optional<Point> rough = pricing.smooth(2);
    if (!many || !pricing.hasPlan) {
      rough.ifPresent(setups -> FirstPlan.fromSetups(search, setups, 0));
    }
    if (many || !search.best.hasPoint()) {
      pricing.takeSteps(MOST_STEPS);
      pricing.smooth(STEEPER).ifPresent(setups -> FirstPlan.fromSetups(search, setups, 0));
    }
  }

  private void takeSteps(int most) {
    for (int step = 0; step < most && !prices.isSettled(); step++) {
      prices.step(search.threads, search.solver.clock());
      if (prices.bound() == Double.POSITIVE_INFINITY) {
        search.concludeInfeasible();
      } else if (step % 10 == 9 || prices.isSettled()) {
        search.best.raiseBound(prices.bound());
      }
    }
  }

  /** Offers each valid plan on the way, and returns the best setups, valid or not. */
  private Optional<Point> smooth(double steeper) {
    if (!prices.hasSchedules()) {
      return Optional.empty();
    }
    Smoothing smoothing = new Smoothing(prices);
    Point best = null;
    double leastExcess = Double.POSITIVE_INFINITY;
    double leastCost = Double.POSITIVE_INFINITY;
    int valid = 0;
    int products = search.formulation.instance().products().size();
    for (double steepness = FIRST_STEEPNESS;
        steepness < MOST_STEEPNESS * products && valid < VALID_PLANS;
        steepness *= steeper) {
      smoothing.sweep(steepness, search.solver.clock());
      double excess = smoothing.excess() <= Noise.COST ? 0 : smoothing.excess();

      if (excess <= leastExcess) {
        Plan plan = smoothing.schedule().plan();
        if (excess < leastExcess || plan.costs().total() < leastCost) {
          best = PlanPoints.pointOf(search.formulation, plan);
          leastExcess = excess;
          leastCost = plan.costs().total();
        }
        if (excess == 0) {
          valid++;
          hasPlan |= search.judge.consider(plan);
        }
      }
    }

    return Optional.ofNullable(best);
  }
}
