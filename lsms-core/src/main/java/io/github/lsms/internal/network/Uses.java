package io.github.lsms.internal.network;

import java.util.Arrays;

/** What one unit of something takes of each {@link SharedLimit} that it touches. */
public final class Uses {
  static final Uses NONE = new Uses(new int[0], new double[0]);

  private final int[] limits;
  private final double[] amounts;

  private Uses(int[] limits, double[] amounts) {
    this.limits = limits;
    this.amounts = amounts;
  }

  /** The uses of one limit must come one after another. */
  Uses and(int limit, double amount) {
    if (size() > 0 && limits[size() - 1] == limit) {
      Uses sum = new Uses(limits, amounts.clone());
      sum.amounts[size() - 1] += amount;
      return sum;
    }
    Uses more = new Uses(Arrays.copyOf(limits, size() + 1), Arrays.copyOf(amounts, size() + 1));
    more.limits[size()] = limit;
    more.amounts[size()] = amount;
    return more;
  }

  public int size() {
    return limits.length;
  }

  /** The limit's place in the network's table. */
  public int limit(int use) {
    return limits[use];
  }

  public double amount(int use) {
    return amounts[use];
  }

  /** The amount for a limit, which is 0 if it is not touched. */
  public double of(int limit) {
    for (int k = 0; k < limits.length; k++) {
      if (limits[k] == limit) {
        return amounts[k];
      }
    }
    return 0;
  }
}
