package io.github.lsms.internal.explain;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.local.NearestMiss;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The rules that the nearest attempt at a plan breaks, worked out when they are asked for. */
public record HardestLimits(NearestMiss miss) implements Supplier<List<Violation>> {
  private static final int MOST = 20;

  /**
   * The shared limits come first, since they are few, and then the machines that resisted longest.
   */
  @Override
  public List<Violation> get() {
    Plan plan = miss.schedule().plan(Clock.unlimited());
    Map<String, Integer> places = new HashMap<>();
    plan.instance().machines().forEach(machine -> places.put(machine.name(), places.size()));
    ToDoubleFunction<Violation> hardness =
        found ->
            found
                .machine()
                .map(
                    machine ->
                        miss.resistance()
                            .at(requireNonNull(places.get(machine.name())), found.period()))
                .orElse(Double.POSITIVE_INFINITY);
    return PlanChecker.check(plan).stream()
        .sorted(
            Comparator.comparingDouble(hardness).thenComparingDouble(Violation::amount).reversed())
        .limit(MOST)
        .toList();
  }
}
