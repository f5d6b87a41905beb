package io.github.lsms.internal.sp1;

import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Loads;

/**
 * A verified optimum of SP1 over a window. Its tables must not be changed.
 *
 * @param linearCost all costs but speed
 * @param linearBound the prices' lower bound, to which each cell's least net cost is to be added
 */
public record Sp1Solution(
    Levels levels, Loads loads, Duals prices, double linearCost, double linearBound) {
  /** The true cost, with the machines as slow as the loads allow. */
  public double cost(Window window) {
    return linearCost + window.speedCost(loads);
  }
}
