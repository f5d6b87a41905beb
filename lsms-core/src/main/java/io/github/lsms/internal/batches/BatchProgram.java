package io.github.lsms.internal.batches;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The dynamic program of a {@link BatchLine}, forwards through the periods. A state is the setup
 * and each product's count. The dual's costs to go bound what a state can still become, so only
 * states that may beat the best plan are kept, and of those only so many. The least bound of any
 * state that is left out bounds the whole plant, and if none is left out the result is exact.
 */
public final class BatchProgram {
  /** The work of making one state, beside that for each slot. */
  private static final int STATE_WORK = 60;

  /** How a state was reached; -1 for a period with no batch. */
  private static final class Step {
    final @Nullable Step before;
    final int slot;

    Step(@Nullable Step before, int slot) {
      this.before = before;
      this.slot = slot;
    }
  }

  private static final class State {
    final char[] counts;
    final int setup;
    final double cost;
    final double bound;
    final @Nullable Step last;
    private final int hash;

    State(char[] counts, int setup, double cost, double bound, @Nullable Step last) {
      this.counts = counts;
      this.setup = setup;
      this.cost = cost;
      this.bound = bound;
      this.last = last;
      hash = 31 * Arrays.hashCode(counts) + setup;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State that
          && setup == that.setup
          && Arrays.equals(counts, that.counts);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /**
   * What a run of the program has found.
   *
   * @param schedule the cheapest below the cutoff, which may break the rules that the line leaves
   *     out
   * @param bound no plan has a lower total cost
   * @param isExact whether no state was left out for want of room
   */
  public record Outcome(Optional<Schedule> schedule, double bound, boolean isExact) {}

  private final BatchLine line;
  private final BatchDual dual;
  private final int width;
  private List<State> states;
  private int periodsDone;
  private double cutoff = Double.POSITIVE_INFINITY;
  private double leftOut = Double.POSITIVE_INFINITY;

  /** It keeps so many states in each period. The dual must take no step until it has ended. */
  public BatchProgram(BatchLine line, BatchDual dual, int width) {
    this.line = line;
    this.dual = dual;
    this.width = width;
    dual.restoreBest();
    states = List.of(new State(new char[line.slots], line.opening, 0, 0, null));
  }

  /**
   * Looks for a plan that costs less than a cutoff, for about so much work. It is empty until the
   * last period is done.
   */
  public Optional<Outcome> advance(double below, long work, Clock clock) {
    cutoff = Math.min(cutoff, below);
    for (double done = 0; periodsDone < line.periods; ) {
      if (done >= (double) work) {
        return Optional.empty();
      }
      clock.check();
      double periodWork = (double) states.size() * line.slots * (STATE_WORK + line.slots);
      clock.spend(periodWork);
      done += periodWork;
      periodsDone++;
      Map<State, State> reached = new LinkedHashMap<>();
      for (State state : states) {
        expand(state, periodsDone, reached);
      }
      states = new ArrayList<>(reached.values());
      if (states.size() > width) {
        states.sort(Comparator.comparingDouble(state -> state.bound));
        leftOut = Math.min(leftOut, states.get(width).bound);
        states = List.copyOf(states.subList(0, width));
      }
    }
    Optional<State> best = states.stream().min(Comparator.comparingDouble(state -> state.cost));
    double bound =
        Math.min(Math.min(leftOut, cutoff), best.map(state -> state.cost).orElse(cutoff));
    return Optional.of(
        new Outcome(
            best.map(this::schedule),
            bound - Noise.COST * Math.abs(bound),
            leftOut == Double.POSITIVE_INFINITY));
  }

  /** A slot whose store would break a rule without a batch leaves no other choice. */
  private void expand(State state, int period, Map<State, State> reached) {
    double stores = 0;
    double toGo = 0;
    int forced = -1;
    for (int slot = 0; slot < line.slots; slot++) {
      double own = line.stores[slot][period][state.counts[slot]];
      if (own + toGo(slot, period, state.counts[slot], true) < BatchLine.NEVER) {
        stores += own;
        toGo += toGo(slot, period, state.counts[slot], false);
      } else if (forced < 0) {
        forced = slot;
      } else {
        return;
      }
    }
    for (int slot = -1; slot < line.slots; slot++) {
      if (forced >= 0 && slot != forced) {
        continue;
      }
      int setup = slot < 0 ? state.setup : slot;
      double cost = state.cost + stores;
      double rest = toGo + dual.machineToGo[period][setup];
      if (setup < line.slots) {
        int count = state.counts[setup];
        int next = slot < 0 ? count : line.next(slot, count);
        cost +=
            line.stores[setup][period][next]
                - (setup == forced ? 0 : line.stores[setup][period][count])
                + (slot < 0 ? 0 : line.batches[slot][period] + line.switches[state.setup][slot]);
        rest +=
            toGo(setup, period, next, true)
                - (setup == forced ? 0 : toGo(setup, period, count, false));
      }
      if (cost + rest < cutoff) {
        char[] counts = slot < 0 ? state.counts : state.counts.clone();
        if (slot >= 0) {
          counts[slot] = (char) line.next(slot, counts[slot]);
        }
        State next = new State(counts, setup, cost, cost + rest, new Step(state.last, slot));
        reached.merge(next, next, (old, other) -> other.cost < old.cost ? other : old);
      }
    }
  }

  private double toGo(int slot, int period, int count, boolean isSetUp) {
    return dual.slotToGo[slot][period][2 * count + (isSetUp ? 1 : 0)];
  }

  private Schedule schedule(State end) {
    Schedule schedule = new Schedule(line.network);
    int period = line.periods;
    for (Step step = end.last; step != null; step = step.before, period--) {
      if (step.slot >= 0) {
        Operation operation = line.changeovers.operation(step.slot);
        schedule.setLot(operation, period, operation.item().multiple());
        schedule.setSequence(line.changeovers, period, new int[] {step.slot});
      }
    }
    return schedule;
  }
}
