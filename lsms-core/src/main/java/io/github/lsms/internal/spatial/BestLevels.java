package io.github.lsms.internal.spatial;

import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Noise;
import java.util.function.Consumer;

/** The best plan and the best bound so far, in scaled units. Used by the solving thread alone. */
final class BestLevels {
  private final Window whole;
  private final double gapTolerance;
  private final double negligible;
  private final Consumer<BestLevels> onChange;
  private Levels levels;
  private double cost;
  private double avoidable;
  private double bound;
  private Duals prices;

  BestLevels(Window whole, Levels first, double gapTolerance, Consumer<BestLevels> onChange) {
    this.whole = whole;
    this.gapTolerance = gapTolerance;
    this.onChange = onChange;
    negligible = whole.plant().units().negligibleCost();
    levels = first;
    prices = new Duals(whole.plant(), whole.periods());
    cost = whole.cost(levels);
    avoidable = whole.avoidableCost(levels);
  }

  Window whole() {
    return whole;
  }

  /** The plan's levels. A better plan brings a new table. */
  Levels levels() {
    return levels;
  }

  /** The prices that best describe the plan's surroundings. They are updated in place. */
  Duals prices() {
    return prices;
  }

  void setPrices(Duals prices) {
    this.prices = prices;
  }

  double cost() {
    return cost;
  }

  /** How much a better plan could save at most, in the user's money. */
  double possibleSaving() {
    return gap() <= Noise.ROUNDING * avoidable + negligible
        ? 0
        : gap() * whole.plant().units().money();
  }

  /** The gap that a proof may leave. */
  double tolerance() {
    return avoidable > negligible
        ? Math.max(negligible, gapTolerance * avoidable)
        : negligible + 4 * Noise.COST * cost;
  }

  double gap() {
    return cost - bound;
  }

  /** Whether the gap is at most a share of the avoidable cost. */
  boolean isWithin(double share) {
    return gap() <= share * avoidable;
  }

  boolean isProved() {
    return gap() <= tolerance();
  }

  /** Takes a window's plan, which must agree with the best plan at its edges, if it is better. */
  void offer(Window window, Levels part) {
    if (window.periods() < whole.periods()
        && window.cost(part) >= window.cost(levels.slice(window.span()))) {
      return;
    }
    Levels next = levels.copy();
    next.replace(window.span(), part);
    double nextCost = whole.cost(next);
    if (nextCost < cost * (1 - Noise.ROUNDING)) {
      levels = next;
      cost = nextCost;
      avoidable = whole.avoidableCost(next);
      onChange.accept(this);
    }
  }

  void raiseBound(double next) {
    if (next > bound) {
      bound = next;
      onChange.accept(this);
    }
  }
}
