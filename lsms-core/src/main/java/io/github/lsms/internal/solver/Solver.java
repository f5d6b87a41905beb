package io.github.lsms.internal.solver;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A backend and the clock that it runs against, with the rule for trying again. */
public record Solver(LpBackend backend, Clock clock, LongAdder solves, boolean retries) {
  private static final Logger LOG = LoggerFactory.getLogger(Solver.class);

  /** Ends a chain of fallbacks that loops. */
  private static final int MOST_FALLBACKS = 8;

  public Solver(LpBackend backend, Clock clock) {
    this(backend, clock, new LongAdder(), true);
  }

  public Solver withClock(Clock other) {
    return new Solver(backend, other, solves, retries);
  }

  /** A copy with one try at each program, for those whose failure is an answer too. */
  public Solver withoutRetries() {
    return new Solver(backend, clock, solves, false);
  }

  /** One try at a linear program. */
  public interface Attempt {
    /** Returns what was wrong, or null. A retry must not reuse the state of an earlier try. */
    @Nullable String faultOn(LpBackend backend, boolean retry);
  }

  public static List<LpBackend> withFallbacks(LpBackend backend) {
    List<LpBackend> chain = new ArrayList<>(List.of(backend));
    for (Optional<LpBackend> next = backend.fallback();
        next.isPresent() && chain.size() <= MOST_FALLBACKS;
        next = next.get().fallback()) {
      chain.add(next.get());
    }
    return chain;
  }

  /**
   * Starts some work again, once on the same backend and then on each fallback, after a doubtful
   * answer.
   */
  public static void untilBelieved(LpBackend first, Clock clock, Consumer<Solver> work) {
    List<LpBackend> backends = withFallbacks(first);
    backends.add(0, first);
    Set<String> faults = new LinkedHashSet<>();
    for (LpBackend backend : backends) {
      try {
        work.accept(new Solver(backend, clock));
        return;
      } catch (DoubtfulAnswer doubt) {
        faults.add(backend.name() + " " + doubt.getMessage());
        LOG.debug("Starting again: {} {}", backend.name(), doubt.getMessage());
      }
    }
    throw failure("No solver gave an answer that holds", faults, null);
  }

  private static SolverException failure(
      String what, Collection<String> faults, @Nullable Throwable cause) {
    return new SolverException(
        what
            + ": "
            + String.join("; ", new LinkedHashSet<>(faults))
            + ". Look for numbers of very different sizes in the plant, or use another backend.",
        cause);
  }

  /** Tries the backend twice, since a kept basis may be the trouble, and then each fallback. */
  public void untilRight(String program, Attempt attempt) {
    List<LpBackend> chain = List.of(backend);
    List<String> faults = new ArrayList<>();
    RuntimeException cause = null;
    for (int k = 0; k <= (retries ? chain.size() : 0); k++) {
      LpBackend current = chain.get(Math.max(0, k - 1));
      String fault;
      clock.check();
      try {
        fault = attempt.faultOn(current, k > 0);
      } catch (Stopped stopped) {
        throw stopped;
      } catch (RuntimeException thrown) {
        cause = thrown;
        fault = "threw " + thrown;
      }
      if (fault == null) {
        solves.increment();
        return;
      }
      LOG.debug("{} on {} {}", program, current.name(), fault);
      faults.add(current.name() + " " + fault);
      chain = k == 0 ? withFallbacks(backend) : chain;
    }
    throw failure("No solver could solve " + program, faults, cause);
  }

  /** Returns the fault in an outcome that should have been optimal, or null. */
  public @Nullable String faultIn(Outcome outcome) {
    return switch (outcome) {
      case OPTIMAL -> null;
      case STOPPED -> throw clock.solverStopped();
      case INFEASIBLE -> "called a feasible program infeasible";
      case FAILED -> "gave up";
    };
  }
}
