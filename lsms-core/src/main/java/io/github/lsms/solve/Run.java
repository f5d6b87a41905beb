package io.github.lsms.solve;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Program;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.Diagnoser;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Ending;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Procedure;
import io.github.lsms.internal.search.Publisher;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.twophase.TwoPhase;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Plan;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve: chooses the method, runs it, and reports how it ended. */
final class Run {
  private static final Logger LOG = LoggerFactory.getLogger(Planner.class);

  /**
   * Above this many products times periods, with a hundred periods more for each product, numbering
   * a plant takes long enough to need the clock.
   */
  private static final long SLOW_TO_NUMBER = 100_000;

  private final Instance instance;
  private final Network network;
  private final SolveOptions options;
  private final Clock clock;
  private final boolean diagnoses;
  private final @Nullable Plan known;
  private final Publisher publisher;
  private final Notes notes = new Notes();
  private @Nullable Diagnosis diagnosis;
  private @Nullable RuntimeException fromListener;
  private StopReason stopReason = StopReason.SOLVER_TROUBLE;

  static Clock clockFor(SolveOptions options) {
    Thread caller = Thread.currentThread();
    Cancellation cancellation = options.cancellation;
    BooleanSupplier isCancelled =
        () -> caller.isInterrupted() || (cancellation != null && cancellation.isCancelled());
    return options.workLimit == null
        ? new Clock(seconds(options.timeLimit), isCancelled)
        : Clock.ofWork(seconds(options.workLimit), seconds(options.timeLimit), isCancelled);
  }

  private static double seconds(@Nullable Duration limit) {
    return limit == null ? Double.POSITIVE_INFINITY : limit.toSeconds() + limit.toNanosPart() / 1e9;
  }

  static Result solve(Instance instance, SolveOptions options, LpBackend backend) {
    return solve(instance, options, clockFor(options), backend);
  }

  static Result solve(Instance instance, SolveOptions options, Clock clock, LpBackend backend) {
    // A plan to start from is returned under any limit.
    boolean stoppable =
        options.start == null
            && instance.products().size() * (instance.periods() + 100L) > SLOW_TO_NUMBER;
    Network network;
    try {
      network = stoppable ? Network.prepared(instance, clock) : new Network(instance);
    } catch (Stopped stopped) {
      return unsolved(instance, options, clock, backend);
    }
    return new Run(network, options, clock, true, null).on(backend);
  }

  /**
   * A solve that explains no failure.
   *
   * @param known a valid plan, which the result is no worse than
   */
  static Result attempt(
      Network network, SolveOptions options, Clock clock, @Nullable Plan known, LpBackend backend) {

    return new Run(network, options, clock, false, known).on(backend);
  }

  static Result unsolved(Instance instance, SolveOptions options, Clock spent, LpBackend backend) {
    return new Result(
        instance,
        options.method,
        null,
        spent.elapsed(),
        new Result.Found(null, OptionalDouble.empty(), false, null, reasonFor(spent), List.of()),
        new Notes(),
        atFullSpeed(instance, options, backend));
  }

  static StopReason reasonFor(Clock spent) {
    return spent.isCancelled()
        ? StopReason.CANCELLED
        : spent.isOutOfWork() ? StopReason.WORK_LIMIT : StopReason.TIME_LIMIT;
  }

  private Run(
      Network network, SolveOptions options, Clock clock, boolean diagnoses, @Nullable Plan known) {
    this.diagnoses = diagnoses;
    this.known = known;
    this.network = network;
    this.options = options;
    this.clock = clock;
    instance = network.instance();
    Consumer<Progress> listener = options.listener;
    publisher =
        new Publisher(
            network,
            options.gap,
            clock,
            listener == null
                ? null
                : (plan, bound) -> tell(listener, new Progress(plan, bound, clock.elapsed())),
            step -> tell(options.untilFirstPlan, step));
  }

  private Result on(LpBackend backend) {
    Procedure method = choose(backend);
    try {
      Solver.untilBelieved(backend, clock, solver -> conclude(method.run(solver), solver));
    } catch (Stopped stopped) {
      stopReason = reasonFor(clock);
    } catch (SolverException | OutOfMemoryError failure) {
      if (publisher.plan().isEmpty()) {
        throw failure;
      }
      LOG.warn("Returning the best plan so far for {}", instance.name(), failure);
    }
    Result result = report(backend);
    if (fromListener != null) {
      fromListener.addSuppressed(new ListenerFailure(result));
      throw fromListener;
    }
    return result;
  }

  /** A listener that throws cancels the solve, and hears no more. */
  private <T> void tell(Consumer<T> listener, T news) {
    try {
      if (fromListener == null) {
        listener.accept(news);
      }
    } catch (RuntimeException thrown) {
      fromListener = thrown;
      clock.cancel();
    }
  }

  private Procedure choose(LpBackend backend) {

    if (!network.fitsSp1()) {
      requirePrograms(backend);
    }
    if (options.method == Method.TWO_PHASE) {
      return new TwoPhase(
          network,
          options.startFor(instance),
          options.maxCycles,
          options.threads,
          publisher,
          notes);
    }
    return new OptimalMethod(
        network, options.start, known, options.threads, options.seed, publisher, notes);
  }

  private void requirePrograms(LpBackend backend) {
    backend
        .openProgram(Program.Kind.LINEAR)
        .orElseThrow(
            () ->
                new SolverException(
                    "The "
                        + network.firstFurtherField()
                        + " needs general programs, but the backend \""
                        + backend.name()
                        + "\" has only SP1 and SP2. Implement LpBackend.openProgram, or use OrToolsBackend.",
                    null))
        .close();
  }

  private void conclude(Ending ending, Solver solver) {
    if (ending == Ending.INFEASIBLE && diagnoses) {
      diagnosis = Diagnoser.diagnose(network, notes.shortage, options.threads, solver);
    }
    stopReason =
        switch (ending) {
          case INFEASIBLE -> StopReason.PROVED;
          case CONVERGED -> StopReason.CONVERGED;
          case CYCLE_LIMIT -> StopReason.ITERATION_LIMIT;
          case SEARCHED -> StopReason.SOLVER_TROUBLE;
        };
  }

  private Result report(LpBackend backend) {
    Duration elapsed = clock.elapsed();
    Progress best =
        publisher.plan().map(plan -> new Progress(plan, publisher.bound(), elapsed)).orElse(null);
    StopReason reason = publisher.isProved() ? StopReason.PROVED : stopReason;
    Result result =
        new Result(
            instance,
            options.method,
            options.start,
            elapsed,
            new Result.Found(
                best,
                diagnosis == null ? publisher.bound() : OptionalDouble.empty(),
                publisher.isProved(),
                diagnosis,
                reason,
                List.of()),
            notes,
            atFullSpeed(instance, options, backend));
    LOG.debug("Solved {} in {}: {}", instance, elapsed, result);
    return result;
  }

  /** Static, so that a result does not keep its run alive. */
  private static Supplier<Result> atFullSpeed(
      Instance instance, SolveOptions options, LpBackend backend) {
    return () -> solve(instance.atFullSpeed(), options.forComparison(), backend);
  }
}
