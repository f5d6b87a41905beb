package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Switching;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The periods in which a switching machine is on, if each period on and each start has a price. It
 * is a dynamic program over the ends of its runs and pauses, in time proportional to the horizon.
 */
final class CheapestStates {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Switching rules;
  private final int periods;

  /** Up to each period, what being on costs, and in how many periods it is impossible. */
  private final double[] onCost;

  private final int[] barred;
  private final double[] startCost;
  private final BitSet on = new BitSet();

  CheapestStates(Switching rules, int periods) {
    this.rules = rules;
    this.periods = periods;
    onCost = new double[periods + 1];
    startCost = new double[periods + 1];
    barred = new int[periods + 1];
    Arrays.setAll(barred, t -> t == 0 ? 0 : barred[t - 1] + (rules.canBeOn(t) ? 0 : 1));
  }

  /** The periods must come in their order. */
  void price(int period, double ofBeingOn, double perSetupMinute) {
    onCost[period] = onCost[period - 1] + ofBeingOn;
    startCost[period] = rules.startCost() + perSetupMinute * rules.startTime();
  }

  private double costOfRun(int after, int until) {
    return barred[until] > barred[after] ? NEVER : onCost[until] - onCost[after];
  }

  /** Returns the least cost, which is infinite if the machine cannot keep its opening state. */
  double solve() {
    // By state and period: the least cost so far if the machine may then switch, and the way there.
    double[][] least = new double[2][periods + 1];
    int[][] from = new int[2][periods + 1];
    boolean[][] switched = new boolean[2][periods + 1];
    Arrays.stream(least).forEach(row -> Arrays.fill(row, NEVER));
    int held = Math.min(periods, rules.heldPeriods());
    least[rules.opensOn() ? 1 : 0][held] = rules.opensOn() ? costOfRun(0, held) : 0;
    for (int t = held; t < periods; t++) {
      for (int state = 0; state < 2; state++) {
        for (int next = 0; next < 2; next++) {
          int until =
              t
                  + Math.min(
                      periods - t, next == state ? 1 : next == 1 ? rules.minOn() : rules.minOff());
          double cost =
              least[state][t]
                  + (next == 0 ? 0 : costOfRun(t, until) + (state == 0 ? startCost[t + 1] : 0));
          if (cost < least[next][until]) {
            least[next][until] = cost;
            from[next][until] = t;
            switched[next][until] = next != state;
          }
        }
      }
    }
    int last = least[1][periods] < least[0][periods] ? 1 : 0;
    for (int t = periods, state = last; t > 0; ) {
      int before = from[state][t];
      on.set(before + 1, t + 1, state == 1);
      state = switched[state][t] ? 1 - state : state;
      t = before;
    }
    return least[last][periods];
  }

  boolean isOn(int period) {
    return on.get(period);
  }

  /** The minutes of a period's start, or 0. */
  double startMinutes(int period) {
    return on.get(period) && !(period == 1 ? rules.opensOn() : on.get(period - 1))
        ? rules.startTime()
        : 0;
  }
}
