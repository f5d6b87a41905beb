package io.github.lsms.internal.reserve;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import java.util.Arrays;

/**
 * The minutes that some lots take of each machine and period, at full speed and with all overtime.
 * On a machine with sequences, a lot takes the place at which it adds the fewest minutes.
 */
public final class Bookings {
  private final Network network;
  private final Journal journal;

  /** By machine and period, without the changeovers of sequences. */
  private final double[][] busy;

  /** The slots by machine and period. */
  private final int[][][] orders;

  private final boolean[][] barred;

  Bookings(Network network, Journal journal) {
    this.network = network;
    this.journal = journal;
    busy = new double[network.machines().size()][network.periods() + 1];
    barred = new boolean[busy.length][network.periods() + 1];
    orders = new int[busy.length][network.periods() + 1][0];
  }

  /** Takes all of a period's minutes from a machine. */
  public void bar(NumberedMachine machine, int period) {
    barred[machine.index()][period] = true;
  }

  boolean isBarred(NumberedMachine machine, int period) {
    return barred[machine.index()][period];
  }

  boolean isBusy(NumberedMachine machine, int period) {
    return busy[machine.index()][period] > 0;
  }

  /** Books all that a plan has on a machine. */
  void follow(NumberedMachine machine, Plan plan, boolean mayStart) {
    Changeovers changeovers = machine.changeovers();
    for (int t = 1; t <= network.periods(); t++) {
      orders[machine.index()][t] = changeovers == null ? new int[0] : changeovers.slotsIn(plan, t);
      busy[machine.index()][t] =
          plan.load(machine.model(), t) * machine.minUnitTime()
              + plan.setupMinutes(machine.model()).at(t)
              - changeoverMinutes(machine, t);
      barred[machine.index()][t] = !mayStart && machine.statesIn(plan).at(t) == 0;
    }
  }

  void addMinutes(NumberedMachine machine, int period, double minutes) {
    journal.add(busy[machine.index()], period, minutes);
  }

  /** Books the setup of a lot that is new in its period. */
  void setUp(Operation operation, int step, int period) {
    NumberedMachine machine = operation.machines().get(step);
    addMinutes(machine, period, operation.setupTime(step));
    Changeovers changeovers = machine.changeovers();
    if (changeovers != null) {
      int[][] own = orders[machine.index()];
      int[] before = own[period];
      own[period] = withBestPlace(changeovers, period, operation.slot(step));
      journal.onUndo(() -> own[period] = before);
    }
  }

  /** The product that the machine is set up for stays first, so that its run goes on. */
  private int[] withBestPlace(Changeovers changeovers, int period, int slot) {
    int[] order = order(changeovers, period);
    int state = state(changeovers, period);
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int place = order.length;
        place >= (order.length > 0 && order[0] == state ? 1 : 0) && slot != state;
        place--) {
      int from = place == 0 ? state : order[place - 1];
      double added =
          changeovers.minutes(from, slot)
              + (place == order.length
                  ? 0
                  : changeovers.minutes(slot, order[place])
                      - changeovers.minutes(from, order[place]));
      best = added < least ? place : best;
      least = Math.min(least, added);
    }
    int[] longer = Arrays.copyOf(order, order.length + 1);
    System.arraycopy(order, best, longer, best + 1, order.length - best);
    longer[best] = slot;
    return longer;
  }

  public int[] order(Changeovers changeovers, int period) {
    return orders[changeovers.machine().index()][period];
  }

  /** The slot that a machine is set up for when a period begins. */
  int state(Changeovers changeovers, int period) {
    if (!changeovers.keepsSetup()) {
      return Changeovers.NONE;
    }
    for (int t = period - 1; t >= 1; t--) {
      int[] order = order(changeovers, t);
      if (order.length > 0) {
        return order[order.length - 1];
      }
    }
    return changeovers.opening();
  }

  /** What a machine has left, which is negative if it is overbooked. */
  double spare(NumberedMachine machine, int period) {
    return spareBeforeChangeovers(machine, period) - changeoverMinutes(machine, period);
  }

  double spareBeforeChangeovers(NumberedMachine machine, int period) {
    return (isBarred(machine, period) ? 0 : machine.mostMinutes(period))
        - busy[machine.index()][period];
  }

  private double changeoverMinutes(NumberedMachine machine, int period) {
    Changeovers changeovers = machine.changeovers();
    double sum = 0;
    if (changeovers != null) {
      int state = state(changeovers, period);
      for (int slot : order(changeovers, period)) {
        sum += slot == state ? 0 : changeovers.minutes(state, slot);
        state = slot;
      }
    }
    return sum;
  }

  /**
   * A kept setup decides the first changeover of the next period that has lots. Returns whether
   * that period still fits.
   */
  boolean fitsAfter(NumberedMachine machine, int period) {
    for (int t = period + 1; t <= network.periods() && machine.changeovers() != null; t++) {
      if (orders[machine.index()][t].length > 0) {
        return spare(machine, t) >= -Noise.ROUNDING * machine.mostMinutes(t);
      }
    }
    return true;
  }
}
