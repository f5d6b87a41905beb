package io.github.lsms.solve;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.timetable.WorkingPeriods;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Periods count from 1. Immutable, and thread-safe if its listener is. */
public final class SolveOptions {
  /** One instance, so that options with no listener are equal. */
  @SuppressWarnings("UnnecessaryLambda")
  private static final Consumer<String> UNHEARD = step -> {};

  private static final SolveOptions DEFAULTS = builder().build();

  final Method method;
  final @Nullable Duration timeLimit;
  final @Nullable Duration workLimit;
  final long seed;
  final double gap;
  final int threads;
  final int maxCycles;
  final Map<String, Series> startUnitTimes;
  final @Nullable Cancellation cancellation;
  final @Nullable Consumer<Progress> listener;
  final Consumer<String> untilFirstPlan;
  final @Nullable Plan start;
  final boolean bestEffort;
  final boolean timetable;
  final @Nullable WorkingPeriods periods;

  private SolveOptions(Builder builder) {
    method = builder.method;
    timeLimit = builder.timeLimit;
    gap = builder.gap;
    workLimit = builder.workLimit;
    seed = builder.seed;
    threads = builder.threads;
    maxCycles = builder.maxCycles;
    startUnitTimes = Map.copyOf(builder.startUnitTimes);
    cancellation = builder.cancellation;
    listener = builder.listener;
    untilFirstPlan = builder.untilFirstPlan;
    start = builder.start;
    bestEffort = builder.bestEffort;
    timetable = builder.timetable;
    periods = builder.periods;
  }

  /** {@return the options with every default} */
  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  /** {@return a builder that starts from the defaults} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return a builder that starts from these options} */
  public Builder toBuilder() {
    Builder builder = builder().method(method).gap(gap).threads(threads).maxCycles(maxCycles);
    builder.timeLimit = timeLimit;
    builder.workLimit = workLimit;
    builder.seed = seed;
    builder.startUnitTimes.putAll(startUnitTimes);
    builder.cancellation = cancellation;
    builder.listener = listener;
    builder.untilFirstPlan = untilFirstPlan;
    builder.start = start;
    builder.bestEffort = bestEffort;
    builder.timetable = timetable;
    builder.periods = periods;
    return builder;
  }

  /** The same limits, for a second solve by the optimal method that nobody listens to. */
  SolveOptions forComparison() {
    Builder builder =
        toBuilder()
            .method(Method.OPTIMAL)
            .bestEffort(false)
            .timetable(false)
            .untilFirstPlan(UNHEARD);
    builder.listener = null;
    builder.start = null;
    return builder.build();
  }

  private Map<String, Object> fields() {
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    all.put("method", method);
    all.put("timeLimit", timeLimit);
    all.put("workLimit", workLimit);
    all.put("seed", seed);
    all.put("gap", gap);
    all.put("threads", threads);
    all.put("maxCycles", maxCycles);
    all.put("startUnitTimes", startUnitTimes.isEmpty() ? null : startUnitTimes);
    all.put("start", start);
    all.put("bestEffort", bestEffort);
    all.put("timetable", periods != null ? periods : timetable);
    Map<String, Object> given = new LinkedHashMap<>();
    all.forEach(
        (name, value) -> {
          if (value != null) {
            given.put(name, value);
          }
        });
    return given;
  }

  /** Listeners, cancellations and working periods are equal only to themselves. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SolveOptions that
        && fields().equals(that.fields())
        && Objects.equals(cancellation, that.cancellation)
        && Objects.equals(listener, that.listener)
        && untilFirstPlan.equals(that.untilFirstPlan);
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "SolveOptions" + fields();
  }

  /** Each machine's unit times for the first cycle of Two-Phase. */
  List<Series> startFor(Instance instance) {
    startUnitTimes.keySet().forEach(instance::machine);
    List<Series> start = new ArrayList<>();
    for (Machine machine : instance.machines()) {
      Series times =
          startUnitTimes.getOrDefault(machine.name(), Series.constant(machine.minUnitTime()));
      String what = "the start unit time of machine \"" + machine + "\"";
      if (times.length().orElse(instance.periods()) != instance.periods()) {
        throw new IllegalArgumentException(
            what
                + " has "
                + times.length().getAsInt()
                + " values, but the horizon has "
                + instance.periods()
                + " periods");
      }
      for (int t = 1; t <= times.length().orElse(1); t++) {
        if (!(machine.minUnitTime() <= times.at(t) && times.at(t) <= machine.maxUnitTime())) {
          throw new IllegalArgumentException(
              what
                  + " in period "
                  + t
                  + " must be from "
                  + machine.minUnitTime()
                  + " to "
                  + machine.maxUnitTime()
                  + ", but is "
                  + times.at(t));
        }
      }
      start.add(times);
    }
    return start;
  }

  /**
   * Builds options. Each method throws {@link IllegalArgumentException} for a value out of range.
   * Not thread-safe.
   */
  public static final class Builder {
    private Method method = Method.OPTIMAL;
    private @Nullable Duration timeLimit;
    private @Nullable Duration workLimit;
    private long seed;
    private double gap = 1e-4;
    private int threads = Runtime.getRuntime().availableProcessors();
    private int maxCycles = 100;
    private final Map<String, Series> startUnitTimes = new HashMap<>();
    private @Nullable Cancellation cancellation;
    private @Nullable Consumer<Progress> listener;
    private Consumer<String> untilFirstPlan = UNHEARD;

    private @Nullable Plan start;

    private boolean bestEffort;
    private boolean timetable;
    private @Nullable WorkingPeriods periods;

    private Builder() {}

    /**
     * Chooses the method, which by default is {@link Method#OPTIMAL}.
     *
     * @param method the method
     * @return this builder
     */
    public Builder method(Method method) {
      this.method = requireNonNull(method, "method");
      return this;
    }

    /**
     * Limits the whole solve. Without a limit, the optimal method takes what it needs for a first
     * plan and then at most 10 more seconds, and Two-Phase runs to its end.
     *
     * @param limit wall-clock time, not negative
     * @return this builder
     */
    public Builder timeLimit(Duration limit) {
      require(!limit.isNegative(), "the time limit must not be negative, but is " + limit);
      timeLimit = limit;
      return this;
    }

    /**
     * Limits the solve by counted work, so that it can be repeated: the same limit, seed and number
     * of threads give the same plan, however fast the machine is. A time limit still ends it
     * sooner.
     *
     * @param limit about how long the work takes on an ordinary processor, not negative
     * @return this builder
     */
    public Builder workLimit(Duration limit) {
      require(!limit.isNegative(), "the work limit must not be negative, but is " + limit);
      workLimit = limit;
      return this;
    }

    /**
     * Chooses the random numbers of the search, which by default are those of seed 0. A plant of
     * the paper's model does not depend on it.
     *
     * @param number any number
     * @return this builder
     */
    public Builder seed(long number) {
      seed = number;
      return this;
    }

    /**
     * Asks for a {@link Result#timetable()}, and lets the search change the plan until that fits
     * its periods, or nearly. About half of the limit goes to that. The bound stays that of the
     * plant.
     *
     * @param wanted whether to do so; the default is not to
     * @return this builder
     */
    public Builder timetable(boolean wanted) {
      timetable = wanted;
      periods = null;
      return this;
    }

    /**
     * Asks for a {@linkplain #timetable(boolean) timetable} in which the machines keep their
     * shifts.
     *
     * @param dates the dates of the instance's periods
     * @return this builder
     */
    public Builder timetable(WorkingPeriods dates) {
      timetable = true;
      periods = requireNonNull(dates, "dates");
      return this;
    }

    /**
     * Sets the {@link Result#gap()} at which a plan counts as optimal, which by default is 1e-4.
     * Arithmetic limits a proof to a gap of 1e-8, which stands in for anything smaller.
     *
     * @param tolerance a share of the avoidable cost, from 0 to 1
     * @return this builder
     */
    public Builder gap(double tolerance) {
      require(tolerance >= 0 && tolerance <= 1, "the gap must be from 0 to 1, but is " + tolerance);
      gap = tolerance;
      return this;
    }

    /**
     * Sets the most threads that one solve may use, its caller's included. The default is the
     * number of processors. Small plants without setups use only one.
     *
     * @param count at least 1
     * @return this builder
     */
    public Builder threads(int count) {
      require(count >= 1, "the number of threads must be at least 1, but is " + count);
      threads = count;
      return this;
    }

    /**
     * Limits the cycles of Two-Phase, by default to 100.
     *
     * @param count at least 1
     * @return this builder
     */
    public Builder maxCycles(int count) {
      require(count >= 1, "the number of cycles must be at least 1, but is " + count);
      maxCycles = count;
      return this;
    }

    /**
     * Starts Two-Phase with a machine below full speed. If no plan fits the start speeds, it starts
     * again at full speed: see {@link Result#restartedAtFullSpeed()}. The optimal method ignores
     * them.
     *
     * @param machine the machine, matched by name
     * @param minutes minutes per unit in each period, within the machine's range
     * @return this builder
     */
    public Builder startUnitTime(Machine machine, Series minutes) {
      startUnitTimes.put(machine.name(), requireNonNull(minutes, "minutes"));
      return this;
    }

    /**
     * Starts the optimal method from an earlier plan, matched as by {@link Plan#movedTo}. Where
     * that plan is valid, the result is no worse; where not, it is mended. Its lots are kept unless
     * changing them pays, and where two plans cost the same within the gap, the one with the old
     * lots is returned. Two-Phase ignores it.
     *
     * @param earlier a plan for this plant, perhaps for other demand or an earlier horizon
     * @return this builder
     */
    public Builder start(Plan earlier) {
      start = requireNonNull(earlier, "earlier");
      return this;
    }

    /**
     * Asks for a plan in any case. A plant for which none is found then gets the one that concedes
     * least, and {@link Result#concessions()} says what has yielded. Demand may then be late, a
     * minimum stock may be missed, a firm lot that cannot be run is cut, and a limit is exceeded by
     * what is there or on order. Nothing is conceded to save cost. It needs a backend with general
     * programs.
     *
     * @param wanted whether to concede rules where no plan is found; by default they are not
     *     conceded
     * @return this builder
     */
    public Builder bestEffort(boolean wanted) {
      bestEffort = wanted;
      return this;
    }

    /**
     * Lets another thread stop the solve.
     *
     * @param cancellation the cancellation to watch
     * @return this builder
     */
    public Builder cancellation(Cancellation cancellation) {
      this.cancellation = requireNonNull(cancellation, "cancellation");
      return this;
    }

    /**
     * Reports each better plan and bound. The listener runs on the thread that called {@code solve}
     * and holds up the search; what it throws ends the solve and reaches the caller, with the best
     * plan in a {@link ListenerFailure}.
     *
     * @param listener the listener
     * @return this builder
     */
    public Builder listener(Consumer<Progress> listener) {
      this.listener = requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Reports what the optimal method tries while it has no plan, and so nothing for the {@link
     * #listener}, which this one is otherwise like.
     *
     * @param stepListener hears the name of each step as it begins; the names are for people, and
     *     may change
     * @return this builder
     */
    public Builder untilFirstPlan(Consumer<String> stepListener) {
      untilFirstPlan = requireNonNull(stepListener, "stepListener");
      return this;
    }

    /** {@return the options} */
    public SolveOptions build() {
      return new SolveOptions(this);
    }

    private static void require(boolean holds, String message) {
      if (!holds) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
