package io.github.lsms.internal.local;

import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;

/**
 * Stands in for a limit whose largest excess is paid once, which no move in one period can lower by
 * itself. The periods near the highest share the price between them, for what they use above a
 * level just below it. Whatever goes above the highest pays the whole price.
 */
final class PeakLevel {
  /** A period that has come down to the level counts as this share of one that is above it. */
  private static final double SETTLED = 0.5;

  private PeakLevel() {}

  /** The level lies a share of the peak below it. */
  static void adapt(WorkingPlan plan, SharedLimit limit, double depth) {
    int number = plan.shared(limit.index());
    int use = plan.use(number);
    double peak =
        Math.max(
            limit.amount(1),
            Arrays.stream(plan.values, use + 1, use + plan.periods + 1).max().orElseThrow());
    double level = Math.max(limit.amount(1), peak * (1 - depth));
    double near =
        Arrays.stream(plan.values, use + 1, use + plan.periods + 1)
            .map(
                used ->
                    used > level * (1 + Noise.QUANTITY)
                        ? 1
                        : used > level - peak * depth / 4 ? SETTLED : 0)
            .sum();
    plan.setPeak(number, peak, limit.excessCost());
    for (int t = 1; t <= plan.periods; t++) {
      plan.setRoom(number, t, level);
      plan.setPenalty(number, t, limit.excessCost() / Math.max(1, near));
    }
  }
}
