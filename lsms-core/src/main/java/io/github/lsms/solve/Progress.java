package io.github.lsms.solve;

import io.github.lsms.internal.search.Publisher;
import io.github.lsms.plan.Plan;
import java.time.Duration;
import java.util.OptionalDouble;

/** The state of a solve after a better plan or bound. Immutable and thread-safe. */
public final class Progress {
  private final Plan plan;
  private final OptionalDouble lowerBound;
  private final Duration elapsed;

  Progress(Plan plan, OptionalDouble lowerBound, Duration elapsed) {
    this.plan = plan;
    this.lowerBound = lowerBound;
    this.elapsed = elapsed;
  }

  Progress at(Duration later) {
    return new Progress(plan, lowerBound, later);
  }

  /** {@return the best plan so far, which has passed the checker} */
  public Plan plan() {
    return plan;
  }

  /** {@return the best bound so far; see {@link Result#lowerBound()}} */
  public OptionalDouble lowerBound() {
    return lowerBound;
  }

  /** {@return the gap between the two; see {@link Result#gap()}} */
  public OptionalDouble gap() {
    return lowerBound.stream().map(bound -> Publisher.gap(plan, bound)).findFirst();
  }

  /** {@return the time since the solve began} */
  public Duration elapsed() {
    return elapsed;
  }
}
