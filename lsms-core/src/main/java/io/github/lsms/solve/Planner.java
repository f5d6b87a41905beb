package io.github.lsms.solve;

import static java.util.Objects.requireNonNull;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.model.Instance;

/**
 * Solves instances.
 *
 * <pre>{@code
 * Result result = Planner.using(OrToolsBackend.auto()).solve(instance);
 * result.plan().ifPresent(plan -> System.out.println(plan.costs()));
 * }</pre>
 *
 * <p>Immutable and thread-safe: one planner serves many threads at once, and holds no thread and no
 * native memory between calls. The same input gives the same result, unless a time limit or a
 * cancellation stops the solve; a {@linkplain SolveOptions.Builder#workLimit work limit} does not
 * change that.
 */
public final class Planner {
  private final LpBackend backend;

  private Planner(LpBackend backend) {
    this.backend = requireNonNull(backend, "backend");
  }

  /**
   * {@return a planner}
   *
   * @param backend solves the linear programs
   */
  public static Planner using(LpBackend backend) {
    return new Planner(backend);
  }

  /**
   * {@return the result of the optimal method, with the default options}
   *
   * @param instance the plant and its demand
   * @throws SolverException if the backend and all its fallbacks fail before there is a plan
   */
  public Result solve(Instance instance) {
    return solve(instance, SolveOptions.defaults());
  }

  /**
   * Solves on the calling thread. Interrupting that thread cancels the solve and leaves its
   * interrupt status set. An infeasible instance, a limit and a cancellation are results, not
   * exceptions.
   *
   * @param instance the plant and its demand
   * @param options the method and its limits
   * @return the result, whose plan has passed the checker in all but its concessions
   * @throws IllegalArgumentException if the options' start speeds or working periods do not fit the
   *     instance
   * @throws SolverException if the backend and all its fallbacks fail before there is a plan
   */
  public Result solve(Instance instance, SolveOptions options) {
    requireNonNull(instance, "instance");
    return requireNonNull(options, "options").timetable
        ? TimetableFit.solve(instance, options, backend)
        : BestEffort.ifWanted(instance, options, Run.clockFor(options), backend);
  }
}
