package io.github.lsms.internal.twophase;

import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The two halves of a cycle of Two-Phase, on one kind of plant. */
public interface Phases extends AutoCloseable {
  /**
   * Chooses production at each machine's unit times, as a valid plan. Returns nothing if no
   * production fits, or none that is cheaper than the last.
   */
  Optional<Plan> chooseProduction(List<Series> unitTimes);

  /** The objective of the last production at the unit times for which it was chosen. */
  double objectiveBeforeSpeeds();

  /** Chooses the speeds for the last production. */
  Plan chooseSpeeds();

  /** Whether finding no first production means that the plant has no plan. */
  default boolean showsInfeasible() {
    return true;
  }

  /** Prepares to value the limits that the last plan reaches. */
  Supplier<List<Bottleneck>> bottlenecks(Plan plan);

  @Override
  void close();
}
