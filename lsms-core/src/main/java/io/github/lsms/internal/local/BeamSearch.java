package io.github.lsms.internal.local;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Orders all {@link Jobs} of a machine that keeps its setup, as a batch sequencing problem (Jordan
 * and Drexl, 1998). A dynamic program places them from the last to the first, each as late as it
 * may be, and keeps only the most promising states of each length. Where a machine is nearly full,
 * one idle period shifts all runs before it, and single moves cannot find where those periods
 * belong. The time is the width times the jobs times the products.
 */
final class BeamSearch {
  private static final int[] NO_COUNTS = {};

  private final Jobs jobs;
  private final Changeovers changeovers;
  private final long[] keys;
  private final double early;

  /** The jobs that are placed. Its counts are worked out only if it is kept. */
  private static final class State {
    @Nullable State parent;
    int slot = Changeovers.NONE;
    int[] placed = NO_COUNTS;
    long key;
    int period;
    double time;
    double minutes;
    double holding;

    /** The units of its first run. */
    double run;

    double cost;
    double promise;
  }

  BeamSearch(Jobs jobs, Changeovers changeovers) {
    this.jobs = jobs;
    this.changeovers = changeovers;
    keys = new SplittableRandom(1).longs(changeovers.slots()).toArray();
    early = Noise.COST * jobs.ends[jobs.ends.length - 1];
  }

  /** Writes the best order that it finds, and returns whether any fits. */
  boolean order(int width, RunList runs, Clock clock) {
    State root = new State();
    root.placed = new int[changeovers.slots()];
    root.period = jobs.ends.length - 1;
    root.time = jobs.ends[root.period];
    List<State> beam = List.of(root);
    for (int k = 0; k < jobs.count && !beam.isEmpty(); k++) {
      clock.check();
      beam = next(beam, width);
    }
    Optional<State> best =
        beam.stream()
            .min(
                Comparator.comparingDouble(
                    state ->
                        state.cost
                            + (state.slot == changeovers.opening()
                                ? 0
                                : changeovers.cost(
                                    changeovers.opening(), state.slot, state.period))));
    runs.count = 0;
    int[] left = Arrays.stream(jobs.bySlot).mapToInt(each -> each.length).toArray();
    for (State state = best.orElse(root); state.parent != null; state = state.parent) {
      runs.insert(runs.count, state.slot, jobs.bySlot[state.slot][--left[state.slot]].units());
    }
    return best.isPresent();
  }

  private List<State> next(List<State> beam, int width) {
    Map<Long, State> children = new LinkedHashMap<>();
    double cutoff = Double.POSITIVE_INFINITY;
    State child = new State();
    for (State state : beam) {
      for (int slot = 0; slot < keys.length; slot++) {
        if (place(state, slot, child) && child.promise < cutoff) {
          children.merge(
              child.key + 31L * slot + 1_000_003L * child.period,
              child,
              (one, other) -> other.promise < one.promise ? other : one);
          child = new State();
        }
      }
      if (children.size() >= 2 * width) {
        double most =
            children.values().stream().mapToDouble(each -> each.promise).sorted().toArray()[width];
        children.values().removeIf(each -> each.promise > most);
        cutoff = most;
      }
    }
    List<State> kept =
        children.values().stream()
            .sorted(Comparator.comparingDouble(each -> each.promise))
            .limit(width)
            .toList();
    for (State state : kept) {
      state.placed = requireNonNull(state.parent).placed.clone();
      state.placed[state.slot]++;
    }
    beam.forEach(state -> state.placed = NO_COUNTS);
    return kept;
  }

  /** Puts a slot's next job before a state's, and returns whether it fits. */
  private boolean place(State state, int slot, State child) {
    boolean changes = state.slot != Changeovers.NONE && slot != state.slot;
    if (state.placed[slot] == jobs.bySlot[slot].length
        || (changes
            && state.run < changeovers.leastRun(state.slot) * (1 - Noise.QUANTITY)
            && state.placed[state.slot] < jobs.bySlot[state.slot].length)) {
      return false;
    }
    Jobs.Job job = jobs.bySlot[slot][state.placed[slot]];
    double end =
        Math.min(
            jobs.ends[job.due()],
            state.time - (changes ? changeovers.minutes(slot, state.slot) : 0));
    child.time = end - job.minutes();
    if (child.time < -early) {
      return false;
    }
    int period = periodOf(end, Math.min(state.period, job.due()));
    child.parent = state;
    child.slot = slot;
    child.key = state.key + keys[slot];
    child.period = periodOf(child.time, period);
    child.minutes = state.minutes + job.minutes();
    child.holding = state.holding + job.holding();
    child.run = (changes ? 0 : state.run) + job.units();
    child.cost =
        state.cost
            + (changes ? changeovers.cost(slot, state.slot, state.period) : 0)
            - job.holding() * (period + periodOf(child.time + 2 * early, period)) / 2;
    child.promise =
        child.cost + jobs.holding(child.period, child.time, child.minutes, child.holding);
    return true;
  }

  /** A period's end belongs to it. */
  private int periodOf(double time, int latest) {
    int period = latest;
    while (period > 1 && time <= jobs.ends[period - 1] + early) {
      period--;
    }
    return period;
  }
}
