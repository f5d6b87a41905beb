package io.github.lsms.internal.search;

import io.github.lsms.internal.network.Shortage;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Violation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** What a method reports beside its plan and its bound. The last run's notes count. */
public final class Notes {
  /** The objective after each half of a cycle of Two-Phase. */
  public record Objectives(double sp1, double sp2) {}

  public long iterations;

  /** A proof that there is no plan, if the method came across one. */
  public Optional<Shortage> shortage = Optional.empty();

  public List<Objectives> cycles = List.of();
  public boolean restartedAtFullSpeed;
  public OptionalDouble twoPhaseObjective = OptionalDouble.empty();
  public Supplier<List<Bottleneck>> bottlenecks = List::of;

  public Supplier<List<Violation>> hardestLimits = List::of;
}
