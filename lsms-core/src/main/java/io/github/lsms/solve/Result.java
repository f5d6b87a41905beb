package io.github.lsms.solve;

import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.network.PlanCopy;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Concession;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.LotChange;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import io.github.lsms.timetable.Timetable;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What a solve found. Money is the instance's. Immutable and thread-safe. */
public final class Result {
  /** Where a run ended. */
  record Found(
      @Nullable Progress best,
      OptionalDouble bound,
      boolean proved,
      @Nullable Diagnosis diagnosis,
      StopReason stopReason,
      List<Concession> concessions) {}

  private final Instance instance;
  private final Method method;
  private final @Nullable Plan start;
  private final Duration elapsed;
  private final Found found;
  private final Notes notes;
  private final List<Cycle> cycles;
  private final Supplier<Result> solveAtFullSpeed;
  private @Nullable Timetable timetable;
  private @Nullable Result atFullSpeed;
  private @Nullable List<Bottleneck> bottlenecks;

  Result(
      Instance instance,
      Method method,
      @Nullable Plan start,
      Duration elapsed,
      Found found,
      Notes notes,
      Supplier<Result> solveAtFullSpeed) {
    this.solveAtFullSpeed = solveAtFullSpeed;
    this.notes = notes;
    cycles = notes.cycles.stream().map(z -> new Cycle(z.sp1(), z.sp2())).toList();
    this.instance = instance;
    this.method = method;
    this.start = start;
    this.elapsed = elapsed;
    this.found = found;
  }

  /** This result, for a solve that took longer than its own search. */
  Result after(Duration whole) {
    return new Result(instance, method, start, whole, found, notes, solveAtFullSpeed);
  }

  Optional<Notes.Eased> eased() {
    return notes.eased;
  }

  /** This result with a timetable, whose plan may be another. The bound stays. */
  Result with(Timetable fitted, List<Concession> concessions, StopReason reason, Duration whole) {
    Plan plan = fitted.plan();
    OptionalDouble bound =
        found.bound().stream().map(lower -> Math.min(lower, plan.objective())).findAny();
    boolean isSame = plan.equals(plan().orElseThrow());
    boolean proved =
        found.proved()
            && plan.objective()
                <= plan().orElseThrow().objective() + Noise.ofCost(plan.costs().avoidable());
    notes.bottlenecks = isSame ? notes.bottlenecks : () -> notes.bottlenecksOf.apply(plan);
    Result timed =
        new Result(
            instance,
            method,
            start,
            whole,
            new Found(
                new Progress(plan, bound, whole),
                bound,
                proved,
                null,
                proved ? StopReason.PROVED : reason,
                concessions),
            notes,
            solveAtFullSpeed);
    timed.timetable = fitted;
    return timed;
  }

  /** This result of an eased plant, with its plan and its bound as those of another instance. */
  Result restated(Instance other, UnaryOperator<Progress> restate) {
    Progress best = found.best() == null ? null : restate.apply(found.best());
    return new Result(
        other,
        method,
        start,
        elapsed,
        new Found(
            best,
            best == null ? OptionalDouble.empty() : best.lowerBound(),
            found.proved(),
            found.diagnosis(),
            found.stopReason(),
            List.of()),
        notes,
        solveAtFullSpeed);
  }

  /** {@return the instance that was solved} */
  public Instance instance() {
    return instance;
  }

  /** {@return the method that was used} */
  public Method method() {
    return method;
  }

  /** {@return what the result may be relied on for} */
  public Status status() {
    if (found.best() == null) {
      return found.diagnosis() != null ? Status.INFEASIBLE : Status.NO_PLAN;
    }
    return found.proved() ? Status.OPTIMAL : Status.FEASIBLE;
  }

  /** {@return why the solve ended} */
  public StopReason stopReason() {
    return found.stopReason();
  }

  /** {@return the plan, present when the status is {@code OPTIMAL} or {@code FEASIBLE}} */
  public Optional<Plan> plan() {
    return Optional.ofNullable(found.best()).map(Progress::plan);
  }

  /**
   * {@return the plan's timetable, if there is a plan and the {@linkplain
   * SolveOptions.Builder#timetable(boolean) options} asked for one} {@link Timetable#of(Plan)}
   * gives one for any plan, without changing it.
   */
  public Optional<Timetable> timetable() {
    return Optional.ofNullable(timetable);
  }

  /**
   * {@return the lots that differ from those of the {@linkplain SolveOptions.Builder#start plan to
   * start from}, if there is that and a plan}
   */
  public Optional<List<LotChange>> changes() {
    return Optional.ofNullable(start)
        .flatMap(earlier -> plan().map(plan -> plan.changesFrom(earlier)));
  }

  /**
   * {@return the rules that a {@linkplain SolveOptions.Builder#bestEffort best-effort} plan does
   * not keep, by kind and period} The list is empty for any other plan. Where it is not, the
   * status, the bound and the gap are those of the plant so eased.
   */
  public List<Concession> concessions() {
    return found.concessions();
  }

  /** {@return why there is no plan, present when the status is {@code INFEASIBLE}} */
  public Optional<Diagnosis> diagnosis() {
    return Optional.ofNullable(found.diagnosis());
  }

  /**
   * {@return an objective that no plan can go below, present with the optimal method's plan, and
   * with {@code NO_PLAN} if the search had come so far}
   */
  public OptionalDouble lowerBound() {
    return found.bound();
  }

  /**
   * {@return the objective less the lower bound, as a share of the plan's avoidable cost} Where
   * that is 0, it is a share of the production cost. Production cost is otherwise left out because
   * plans hardly differ in it, and it would make every gap look small.
   */
  public OptionalDouble gap() {
    Progress best = found.best();
    return best == null ? OptionalDouble.empty() : best.gap();
  }

  /**
   * {@return the objective of Two-Phase's plan, which the optimal method's is no worse than;
   * present with a plan} The optimal method gives none on a plant with setups or another rule that
   * SP1 cannot state, or on a large plant if it is stopped between its own first plan and
   * Two-Phase's.
   */
  public OptionalDouble twoPhaseObjective() {
    return notes.twoPhaseObjective;
  }

  /**
   * {@return the limits that the plan reaches, by period; none without a plan} The first call
   * values them on the planner's backend, which takes up to a fraction of a second.
   */
  public synchronized List<Bottleneck> bottlenecks() {
    if (bottlenecks == null) {
      bottlenecks = notes.bottlenecks.get();
      notes.bottlenecks = List::of;
    }
    return bottlenecks;
  }

  /**
   * {@return the result for {@link Instance#atFullSpeed()}, if there is a plan and a metered
   * machine} Its objective less this one's is what choosing the speeds saves. The first call solves
   * it, within the same limits once more. A solve that is cancelled, or in which the solvers fail,
   * is not remembered, and the latter gives nothing.
   */
  public synchronized Optional<Result> atFullSpeed() {
    if (atFullSpeed == null
        && plan().isPresent()
        && instance.machines().stream().anyMatch(machine -> machine.power().isPresent())) {
      try {
        Result compared = solveAtFullSpeed.get();
        atFullSpeed = compared.stopReason() == StopReason.CANCELLED ? null : compared;
        return Optional.of(compared);
      } catch (SolverException failure) {
        LoggerFactory.getLogger(Planner.class)
            .warn("There is no comparison with full speed", failure);
      }
    }
    return Optional.ofNullable(atFullSpeed);
  }

  /**
   * {@return this result, or one with the plan of {@link #atFullSpeed()} where that is cheaper} A
   * search that a limit has stopped can miss such a plan. The bound stays. A result of Two-Phase,
   * and one with a timetable or concessions, is returned as it is.
   */
  public Result orCheaperAtFullSpeed() {
    if (method != Method.OPTIMAL
        || status() != Status.FEASIBLE
        || timetable != null
        || !concessions().isEmpty()) {
      return this;
    }
    Optional<Plan> cheaper =
        atFullSpeed().filter(other -> other.concessions().isEmpty()).flatMap(Result::plan).stream()
            .flatMap(
                other ->
                    Stream.of(
                        PlanCopy.withoutSpeeds(other, instance).build(),
                        PlanCopy.of(other, instance).build()))
            .filter(
                other ->
                    other.objective() < plan().orElseThrow().objective()
                        && PlanChecker.check(other).isEmpty())
            .min(Comparator.comparingDouble(Plan::objective));
    if (cheaper.isEmpty()) {
      return this;
    }
    Plan plan = cheaper.get();
    OptionalDouble bound =
        found.bound().stream().map(lower -> Math.min(lower, plan.objective())).findAny();
    Notes own = new Notes();
    own.iterations = notes.iterations;
    own.twoPhaseObjective = notes.twoPhaseObjective;
    own.bottlenecks = () -> notes.bottlenecksOf.apply(plan);
    return new Result(
        instance,
        method,
        start,
        elapsed,
        new Found(new Progress(plan, bound, elapsed), bound, false, null, stopReason(), List.of()),
        own,
        atFullSpeed()::orElseThrow);
  }

  /**
   * {@return for {@code NO_PLAN}, the limits that were hardest to keep} They are what the nearest
   * attempt at a plan breaks, the hardest first, and are no proof that there is none. The list is
   * empty if there was no such attempt.
   */
  public List<Violation> hardestLimits() {
    return status() == Status.NO_PLAN ? notes.hardestLimits.get() : List.of();
  }

  /** {@return the cycles of Two-Phase, or the programs that the optimal method gave the backend} */
  public long iterations() {
    return notes.iterations;
  }

  /** {@return the trace of Two-Phase; empty for the optimal method} */
  public List<Cycle> cycles() {
    return cycles;
  }

  /**
   * {@return whether no plan fitted the caller's start speeds, so Two-Phase began at full speed}
   */
  public boolean restartedAtFullSpeed() {
    return notes.restartedAtFullSpeed;
  }

  /** {@return the wall-clock time of the solve} */
  public Duration elapsed() {
    return elapsed;
  }

  @Override
  public String toString() {
    return status()
        + plan()
            .map(plan -> String.format(Locale.ROOT, ", total cost %.2f", plan.costs().total()))
            .orElse("")
        + diagnosis().map(diagnosis -> ": " + diagnosis.message()).orElse("");
  }
}
