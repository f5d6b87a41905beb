package io.github.lsms.internal.sp1;

import io.github.lsms.internal.window.Prices;
import io.github.lsms.internal.window.Window;

/** A verified optimum of SP1 over a window. Its tables must not be changed. */
public final class Solution {
  private final double[] levels;
  private final double[] loads;
  private final Prices prices;
  private final double linearCost;
  private final double linearBound;

  Solution(double[] levels, double[] loads, Prices prices, double linearCost, double linearBound) {
    this.levels = levels;
    this.loads = loads;
    this.prices = prices;
    this.linearCost = linearCost;
    this.linearBound = linearBound;
  }

  public double[] levels() {
    return levels;
  }

  public double[] loads() {
    return loads;
  }

  public Prices prices() {
    return prices;
  }

  /** All costs but speed. */
  public double linearCost() {
    return linearCost;
  }

  /** The prices' lower bound, to which each cell's least net cost is still to be added. */
  public double linearBound() {
    return linearBound;
  }

  /** The true cost, with the machines as slow as the loads allow. */
  public double cost(Window window) {
    return linearCost + window.speedCost(loads);
  }
}
