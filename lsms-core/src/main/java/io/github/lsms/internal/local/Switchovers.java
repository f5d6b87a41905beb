package io.github.lsms.internal.local;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.network.NumberedMachine;
import java.util.BitSet;

/**
 * The part of a {@link Change} that is in the states of the machines that switch. They are worked
 * out anew around the periods that have become busy or idle, when the cost is next asked for.
 */
final class Switchovers {
  private final WorkingPlan plan;
  private final Change change;
  private final double[] values;

  /** The machines that wait for that, and for each the first and the last such period. */
  private final BitSet waiting = new BitSet();

  private final int[] firsts;
  private final int[] lasts;

  Switchovers(WorkingPlan plan, Change change) {
    this.plan = plan;
    this.change = change;
    values = plan.values;
    firsts = new int[plan.machines.length];
    lasts = new int[firsts.length];
  }

  /** Counts more or fewer lots or changeovers, in the row that begins at a place. */
  void count(WorkingSwitch machine, int row, int period, int more) {
    double old = values[row + period];
    if (more != 0) {
      change.set(row + period, old + more);
    }
    if ((old == 0) != (old + more == 0)) {
      touch(machine, period);
    }
  }

  void touch(WorkingSwitch machine, int period) {
    int m = machine.index;
    firsts[m] = waiting.get(m) ? Math.min(firsts[m], period) : period;
    lasts[m] = waiting.get(m) ? Math.max(lasts[m], period) : period;
    waiting.set(m);
  }

  /** About what it adds if a period gets its first lot or loses its last. */
  double estimate(WorkingSwitch machine, int period, int moreLots) {
    if (values[machine.lots + period] != (moreLots > 0 ? 0 : 1)
        || (moreLots > 0 && machine.isOn(period))) {
      return 0;
    }
    int neighbours = (machine.isOn(period - 1) ? 1 : 0) + (machine.isOn(period + 1) ? 1 : 0);
    double starts = (1 - neighbours) * machine.rules.startCost();
    return moreLots
        * ((machine.mayIdle() ? Math.max(0, starts) : starts)
            + machine.machine.energyCost(period) * machine.idleKWh(period));
  }

  void settle() {
    for (int m = waiting.nextSetBit(0); m >= 0; m = waiting.nextSetBit(m + 1)) {
      settle(requireNonNull(plan.switches[m]), firsts[m], lasts[m]);
    }
    waiting.clear();
  }

  /**
   * Goes from one busy period to the next, until the states have been as they were for longer than
   * the least times reach.
   */
  private void settle(WorkingSwitch machine, int first, int last) {
    int reach = Math.min(plan.periods, Math.max(machine.rules.minOn(), machine.rules.minOff()));
    int busy = first - 1;
    while (busy > 0 && machine.mayIdle() && !machine.isBusy(busy)) {
      busy--;
    }
    int from = busy;
    int owed = machine.owed(busy);
    for (int changed = last; busy < plan.periods && busy <= changed + reach; ) {
      int next = busy + 1;
      while (next <= plan.periods && machine.mayIdle() && !machine.isBusy(next)) {
        next++;
      }
      int stop = busy + 1;
      while (machine.isOn(busy)
          && stop - busy <= owed
          && stop < next
          && machine.rules.canBeOn(stop)) {
        stop++;
      }
      int start = Math.max(stop, machine.latestStart(next));
      stop = machine.isOn(busy) && stop < start && machine.staysOn(stop, start) ? start : stop;
      for (int t = busy + 1; t <= Math.min(next, plan.periods); t++) {
        boolean on = machine.mayIdle() ? t < stop || t >= start : machine.isBusy(t);
        changed = on == machine.isOn(t) ? changed : Math.max(changed, t);
        owed = set(machine, t, on, owed);
      }
      busy = next;
    }
    change.addWork((busy - from) / 4);
  }

  /** Returns for how many more periods the state must then be kept. */
  private int set(WorkingSwitch machine, int t, boolean on, int owed) {
    NumberedMachine numbered = machine.machine;
    boolean switches = on != machine.isOn(t - 1);
    double more = replace(machine.on + t, on ? 1 : 0);
    if (more != 0) {
      change.addCost(more * numbered.energyCost(t) * machine.idleKWh(t));
      change.addToLimits(numbered.kWhUses(), t, more * machine.idleKWh(t));
      change.addToLimits(numbered.onUses(), t, more);
    }
    double starts = replace(machine.started + t, on && switches ? 1 : 0);
    change.addCost(starts * machine.rules.startCost());
    change.addSetupMinutes(machine.index, t, starts * machine.rules.startTime());
    boolean isWrong =
        on && (!machine.rules.canBeOn(t) || (!machine.mayIdle() && values[machine.lots + t] == 0));
    double broken =
        replace(
            machine.broken + t,
            (switches ? Math.min(owed, plan.periods + 1 - t) : 0) + (isWrong ? 1 : 0));
    if (broken != 0) {
      change.addToLimit(machine.limit, t, broken);
    }
    return switches
        ? (on ? machine.rules.minOn() : machine.rules.minOff()) - 1
        : Math.max(0, owed - 1);
  }

  /** Returns the difference. */
  private double replace(int place, double value) {
    double more = value - values[place];
    if (more != 0) {
      change.set(place, value);
    }
    return more;
  }

  void forget() {
    waiting.clear();
  }
}
