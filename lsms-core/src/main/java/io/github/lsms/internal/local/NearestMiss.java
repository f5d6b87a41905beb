package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The attempt that broke the fewest limits, for a search that ends with no plan. */
public final class NearestMiss implements Supplier<List<Violation>> {
  private static final int MOST_LIMITS = 20;

  final int broken;
  private final Schedule schedule;

  /** By machine name and period: how far the penalty had grown. */
  private final Map<List<Object>, Double> resistance = new HashMap<>();

  NearestMiss(WorkingPlan plan, Penalties penalties, int broken) {
    this.broken = broken;
    schedule = plan.schedule();
    for (NumberedMachine machine : plan.network.machines()) {
      for (int t = 1; t <= plan.periods; t++) {
        if (plan.excess(machine.index(), t) > 0) {
          resistance.put(List.of(machine.model().name(), t), penalties.growth(machine.index(), t));
        }
      }
    }
  }

  /**
   * The limits on stock and energy come first, since they are few, and then the machines that
   * resisted longest.
   */
  @Override
  public List<Violation> get() {
    ToDoubleFunction<Violation> hardness =
        found ->
            found
                .machine()
                .map(
                    machine ->
                        resistance.getOrDefault(List.of(machine.name(), found.period()), 0.0))
                .orElse(Double.POSITIVE_INFINITY);
    return PlanChecker.check(schedule.plan(Clock.unlimited())).stream()
        .sorted(
            Comparator.comparingDouble(hardness).thenComparingDouble(Violation::amount).reversed())
        .limit(MOST_LIMITS)
        .toList();
  }
}
