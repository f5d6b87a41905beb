package io.github.lsms.internal.network;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A plan's decisions by the network's numbers: each operation's lots, each item's lost sales, the
 * sequences, and when machines are on.
 */
public final class Schedule {
  /** The work of building and checking a plan, for each item and operation in each period. */
  private static final int PLAN_WORK = 300;

  /** The share of a period's quantities by which its stock balance may be off. */
  private static final double BALANCE = 5 * Noise.QUANTITY;

  private final Network network;
  private final double[][] lots;
  private final double[][] lost;

  /** The slots by machine and period; empty for a machine that has no sequences. */
  private final int[][][] sequences;

  /**
   * By machine, the periods in which it is on. Where that is not known, it follows from the lots.
   */
  private final Map<NumberedMachine, BitSet> states = new HashMap<>();

  /** It makes nothing and loses nothing. */
  public Schedule(Network network) {
    this.network = network;
    lots = new double[network.operations().size()][network.periods()];
    lost =
        network.items().stream()
            .map(item -> new double[item.mayBeLost() ? network.periods() : 0])
            .toArray(double[][]::new);
    sequences =
        network.machines().stream()
            .map(machine -> new int[machine.changeovers() == null ? 0 : network.periods()][0])
            .toArray(int[][][]::new);
  }

  public static Schedule of(Network network, Plan plan) {
    Schedule schedule = new Schedule(network);
    for (Operation operation : network.operations()) {
      Series made = operation.lotsIn(plan);
      Arrays.setAll(schedule.lots[operation.index()], k -> made.at(k + 1));
    }
    for (Item item : network.items()) {
      Series gone = item.lostIn(plan);
      Arrays.setAll(schedule.lost[item.index()], k -> gone.at(k + 1));
    }
    for (Changeovers changeovers : network.changeovers()) {
      Arrays.setAll(
          schedule.sequences[changeovers.machine().index()], k -> changeovers.slotsIn(plan, k + 1));
    }
    for (NumberedMachine machine : network.machines()) {
      if (machine.switching() != null) {
        Series on = machine.statesIn(plan);
        schedule.setStates(machine, t -> on.at(t) > 0);
      }
    }
    return schedule;
  }

  public void setStates(NumberedMachine machine, IntPredicate isOn) {
    BitSet on = new BitSet();
    IntStream.rangeClosed(1, network.periods()).filter(isOn).forEach(on::set);
    states.put(machine, on);
  }

  /** It may lack lots that were set later. Nobody may change it. */
  public int[] sequence(Changeovers changeovers, int period) {
    return sequences[changeovers.machine().index()][period - 1];
  }

  public void setSequence(Changeovers changeovers, int period, int[] slots) {
    sequences[changeovers.machine().index()][period - 1] = slots;
  }

  public double lot(Operation operation, int period) {
    return lots[operation.index()][period - 1];
  }

  public void setLot(Operation operation, int period, double units) {
    lots[operation.index()][period - 1] = units;
  }

  public double lost(Item item, int period) {
    return lost[item.index()].length == 0 ? 0 : lost[item.index()][period - 1];
  }

  /** Only for an item whose sales may be lost. */
  public void setLost(Item item, int period, double units) {
    lost[item.index()][period - 1] = units;
  }

  /** The plan that follows, whether or not it keeps the rules. */
  public Plan plan(Clock clock) {
    Plan.Builder plan = network.newPlan();

    for (Item item : network.items()) {
      clock.check();
      for (List<Operation> choice : item.choices()) {
        for (Operation operation : choice) {
          operation.writeLots(
              Series.tabulate(network.periods(), t -> tidy(lot(operation, t))), plan);
        }
      }
      addStore(plan, item);
    }
    for (Changeovers changeovers : network.changeovers()) {
      changeovers.write(
          t -> sequence(changeovers, t), (operation, t) -> lot(operation, t) > 0, plan);
    }
    states.forEach((machine, on) -> machine.writeStates(on::get, network.periods(), plan));
    clock.spend(
        (double) PLAN_WORK
            * network.periods()
            * (network.operations().size() + network.items().size()));
    clock.check();
    return plan.build();
  }

  /** Turns 2.9999999999999996 into 3, and three lots of 0.1 into 0.3. */
  private static double tidy(double units) {
    double round = Math.rint(units * 1e6) / 1e6;
    return Math.abs(round - units) <= Noise.ROUNDING * units ? round : units;
  }

  /** All that an item's operations make of it. */
  public double made(Item item, int period) {
    List<Operation> choice = item.choices().get(0);
    double sum = 0;
    for (int k = 0; k < choice.size(); k++) {
      sum += lot(choice.get(k), period);
    }
    return sum;
  }

  /**
   * An item's stock above its minimum, which is negative where it is late. What is only rounding is
   * 0.
   */
  public Series surplus(Item item) {
    double[] drawn = new double[network.periods()];
    for (Item.Link parent : item.parents()) {
      for (int t = 1; t <= drawn.length; t++) {
        drawn[t - 1] += parent.units() * made(parent.item(), t);
      }
    }
    double[] above = new double[drawn.length];
    double net = item.opening();
    double passed = net;
    // The latest period with the room to take up the rounding of a later one.
    int busy = 0;
    double busyFlow = 0;
    for (int t = 1; t <= above.length; t++) {
      double arrived = item.receipts(t) + (t > item.lead() ? made(item, t - item.lead()) : 0);
      net += arrived + lost(item, t) - item.due(t) - drawn[t - 1];
      passed += arrived;
      double own = Math.max(item.minLevel(t), Math.max(arrived, item.due(t)));
      double flow = Math.max(own, item.due(t) + drawn[t - 1]);
      double rest = net - item.minLevel(t);
      // A shortage that no backlog may carry is rounding, whatever its share of all arrivals.
      boolean isRounding =
          Math.abs(rest) <= 100 * Noise.ROUNDING * passed
              || (rest < 0 && item.stockCost().backlog(t) == Double.POSITIVE_INFINITY);
      // No more is dropped than the checker allows among this period's quantities.
      if (isRounding && Math.abs(rest) <= BALANCE * flow) {
        if (Math.abs(rest) > BALANCE * Math.max(1, own) && Math.abs(rest) <= BALANCE * busyFlow) {
          // Parents empty the store, so its stock is counted back from what they draw.
          for (int s = busy; s < t; s++) {
            above[s - 1] -= rest;
          }
        }
        net = item.minLevel(t);
      }
      above[t - 1] = net - item.minLevel(t);
      if (above[t - 1] <= 0 || flow > 1) {
        busy = t;
        busyFlow = Math.min(flow, above[t - 1]);
      }
    }
    return Series.of(above);
  }

  private void addStore(Plan.Builder plan, Item item) {
    Series surplus = surplus(item);
    double[] owed = new double[network.periods() + 2];
    boolean holdsBack = item.mayHoldBack();
    for (int t = network.periods(); t >= 1; t--) {
      // Units that parents or the minimum need later are held back, so customers wait before that.
      boolean waits = holdsBack && t < network.periods();
      owed[t] =
          Math.max(
              Math.max(0, -surplus.at(t)),
              waits ? owed[t + 1] - item.due(t + 1) + lost(item, t + 1) : 0);
      // Lots that come from a solver can miss the last demand by its tolerance, which must not show
      // as a backlog that no rule allows.
      boolean isNoise =
          t == network.periods()
              && !item.mayEndLate()
              && owed[t] <= 10 * Noise.QUANTITY * Math.max(1, item.due(t));
      owed[t] = isNoise ? 0 : owed[t];
    }
    Series held =
        Series.tabulate(
            network.periods(), t -> tidy(item.minLevel(t) + Math.max(0, surplus.at(t) + owed[t])));
    item.writeStore(
        held,
        item.mayBeLate()
            ? Series.tabulate(network.periods(), t -> tidy(owed[t]))
            : Series.constant(0),
        item.mayBeLost() ? Series.of(lost[item.index()]) : Series.constant(0),
        plan);
  }
}
