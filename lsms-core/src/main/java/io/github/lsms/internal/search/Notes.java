package io.github.lsms.internal.search;

import io.github.lsms.internal.network.Shortage;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Concession;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.Violation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a method reports beside its plan and its bound. The last run's notes count. */
public final class Notes {
  /** The objective after each half of a cycle of Two-Phase. */
  public record Objectives(double sp1, double sp2) {}

  /**
   * The plan of a best effort, as one of the eased plant.
   *
   * @param restate turns another such plan into one of the caller's plant, if it can be
   */
  public record Eased(
      Plan plan,
      Function<Plan, Optional<Plan>> restate,
      Function<Plan, List<Concession>> concessions) {}

  public Optional<Eased> eased = Optional.empty();
  public long iterations;

  /** A proof that there is no plan, if the method came across one. */
  public Optional<Shortage> shortage = Optional.empty();

  public List<Objectives> cycles = List.of();
  public boolean restartedAtFullSpeed;
  public OptionalDouble twoPhaseObjective = OptionalDouble.empty();
  public Supplier<List<Bottleneck>> bottlenecks = List::of;

  /** Those of another plan of the same plant. */
  public Function<Plan, List<Bottleneck>> bottlenecksOf = plan -> List.of();

  public Supplier<List<Violation>> hardestLimits = List::of;
}
