package io.github.lsms.internal.local;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Uses;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Draws a change around one lot, and keeps it if it costs less than a threshold. */
final class Moves {
  private static final long WORK_PER_CHECK = 20_000;

  final Cascade cascade;
  final SplittableRandom random;
  private final WorkingPlan plan;
  private final Change change;

  /** A change may make room for itself so many times, each by the best of a few lots. */
  private static final int EJECTIONS = 2;

  private static final int EJECTABLE = 3;

  /** One in so many moves on a machine that switches is about the periods in which it works. */
  private static final int SWITCH_EVERY = 6;

  /** What a move reads in the sequences takes about as long as writing so many numbers. */
  private static final int SEQUENCE_WORK = 25;

  private final @Nullable SequenceMoves sequences;
  private final StoreMoves stores;
  private final SwitchMoves switches;
  private long checkedWork;

  Moves(WorkingPlan plan, long seed) {
    this.plan = plan;
    cascade = new Cascade(plan);
    change = cascade.change;
    random = new SplittableRandom(seed);
    stores = new StoreMoves(plan, cascade, random);
    switches = new SwitchMoves(plan, cascade, random);
    sequences = plan.lists.isEmpty() ? null : new SequenceMoves(plan, cascade, random);
  }

  /** The item has a lot in the period. A worse plan is taken with Metropolis's probability. */
  void attempt(Item item, int period, double temperature, Clock clock) {
    checkNowAndThen(clock);
    if (!plan.switched.isEmpty()
        && random.nextInt(SWITCH_EVERY) == 0
        && drawSwitch(anyRunning(item, period), period)) {
      decide(temperature);
      return;
    }
    if (sequences != null) {
      change.addWork(SEQUENCE_WORK);
      Operation operation = anyRunning(item, period);
      double threshold = temperature * random.nextExponential();
      if (operation.isSequenced()
          && sequences.attempt(
              operation,
              period,
              threshold,
              temperature > 0 ? plan.stakes[item.index()] : Double.POSITIVE_INFINITY)) {
        mendAndDecide(threshold);
        return;
      }
    }
    // Each kind of move has its percentage of the draws.
    int kind = random.nextInt(100);

    if (plan.anchors != null && kind % 5 == 4) {
      restore(item, period);
    } else if (kind < 10 && item.choices().get(item.choices().size() - 1).size() > 1) {
      switchMachine(item, period);
    } else if (kind == 10 && item.mayBeLost() && cascade.last == cascade.end) {
      loseOrServe(item, item.arrival(period + random.nextInt(3)));
    } else if (kind < 28) {
      shift(item, period, cascade.lotUpTo(item, period - 1));
    } else if (kind < 60) {
      shift(item, period, near(period));
    } else if (kind < 82) {
      split(item, period);
    } else {
      fit(item, period);
    }
    decide(temperature);
  }

  private void checkNowAndThen(Clock clock) {
    if (change.work() > checkedWork + WORK_PER_CHECK) {
      checkedWork = change.work();
      clock.check();
    }
  }

  /**
   * Returns whether it has drawn a move. That takes time in the machine's products, and gains
   * little where a period has many lots.
   */
  private boolean drawSwitch(Operation operation, int period) {
    WorkingSwitch machine =
        operation.steps() == 0
            ? null
            : plan.switches[operation.machine(random.nextInt(operation.steps()))];
    double lots = machine == null ? 0 : plan.values[machine.lots + period];
    if (machine == null || lots == 0 || lots * lots * random.nextDouble() > 1) {
      return false;
    }
    switches.draw(machine, period);
    return true;
  }

  /** Tries to mend a period in which a machine lacks load, or switches too soon. */
  void attemptOnState(WorkingSwitch machine, int period, Clock clock) {
    checkNowAndThen(clock);
    switches.mend(machine, period);
    decide(0);
  }

  private Operation anyRunning(Item item, int period) {
    List<Operation> choice =
        item.choices().get(item.choices().size() == 1 ? 0 : random.nextInt(item.choices().size()));
    Operation drawn = choice.get(choice.size() == 1 ? 0 : random.nextInt(choice.size()));
    return plan.values[plan.lot(drawn) + period] > 0 ? drawn : cascade.running(choice, period);
  }

  /** Tries a new order for a whole machine, and returns what that would add to the cost. */
  double attemptOrder(WorkingSequence list, long work, Clock clock) {
    if (!requireNonNull(sequences).reorder(list, work, clock)) {
      return Double.POSITIVE_INFINITY;
    }
    cascade.finish();
    double cost = change.cost();
    decide(0);
    return cost;
  }

  /** Tries to bring a run that begins at a node up to its least, or to do without it. */
  void attemptOnRun(WorkingSequence list, int first, Clock clock) {
    if (random.nextInt(3) == 0 || (first == list.head)) {
      requireNonNull(sequences).lengthen(list, first);
      decide(0);
    } else if (list.lot(first) == 0) {
      change.links.unlink(list, first);
      decide(0);
    } else if (cascade.made(list.operation(first).item(), list.period(first)) > 0) {
      attempt(list.operation(first).item(), list.period(first), 0, clock);
    }
  }

  /** Tries to raise a level by so many units. */
  void attemptToFill(Item item, int period, double units) {
    stores.fill(item, period, units);
    decide(0);
  }

  /** Tries to take so many units out of a store. */
  void attemptToDrain(Item item, int period, double units) {
    stores.drain(item, period, units);
    decide(0);
  }

  /** Tries to lose or to serve the demand of any period. */
  void attemptLoss(Item item, double temperature) {
    if (cascade.last == cascade.end) {
      loseOrServe(item, random.nextInt(cascade.first, cascade.end));
      decide(temperature);
    }
  }

  /** Tries to make what is late at the end, or as much of it as brings its machine to a bend. */
  void attemptToCatchUp(Item item, double temperature) {
    int never = cascade.never(item);
    int to = random.nextBoolean() ? cascade.lotUpTo(item, never - 1) : never - Math.abs(near(0));
    if (isOpen(item, to)) {
      double units = -cascade.leastLevel(item, never - 1, never);
      units =
          random.nextBoolean()
              ? cascade.atLeast(item, never, to, units)
              : cascade.atMost(
                  item,
                  never,
                  to,
                  Math.min(units, room(cascade.running(item.choices().get(0), to), to)));
      if (units > 0) {
        cascade.move(item, never, to, units);
        decide(temperature);
      }
    }
  }

  private void decide(double temperature) {
    mendAndDecide(temperature > 0 ? temperature * random.nextExponential() : 0);
  }

  private void mendAndDecide(double threshold) {
    cascade.finish();
    for (int k = 0;
        k < EJECTIONS
            && sequences != null
            && change.cost() > threshold
            && !change.hasFailed()
            && change.links.shortMachine != null;
        k++) {
      WorkingSequence list = change.links.shortMachine;
      change.links.shortMachine = null;
      sequences.lengthen(list, change.links.shortRun);
      cascade.finish();
    }
    for (int k = 0;
        k < EJECTIONS
            && change.overrunMachine != Cascade.NONE
            && !change.hasFailed()
            && change.cost() > 0;
        k++) {
      eject();
    }
    if (change.cost() <= threshold) {

      change.keep();
    } else {
      change.undo();
    }
  }

  /** Makes room on a machine that the change has overrun, by the move that looks cheapest. */
  private void eject() {
    int m = change.overrunMachine;
    int period = change.overrunPeriod;
    change.overrunMachine = Cascade.NONE;
    if (sequences != null
        && plan.excess(m, period) > 0
        && random.nextBoolean()
        && sequences.spread(m, period)) {
      cascade.finish();
      return;
    }
    NumberedMachine machine = plan.network.machines().get(m);
    double load = plan.excess(m, period) / machine.minUnitTime();
    List<Operation> operations = machine.operations();
    int start = random.nextInt(operations.size());
    double least = 0;
    Item best = null;
    int bestPeriod = 0;
    double bestUnits = 0;
    for (int k = 0, tried = 0; k < operations.size() && tried < EJECTABLE && load > 0; k++) {
      Operation operation = operations.get((start + k) % operations.size());
      Item item = operation.item();
      if (plan.values[plan.lot(operation) + period] > 0
          && period <= cascade.last(item)
          && cascade.made(item, period) > 0) {
        tried++;
        int step = operation.stepOn(machine);
        for (int side = 0; side < 2; side++) {
          int to =
              side == 0 ? cascade.lotUpTo(item, period - 1) : cascade.lotFrom(item, period + 1);
          if (isOpen(item, to)) {
            double units = cascade.atLeast(item, period, to, load / operation.work(step));
            units =
                side == 0
                    ? units
                    : cascade.atMost(
                        item, period, to, Math.min(units, cascade.leastLevel(item, period, to)));
            double cost = units > 0 ? cascade.estimate(item, period, to, units) : 0;
            if (cost < least) {
              least = cost;
              best = item;
              bestPeriod = to;
              bestUnits = units;
            }
          }
        }
      }
    }
    if (best != null) {
      cascade.move(best, period, bestPeriod, bestUnits);
      cascade.finish();
    }
  }

  /** Each further period is half as likely. */
  private int near(int period) {
    int distance = 1 + Integer.numberOfTrailingZeros(random.nextInt());
    return random.nextBoolean() ? period + distance : period - distance;
  }

  private boolean isOpen(Item item, int period) {
    return cascade.first <= period
        && period <= cascade.last(item)
        && (period == cascade.never(item) ? plan.mayEndShort(item) : !item.isLocked(period));
  }

  /** Takes this lot or one nearby back to its anchor, at the other's expense. */
  private void restore(Item item, int period) {
    int other = neighbour(item, period);
    if (!isOpen(item, other)) {
      return;
    }
    boolean own = other == cascade.never(item) || random.nextBoolean();
    if (cascade.restore(item, own ? period : other, own ? other : period)
        && !item.stockCost().mayFallShort()) {
      cascade.cover(item, Math.min(period, other), Math.max(period, other), Cascade.NONE);
    }
  }

  private int neighbour(Item item, int period) {
    return switch (random.nextInt(3)) {
      case 0 -> cascade.lotUpTo(item, period - 1);
      case 1 -> cascade.lotFrom(item, period + 1);
      default -> near(period);
    };
  }

  /** Moves a whole lot, and with it the border between that lot and the one before. */
  private void shift(Item item, int from, int to) {
    if (!isOpen(item, to)) {
      return;
    }
    boolean merges = cascade.made(item, to) > 0;
    cascade.move(item, from, to, cascade.made(item, from));
    if (to < from && !merges && to > cascade.first) {
      cascade.release(item, to - 1, to);
    } else if (to > from && !(item.stockCost().mayFallShort() && random.nextInt(3) == 0)) {
      cascade.cover(item, from, to, from);
    }
  }

  /** Makes later what a lot holds for later, or earlier what is late. */
  private void split(Item item, int from) {
    if (from > cascade.first
        && cascade.leastLevel(item, from - 1, from) < -plan.noise[item.index()]) {
      cascade.cover(item, from - 1, from, Cascade.NONE);
      return;
    }
    int next = cascade.lotFrom(item, from + 1);
    int end = next == Cascade.NONE ? cascade.last(item) : next;
    if (end > from) {
      int to = from + 1 + random.nextInt(end - from);
      double units = cascade.atMost(item, from, to, cascade.leastLevel(item, from, to));
      if (units > 0) {
        cascade.move(item, from, to, units);
        cascade.release(item, to, to + 1 < cascade.never(item) ? to + 1 : to);
      }
    }
  }

  /** Moves just what brings a machine to a bend in its cost, in the one period or the other. */
  private void fit(Item item, int from) {
    int to = neighbour(item, from);
    if (!isOpen(item, to)) {
      return;
    }
    List<Operation> choice = item.choices().get(random.nextInt(item.choices().size()));
    Operation operation = cascade.running(choice, from);
    boolean empties = to == cascade.never(item) || random.nextBoolean();
    double units = empties ? -room(operation, from) : room(operation, to);
    if (to > from && !(item.stockCost().mayFallShort() && random.nextBoolean())) {
      double free = cascade.leastLevel(item, from, to);
      empties &= units + item.multiple() + item.minLot() < free;
      units = Math.min(units, free);
    }
    if (units > plan.noise[item.index()]) {
      units =
          empties ? cascade.atLeast(item, from, to, units) : cascade.atMost(item, from, to, units);
      if (units > 0) {
        cascade.move(item, from, to, units);
        if (to > from && !item.stockCost().mayFallShort()) {
          cascade.cover(item, from, to, from);
        }
      }
    }
  }

  /**
   * The units that an operation can add until one of its machines is at a bend; negative beyond it.
   */
  private double room(Operation operation, int period) {
    Uses uses = operation.unitUses();
    if (uses.size() > 0 && (operation.steps() == 0 || random.nextBoolean())) {
      int k = random.nextInt(uses.size());
      return plan.spare(plan.shared(uses.limit(k)), period) / uses.amount(k);
    }
    if (operation.steps() == 0) {
      return 0;
    }
    int step = operation.steps() == 1 ? 0 : random.nextInt(operation.steps());
    int m = operation.machine(step);
    double setups =
        plan.values[plan.setupMinutes(m) + period]
            + (plan.values[plan.lot(operation) + period] > 0
                ? 0
                : setupMinutes(operation, step, period));
    return (anyKink(m, period, setups) - plan.values[plan.use(m) + period]) / operation.work(step);
  }

  /**
   * A load at which a machine's own cost bends, or that is its least, or at which its energy
   * reaches a limit.
   */
  private double anyKink(int m, int period, double setups) {
    MachineCost costs = plan.machines[m];
    WorkingSwitch machine = plan.switches[m];
    if (machine != null && !machine.mayIdle() && random.nextInt(4) == 0) {
      return machine.rules.minLoad();
    }
    Uses uses = costs.kWhUses();
    if (uses.size() > 0 && random.nextInt(3) == 0) {
      int k = random.nextInt(uses.size());
      return costs.loadWith(
          period,
          plan.values[plan.use(m) + period],
          setups,
          plan.spare(plan.shared(uses.limit(k)), period) / uses.amount(k));
    }
    boolean starts = machine != null && !machine.isOn(period) && !machine.isOn(period - 1);
    return costs.kink(
        random.nextInt(3),
        period,
        setups + (machine != null && starts ? machine.rules.startTime() : 0));
  }

  private double setupMinutes(Operation operation, int step, int period) {
    WorkingSequence list = plan.sequences[operation.machine(step)];
    if (list == null) {
      return operation.setupTime(step);
    }
    change.links.price(list, list.node(operation.slot(step), period), Double.POSITIVE_INFINITY);
    return change.links.addedMinutes;
  }

  /** Gives an alternate a lot, or as much of it as fits the one machine or the other. */
  private void switchMachine(Item item, int period) {
    List<Operation> choice = item.choices().get(random.nextInt(item.choices().size()));
    int k = random.nextInt(choice.size());
    Operation from =
        plan.values[plan.lot(choice.get(k)) + period] > 0
            ? choice.get(k)
            : cascade.running(choice, period);
    Operation to = choice.get(random.nextInt(choice.size()));
    double lot = plan.values[plan.lot(from) + period];
    int share = random.nextInt(4);
    double units =
        Math.min(lot, share == 0 ? -room(from, period) : share == 1 ? room(to, period) : lot);
    units = item.multiple() > 0 ? item.multiple() * Math.rint(units / item.multiple()) : units;
    if (from != to && units > plan.noise[item.index()]) {
      change.addToLot(from, period, -units);
      change.addToLot(to, period, units);
    }
  }

  /** Takes up or gives up a period's demand, or as much of it as brings its machine to a bend. */
  private void loseOrServe(Item item, int period) {
    double lost = plan.values[plan.lost(item) + period];
    double more = lost > 0 && random.nextBoolean() ? -lost : item.demand(period) - lost;
    int due = period - item.lead();
    int lot = cascade.lotUpTo(item, due);
    if (lot != Cascade.NONE && random.nextBoolean()) {
      double room = room(cascade.running(item.choices().get(0), lot), lot);
      room = item.multiple() > 0 ? item.multiple() * Math.floor(room / item.multiple()) : room;
      more = Math.max(-lost, Math.min(item.demand(period) - lost, -room));
    }
    if (Math.abs(more) > plan.noise[item.index()]) {
      change.stocks.lose(item, period, more);
      if (more < 0) {
        cascade.cover(item, due, cascade.never(item), Cascade.NONE);
      } else {
        cascade.release(item, due, cascade.never(item));
      }
    }
  }
}
