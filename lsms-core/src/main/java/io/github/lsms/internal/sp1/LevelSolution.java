package io.github.lsms.internal.sp1;

import io.github.lsms.internal.search.Publisher;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A plan of the paper's model as the levels of its stores. Its cost leaves out the production that
 * every plan pays.
 */
public final class LevelSolution implements Solution {
  private final Window whole;
  private final Levels levels;
  private final double cost;
  private final double money;
  private double avoidable = Double.NaN;
  private @Nullable Plan plan;

  /** The levels must not change any more. */
  public LevelSolution(Window whole, Levels levels) {
    this.whole = whole;
    this.levels = levels;
    money = whole.plant().units().money();
    cost = whole.cost(levels) * money;
  }

  public Levels levels() {
    return levels;
  }

  @Override
  public double cost() {
    return cost;
  }

  public double avoidableCost() {
    avoidable = Double.isNaN(avoidable) ? whole.avoidableCost(levels) * money : avoidable;
    return avoidable;
  }

  private double negligible() {
    return whole.plant().units().negligibleCost() * money;
  }

  @Override
  public Plan plan() {
    plan =
        plan != null
            ? plan
            : Publisher.checked(PlanAssembly.builder(whole.plant(), levels).build());
    return plan;
  }

  /** Rounded up, so that a bound on the total stays true without it. */
  @Override
  public double sunkCost() {
    return plan().costs().total() * (1 + 10 * Noise.ROUNDING) - cost;
  }

  @Override
  public boolean isDeferred() {
    return true;
  }

  @Override
  public double tolerance(double gap) {
    return avoidableCost() > negligible()
        ? Math.max(negligible(), gap * avoidableCost())
        : negligible() + 4 * Noise.COST * cost;
  }

  @Override
  public double savingDownTo(double bound) {
    return Math.abs(cost - bound) <= Noise.ROUNDING * avoidableCost() + negligible()
        ? 0
        : cost - bound;
  }
}
