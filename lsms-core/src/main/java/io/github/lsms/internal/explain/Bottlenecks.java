package io.github.lsms.internal.explain;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the limits that a plan reaches and values them, when it is asked to.
 *
 * <p>A dual value overstates the worth of a limit that binds together with another, which is common
 * with round numbers. So each limit is eased a little and the plan's linear program is solved
 * again. Only where that would take long do the dual values stand in.
 */
public abstract class Bottlenecks implements Supplier<List<Bottleneck>> {
  private static final Logger LOG = LoggerFactory.getLogger(Bottlenecks.class);

  final Plan plan;
  final Solver solver;

  Bottlenecks(Plan plan, LpBackend backend) {
    this.plan = plan;
    solver = new Solver(backend, Clock.unlimited());
  }

  /** With no program. */
  abstract BindingConstraint estimate(BindingConstraint limit);

  /** Limits that a plan comes near to, with their estimated worth. */
  Stream<BindingConstraint> nearlyReached() {
    return Stream.empty();
  }

  /** As exactly as a fraction of a second allows. */
  abstract List<BindingConstraint> value(List<BindingConstraint> estimated);

  @Override
  public final List<Bottleneck> get() {
    List<BindingConstraint> limits =
        BindingConstraint.reachedBy(plan).stream().map(this::estimate).toList();
    try {
      limits = limits.isEmpty() ? limits : value(limits);
    } catch (SolverException | Stopped failure) {
      LOG.warn("The bottlenecks keep their estimated worth", failure);
    }
    return Stream.concat(limits.stream(), nearlyReached())
        .sorted(Comparator.comparingInt(BindingConstraint::period))
        .filter(limit -> limit.matters(plan.instance()))
        .map(Bottleneck.class::cast)
        .toList();
  }
}
