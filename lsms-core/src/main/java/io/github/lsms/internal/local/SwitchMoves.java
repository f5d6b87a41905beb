package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws changes to the periods in which a machine works. A <i>block</i> is the busy periods between
 * two idle ones.
 */
final class SwitchMoves {
  /** A longer block is not shifted as a whole. */
  private static final int LONGEST_SHIFTED = 24;

  private final WorkingPlan plan;
  private final Cascade cascade;
  private final SplittableRandom random;

  SwitchMoves(WorkingPlan plan, Cascade cascade, SplittableRandom random) {
    this.plan = plan;
    this.cascade = cascade;
    this.random = random;
  }

  /** Lengthens, shortens or shifts the block around a busy period. */
  void draw(WorkingSwitch machine, int period) {
    int side = random.nextBoolean() ? 1 : -1;
    int edge = edge(machine, period, side);
    int kind = random.nextInt(10);
    if (kind < 4) {
      fill(machine, edge + side);
    } else if (kind < 8) {
      vacate(machine, edge, -side);
    } else if (Math.abs(edge - edge(machine, period, -side)) < LONGEST_SHIFTED) {
      shift(machine, edge, side);
    }
  }

  private int edge(WorkingSwitch machine, int period, int side) {
    int edge = period;
    while (edge + side >= 1 && machine.isBusy(edge + side)) {
      edge += side;
    }
    return edge;
  }

  /** Aims at a period in which the machine lacks load, or switches too soon. */
  void mend(WorkingSwitch machine, int period) {
    int side = random.nextBoolean() ? 1 : -1;
    boolean adds = random.nextInt(3) > 0;
    if (machine.isBusy(period)) {
      boolean lacksLoad = plan.values[plan.use(machine.index) + period] < machine.rules.minLoad();
      if (!adds) {
        vacate(machine, period, side);
      } else if (random.nextInt(4) == 0) {
        draw(machine, period);
      } else {
        fill(machine, lacksLoad ? period : period - 1);
      }
    } else if (period > 1 && machine.isBusy(period - 1) && random.nextBoolean()) {
      int first = edge(machine, period - 1, -1);
      if (adds) {
        fill(machine, first - 1);
      } else {
        IntStream.range(first, period)
            .forEach(t -> vacate(machine, side < 0 ? t : first + period - 1 - t, side));
      }
    } else {
      fill(machine, period);
    }
  }

  /**
   * Brings a period up to the least load or to that of the slowest speed, from a lot nearby or as a
   * surplus.
   */
  private void fill(WorkingSwitch machine, int period) {
    if (period < 1
        || period > plan.periods
        || !machine.rules.canBeOn(period)
        || machine.machine.operations().isEmpty()) {
      return;
    }
    Operation operation = runningNear(machine, period);
    Item item = operation.item();
    double slow =
        plan.machines[machine.index].kink(
            2,
            period,
            plan.values[plan.setupMinutes(machine.index) + period]
                + (machine.isOn(period - 1) || machine.isOn(period)
                    ? 0
                    : machine.rules.startTime()));
    double load =
        Math.max(machine.rules.minLoad(), machine.mayIdle() || random.nextInt(3) == 0 ? slow : 0)
            - plan.values[plan.use(machine.index) + period];
    double wanted = load / operation.work(operation.stepOn(machine.machine));
    if (wanted <= plan.noise[item.index()]
        || period >= cascade.never(item)
        || operation.isFirm(period)) {
      return;
    }
    int side = random.nextBoolean() ? 1 : -1;
    // Several lots may each give what they have beyond their own least load.
    for (int from = next(item, period, side), left = 1 + random.nextInt(4);
        wanted > plan.noise[item.index()] && !cascade.change.hasFailed();
        from = next(item, from, side), left--) {
      from = from == Cascade.NONE || left == 0 ? cascade.never(item) : from;
      double units =
          cascade.atLeast(
              item,
              from,
              period,
              from == cascade.never(item) || left == 1
                  ? wanted
                  : Math.min(wanted, beyondLeast(machine, operation, from)));
      if (units > plan.noise[item.index()]) {
        cascade.move(item, null, operation, from, period, units);
        if (from < period) {
          cascade.cover(item, from, period, from);
        }
        wanted -= units;
      }
      if (from == cascade.never(item)) {
        return;
      }
    }
  }

  private int next(Item item, int period, int side) {
    return side > 0 ? cascade.lotFrom(item, period + 1) : cascade.lotUpTo(item, period - 1);
  }

  private double beyondLeast(WorkingSwitch machine, Operation operation, int period) {
    return Math.max(0, plan.values[plan.use(machine.index) + period] - machine.rules.minLoad())
        / operation.work(operation.stepOn(machine.machine));
  }

  /**
   * What the machine is set up for then, or else what it makes in the period or next to it, or
   * anything.
   */
  private Operation runningNear(WorkingSwitch machine, int period) {
    WorkingSequence list = plan.sequences[machine.index];
    if (list != null && list.keeps) {
      int node = random.nextBoolean() ? list.lastUpTo(period) : list.firstFrom(period);
      if (list.slot(node) != Changeovers.NONE) {
        return list.operation(node);
      }
    }
    List<Operation> operations = machine.machine.operations();
    int start = random.nextInt(operations.size());
    int near =
        machine.isBusy(period) ? period : machine.isBusy(period + 1) ? period + 1 : period - 1;
    for (int k = 0; k < operations.size(); k++) {
      Operation operation = operations.get((start + k) % operations.size());
      if (plan.values[plan.lot(operation) + near] > 0) {
        return operation;
      }
    }
    return operations.get(start);
  }

  /** Hands each lot of a period to its item's next lots on one side, each as far as it has room. */
  private void vacate(WorkingSwitch machine, int period, int side) {
    for (Operation operation : machine.machine.operations()) {
      Item item = operation.item();
      double each =
          operation.work(operation.stepOn(machine.machine)) * machine.machine.minUnitTime();
      for (int to = period, left = 1 + random.nextInt(6);
          left > 0 && lot(operation, period) > 0 && !cascade.change.hasFailed();
          left--) {
        int next = next(item, to, side);
        boolean isLast = left == 1 || next == Cascade.NONE || next == cascade.never(item);
        to =
            next == Cascade.NONE || (next == cascade.never(item) && to != period)
                ? to == period ? period + 1 : to
                : next;
        double units =
            isLast
                ? lot(operation, period)
                : cascade.atMost(
                    item,
                    period,
                    to,
                    Math.min(lot(operation, period), plan.spareMinutes(machine.index, to) / each));
        move(operation, period, to, units);
      }
    }
    WorkingSequence list = plan.sequences[machine.index];
    for (int slot : list == null ? new int[0] : list.slots(period)) {
      if (list != null
          && list.has(list.node(slot, period))
          && list.lot(list.node(slot, period)) == 0) {
        cascade.change.links.unlink(list, list.node(slot, period));
      }
    }
  }

  private double lot(Operation operation, int period) {
    return plan.values[plan.lot(operation) + period];
  }

  private void move(Operation operation, int from, int to, double units) {
    Item item = operation.item();
    if (to < 1 || to > cascade.never(item) || from >= cascade.never(item)) {
      cascade.change.fail();
    } else if (units > 0) {
      cascade.move(item, operation, operation, from, to, units);
      if (to > from
          && !(to == cascade.never(item)
              ? plan.mayEndShort(item)
              : item.stockCost().mayFallShort())) {
        cascade.cover(item, from, to, from);
      }
    }
  }

  /** Moves every lot of a block by one period, beginning at the edge that leads. */
  private void shift(WorkingSwitch machine, int edge, int side) {
    int last = edge(machine, edge, -side);
    for (int t = edge; t != last - side && !cascade.change.hasFailed(); t -= side) {
      for (Operation operation : machine.machine.operations()) {
        if (lot(operation, t) > 0) {
          move(operation, t, t + side, lot(operation, t));
        }
      }
    }
  }
}
