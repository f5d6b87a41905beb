package io.github.lsms.internal.batches;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Lagrangian decomposition of a {@link BatchLine}. The machine takes a path through its setups,
 * and each product plans alone when it is set up and when it makes a batch. Both must agree on the
 * periods in which a product is set up, and on those in which it is switched to. That agreement is
 * relaxed with multipliers, which the volume algorithm moves (Barahona and Anbil, 2000).
 *
 * <p>Each product's part is exact, so the bound is at least that of Pochet and Wolsey's linear
 * program with its start-up inequalities. A step takes time in the periods times the pairs of
 * products and the orders.
 */
public final class BatchDual {
  /** The weight of the newest subgradient in the direction. */
  private static final double NOVELTY = 0.05;

  /**
   * The step's share of the gap shrinks after so many steps in vain, and the method ends below the
   * least.
   */
  private static final int PATIENCE = 40;

  private static final double SHRINKING = 0.7;
  private static final double GROWTH = 1.05;
  private static final double FIRST_PACE = 0.1;
  private static final double LEAST_PACE = 1e-4;

  private final BatchLine line;
  private final int width;

  /** By period and slot, the multiplier of being set up and then that of being switched to. */
  private final double[] best;

  private final double[] trial;
  private final double[] direction;
  private final double[] subgradient;

  /**
   * The least cost after each period: of the machine by its setup, and of a slot by its count and
   * whether it is set up.
   */
  final double[][] machineToGo;

  final double[][][] slotToGo;

  private double bound = Double.NEGATIVE_INFINITY;
  private double pace = FIRST_PACE;
  private int inVain;

  public BatchDual(BatchLine line) {
    this.line = line;
    width = 2 * line.slots;
    best = new double[(line.periods + 1) * width];
    trial = best.clone();
    direction = best.clone();
    subgradient = best.clone();
    machineToGo = new double[line.periods + 1][line.slots + 1];
    slotToGo = new double[line.slots][][];
    Arrays.setAll(slotToGo, slot -> new double[line.periods + 1][2 * line.counts(slot)]);
  }

  /** No plan has a lower total cost. */
  public double bound() {
    return bound - Noise.COST * Math.abs(bound);
  }

  public boolean isSettled() {
    return pace < LEAST_PACE;
  }

  /** Lets its steps be long again. */
  public void restart() {
    pace = FIRST_PACE;
  }

  /** Takes steps towards a known plan's cost, for about so much work. */
  public void advance(double target, long work, Clock clock) {
    long stepWork =
        2L
            * line.periods
            * ((long) line.slots * line.slots
                + 3L * IntStream.range(0, line.slots).map(line::counts).sum());
    for (long done = 0; done < work && !isSettled(); done += stepWork) {
      clock.check();
      clock.spend((double) stepWork);
      step(target);
    }
  }

  private void step(double target) {
    double length = 0;
    for (double each : direction) {
      length += each * each;
    }
    double size = length == 0 ? 0 : pace * (target - bound) / length;
    for (int k = 0; k < trial.length; k++) {
      trial[k] = best[k] + size * direction[k];
    }
    double value = solveAt(trial);
    noteDisagreement();
    double agreement = 0;
    for (int k = 0; k < trial.length; k++) {
      agreement += direction[k] * subgradient[k];
      direction[k] += (length == 0 ? 1 : NOVELTY) * (subgradient[k] - direction[k]);
    }
    if (value > bound) {
      bound = value;
      System.arraycopy(trial, 0, best, 0, best.length);
      pace = agreement > 0 ? Math.min(2, GROWTH * pace) : pace;
      inVain = 0;
    } else if (++inVain % PATIENCE == 0) {
      pace *= SHRINKING;
    }
    pace = bound >= target ? 0 : pace;
  }

  /** Leaves the costs to go at the best multipliers. */
  void restoreBest() {
    solveAt(best);
  }

  private double solveAt(double[] multipliers) {
    for (int t = line.periods; t >= 1; t--) {
      for (int from = 0; from <= line.slots; from++) {
        double least = Double.POSITIVE_INFINITY;
        for (int to = 0; to < line.slots; to++) {
          double cost = ofMachine(multipliers, t, from, to);
          least = cost < least ? cost : least;
        }
        machineToGo[t - 1][from] =
            from == line.slots ? Math.min(least, machineToGo[t][from]) : least;
      }
    }
    double sum = machineToGo[0][line.opening];
    for (int slot = 0; slot < line.slots; slot++) {
      solveSlot(multipliers, slot);
      sum += slotToGo[slot][0][slot == line.opening ? 1 : 0];
    }
    return sum;
  }

  private double ofMachine(double[] multipliers, int period, int from, int to) {
    int place = period * width + 2 * to;
    return machineToGo[period][to]
        + multipliers[place]
        + (from == to ? 0 : line.switches[from][to] + multipliers[place + 1]);
  }

  /**
   * A slot that is switched to makes a batch at once, since its setup could as well wait for that.
   */
  private void solveSlot(double[] multipliers, int slot) {
    int top = line.counts(slot) - 1;
    for (int t = line.periods; t >= 1; t--) {
      double[] store = line.stores[slot][t];
      double[] after = slotToGo[slot][t];
      double[] before = slotToGo[slot][t - 1];
      double setUp = multipliers[t * width + 2 * slot];
      double switched = multipliers[t * width + 2 * slot + 1];
      for (int count = 0; count <= top; count++) {
        int next = count < top ? count + 1 : top;
        double off = store[count] + after[2 * count];
        double idle = store[count] + after[2 * count + 1] - setUp;
        double making = line.batches[slot][t] + store[next] + after[2 * next + 1] - setUp;
        double on = idle < making ? idle : making;
        before[2 * count] = off < making - switched ? off : making - switched;
        before[2 * count + 1] = off < on ? off : on;
      }
    }
  }

  private void noteDisagreement() {
    Arrays.fill(subgradient, 0);
    for (int t = 1, state = line.opening; t <= line.periods; t++) {
      int next = state;
      double least =
          state == line.slots ? machineToGo[t][state] : ofMachine(trial, t, state, state);
      for (int to = 0; to < line.slots; to++) {
        double cost = ofMachine(trial, t, state, to);
        next = cost < least ? to : next;
        least = Math.min(least, cost);
      }
      if (next < line.slots) {
        note(t, next, next != state, 1);
      }
      state = next;
    }
    IntStream.range(0, line.slots).forEach(this::noteSlot);
  }

  private void noteSlot(int slot) {
    boolean isOn = slot == line.opening;
    for (int t = 1, count = 0; t <= line.periods; t++) {
      double[] store = line.stores[slot][t];
      double[] after = slotToGo[slot][t];
      int next = line.next(slot, count);
      double setUp = trial[t * width + 2 * slot];
      double off = store[count] + after[2 * count];
      double idle = isOn ? store[count] + after[2 * count + 1] - setUp : BatchLine.NEVER;
      double making =
          line.batches[slot][t]
              + store[next]
              + after[2 * next + 1]
              - setUp
              - (isOn ? 0 : trial[t * width + 2 * slot + 1]);
      boolean staysOn = Math.min(idle, making) < off;
      if (staysOn) {
        note(t, slot, !isOn, -1);
      }
      count = staysOn && making < idle ? next : count;
      isOn = staysOn;
    }
  }

  private void note(int period, int slot, boolean isSwitched, int sign) {
    subgradient[period * width + 2 * slot] += sign;
    subgradient[period * width + 2 * slot + 1] += isSwitched ? sign : 0;
  }
}
