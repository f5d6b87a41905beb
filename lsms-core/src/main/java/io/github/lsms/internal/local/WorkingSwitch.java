package io.github.lsms.internal.local;

import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.table.Noise;

/**
 * Where a working plan keeps the states of one machine that switches. The states follow from the
 * lots: it is on where it is <i>busy</i> with a lot or a changeover. A machine with no least load
 * also idles where its least times demand that, or where a start would cost more. A rule that is
 * still broken counts against a limit of its own.
 */
final class WorkingSwitch {
  private static final int ROWS = 5;

  final NumberedMachine machine;
  final Switching rules;
  final int index;

  /** The limit on what its rules lack. */
  final int limit;

  /**
   * The places of period 0 in its rows: the numbers of lots and of changeovers, whether it is on
   * and is started, and the broken rules.
   */
  final int lots;

  final int changeovers;
  final int on;
  final int started;
  final int broken;

  private final int periods;
  private final int stride;

  /** By period, the last in which it can be started in order to be busy then. */
  private final int[] latestStart;

  /** Up to each period, what idling costs, and in how many periods it cannot be on. */
  private final double[] idleCost;

  private final int[] barred;
  private double[] values = {};

  WorkingSwitch(NumberedMachine machine, Switching rules, int periods, int start, int limit) {
    this.machine = machine;
    this.rules = rules;
    this.periods = periods;
    this.limit = limit;
    index = machine.index();
    stride = periods + 2;
    lots = start;
    changeovers = start + stride;
    on = start + 2 * stride;
    started = start + 3 * stride;
    broken = start + 4 * stride;
    idleCost = new double[stride];
    barred = new int[stride];
    for (int t = 1; t <= periods; t++) {
      idleCost[t] = idleCost[t - 1] + machine.energyCost(t) * idleKWh(t);
      barred[t] = barred[t - 1] + (rules.canBeOn(t) ? 0 : 1);
    }
    latestStart = new int[stride];
    latestStart[periods + 1] = periods + 1;
    for (int t = periods, closes = Integer.MAX_VALUE; t >= 1; t--) {
      closes = rules.canBeOn(t) ? closes : t;
      boolean warmsUp =
          2 * rules.startTime() > machine.mostMinutes(t) && t > 1 && rules.canBeOn(t - 1);
      latestStart[t] =
          mayIdle() && closes > t
              ? Math.max(1, Math.min(warmsUp ? t - 1 : t, closes - rules.minOn()))
              : t;
    }
  }

  /** The place after its numbers. */
  int end() {
    return lots + ROWS * stride;
  }

  /** Starts in an array of zeros, off in every period. */
  void clear(double[] all) {
    values = all;
    values[on] = rules.opensOn() ? 1 : 0;
  }

  boolean mayIdle() {
    return rules.minLoad() == 0;
  }

  boolean isBusy(int period) {
    return values[lots + period] + values[changeovers + period] > 0;
  }

  boolean isOn(int period) {
    return values[on + period] > 0;
  }

  double idleKWh(int period) {
    return machine.idleKWh() * machine.capacity(period);
  }

  int latestStart(int period) {
    return latestStart[period];
  }

  /**
   * Whether it should idle from one period up to, but not including, another, and not stop and
   * start again.
   */
  boolean staysOn(int from, int before) {
    return before <= periods
        && barred[before - 1] == barred[from - 1]
        && (before - from < rules.minOff()
            || (machine.onUses().size() == 0
                && idleCost[before - 1] - idleCost[from - 1] <= rules.startCost()));
  }

  /** For how many more periods it must keep the state that it has at the end of a period. */
  int owed(int period) {
    int least = isOn(period) ? rules.minOn() : rules.minOff();
    int first = period;
    while (first > 0 && period - first + 1 < least && isOn(first - 1) == isOn(period)) {
      first--;
    }
    return Math.max(0, first == 0 ? rules.heldPeriods() - period : least - (period - first + 1));
  }

  /**
   * From a half for a load that lacks next to nothing of its least, to 1 for one that is next to
   * nothing.
   */
  double lackOfLoad(double load, double noLoad) {
    return load > noLoad && load < rules.minLoad() * (1 - 10 * Noise.COST)
        ? WorkingSequence.lackOf(load, rules.minLoad())
        : 0;
  }
}
