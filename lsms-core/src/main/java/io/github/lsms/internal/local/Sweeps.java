package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Workers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.SharedLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Passes of trial moves over a working plan: over all its lots, or over those that break a limit.
 */
final class Sweeps {
  /** A number that a move writes counts as this much of a search's work. */
  static final int WORK_PER_NUMBER = 50;

  /** From so many items times periods on, a sweep takes slices of the horizon side by side. */
  private static final int SLICED_CELLS = 10_000;

  private static final int SHORTEST_SLICE = 10;

  /** A broken limit gets about so many tries for each item that can use it. */
  private static final int TRIES = 4;

  /**
   * A lot that is still the earlier plan's is tried in one of so many sweeps, with this share of
   * the heat.
   */
  private static final int OLD_EVERY = 4;

  private static final double OLD_HEAT = 0.1;

  /**
   * A beam gets so many states for each sweep of the cycle before it, until it has failed so often
   * in a row.
   */
  private static final int BEAM_WORK = 4;

  private static final int PATIENT_ORDERS = 4;

  private final WorkingPlan plan;
  private final int[] ordersInVain;
  private final double[] stakes;
  private final long seed;

  /** One for each slice of the horizon. The first also serves the passes over all of it. */
  private final List<Moves> slices = new ArrayList<>();

  private final Moves early;

  /** An item that uses a limit, by its stock or else by its lot of the same period. */
  private record User(Item item, boolean byStock) {}

  /** By limit. */
  private final List<List<User>> users = new ArrayList<>();

  Sweeps(WorkingPlan plan, long seed) {
    ordersInVain = new int[plan.machines.length];
    this.plan = plan;
    stakes = plan.stakes;
    this.seed = seed;
    early = new Moves(plan, 2 + 2 * seed);
    slices.add(early);
    IntStream.range(0, plan.limits()).forEach(limit -> users.add(new ArrayList<>()));
    plan.network.machines().forEach(machine -> addUsers(machine.index(), machine));
    for (SharedLimit limit : plan.network.sharedLimits()) {
      int number = plan.shared(limit.index());
      limit.stores().forEach(item -> users.get(number).add(new User(item, true)));
      limit
          .operations()
          .forEach(operation -> users.get(number).add(new User(operation.item(), false)));
      limit.machines().forEach(machine -> addUsers(number, machine));
    }
  }

  private void addUsers(int limit, NumberedMachine machine) {
    machine
        .operations()
        .forEach(operation -> users.get(limit).add(new User(operation.item(), false)));
  }

  /** The numbers written so far. */
  long work() {
    long sum = 0;
    for (int k = 0; k < slices.size(); k++) {
      sum += slices.get(k).cascade.change.work();
    }
    return sum;
  }

  /** The most slices that a sweep of a plant can have. */
  static int mostSlices(Network network) {
    boolean isSliced =
        network.changeovers().isEmpty()
            && !network.hasSwitching()
            && (long) network.items().size() * network.periods() >= SLICED_CELLS;
    return isSliced ? Math.max(1, network.periods() / SHORTEST_SLICE) : 1;
  }

  /**
   * Tries a move on each lot. The temperature is a share of each item's stake. The slices' borders
   * move from sweep to sweep.
   */
  void all(double temperature, int threads, Clock clock) {
    int periods = plan.periods;
    int count = Math.min(mostSlices(plan.network), Math.max(2, threads));
    if (count == 1) {
      within(early, 1, periods + 1, temperature, clock);
      return;
    }
    while (slices.size() < count) {
      slices.add(new Moves(plan, 3 + 2 * seed + ((slices.size() - 1L) << 32)));
    }
    int shift = early.random.nextInt(-periods / count / 4, periods / count / 4 + 1);
    IntUnaryOperator border =
        k -> k == 0 ? 0 : k == count ? periods + 1 : k * periods / count + shift;
    Workers.run(
        IntStream.range(0, count)
            .<Supplier<Moves>>mapToObj(
                k ->
                    () ->
                        within(
                            slices.get(k),
                            border.applyAsInt(k) + 1,
                            border.applyAsInt(k + 1),
                            temperature,
                            clock))
            .toList(),
        threads,
        clock,
        done -> {});
  }

  private Moves within(Moves moves, int first, int last, double temperature, Clock clock) {
    moves.cascade.confine(first, last);
    long before = moves.cascade.change.work();
    for (Item item : plan.network.items()) {
      for (int t = first, made = plan.made(item);
          t <= Math.min(last, plan.periods) - item.lead();
          t++) {
        if (plan.values[made + t] > 0) {
          boolean isOld =
              plan.anchors != null
                  && Anchors.isSame(plan.anchors.made(item, t), plan.values[made + t]);
          if (!isOld || moves.random.nextInt(OLD_EVERY) == 0) {
            moves.attempt(
                item, t, (isOld ? OLD_HEAT : 1) * temperature * stakes[item.index()], clock);
          }
        }
      }
      if (item.stockCost().mayFallShort() && first == 1 && last > plan.periods) {
        atUrgentShortages(moves, item);
      }
      if (last > plan.periods) {
        boolean endsShort =
            plan.values[plan.level(item) + plan.periods] < -plan.noise[item.index()];
        // An item that is short at the end and may not be is one that the caller plans itself.
        if (item.mayBeLost() && (!endsShort || plan.mayEndShort(item))) {
          moves.attemptLoss(item, temperature * stakes[item.index()]);
        }
        if (plan.mayEndShort(item)
            && plan.values[plan.level(item) + plan.periods] < -plan.noise[item.index()]) {
          moves.attemptToCatchUp(item, temperature * stakes[item.index()]);
        }
      }
    }
    clock.spend(WORK_PER_NUMBER * (double) (moves.cascade.change.work() - before));
    return moves;
  }

  private void atUrgentShortages(Moves moves, Item item) {
    for (int t = 1; t <= plan.periods; t++) {
      double level = plan.values[plan.level(item) + t];
      if (level < -plan.noise[item.index()] && plan.isUrgent(item, t, level)) {
        moves.attemptToFill(item, t, -level);
      }
    }
  }

  /** Tries moves on the lots behind each broken limit, and on the lots that draw on those. */
  void atBrokenLimits(Clock clock) {
    long before = work();
    try {
      aimAtBrokenLimits(clock);
    } finally {
      clock.spend(WORK_PER_NUMBER * (double) (work() - before));
    }
  }

  private void aimAtBrokenLimits(Clock clock) {
    early.cascade.confine(1, plan.periods + 1);
    plan.lists.forEach(list -> atShortRuns(list, clock));
    if (plan.shortagePenalties != null) {
      plan.network.items().forEach(item -> atShortages(item, clock));
    }
    plan.switched.forEach(machine -> atBrokenStates(machine, clock));
    IntStream.range(0, plan.limits())
        .filter(plan::isRule)
        .forEach(limit -> aimAt(limit, TRIES * (users.get(limit).size() + 2), clock));
  }

  /** Tries a few moves on the lots behind each excess that has a price. */
  void atPricedLimits(Clock clock) {
    long before = work();
    early.cascade.confine(1, plan.periods + 1);
    for (SharedLimit limit : plan.network.sharedLimits()) {
      if (!limit.isHard()) {
        aimAt(plan.shared(limit.index()), TRIES, clock);
      }
    }
    clock.spend(WORK_PER_NUMBER * (double) (work() - before));
  }

  private void atBrokenStates(WorkingSwitch machine, Clock clock) {
    for (int t = 1; t <= plan.periods; t++) {
      for (int k = 0; k < TRIES * TRIES && plan.excess(machine.limit, t) > 0; k++) {
        early.attemptOnState(machine, t, clock);
      }
    }
  }

  private void aimAt(int limit, int tries, Clock clock) {
    List<User> items = users.get(limit);
    for (int t = 1; t <= plan.periods && !items.isEmpty(); t++) {
      for (int k = 0; k < tries && plan.excess(limit, t) > 0; k++) {
        User user = items.get(early.random.nextInt(items.size()));
        Item item = user.item();
        int lot =
            !user.byStock()
                ? plan.values[plan.made(item) + t] > 0 ? t : Cascade.NONE
                : early.cascade.lotUpTo(item, t - item.lead());
        if (user.byStock() && early.random.nextBoolean()) {
          early.attemptToDrain(
              item, t, plan.excess(limit, t) / item.stockUses().of(limit - plan.machines.length));
        } else if (lot != Cascade.NONE) {
          attemptAbove(item, lot, clock);
        }
      }
    }
  }

  /**
   * Orders each machine anew, with about the work of so many sweeps. Returns whether the plan
   * changed.
   */
  boolean reorder(int sweeps, Clock clock) {
    boolean changed = false;
    long before = work();
    for (WorkingSequence list : plan.lists) {
      if (list.keeps && ordersInVain[list.index] < PATIENT_ORDERS) {
        double cost =
            early.attemptOrder(
                list, (long) BEAM_WORK * sweeps * list.changeovers.slots() * plan.periods, clock);
        ordersInVain[list.index] = cost <= 0 ? 0 : ordersInVain[list.index] + 1;
        changed |= cost < 0;
      }
    }
    clock.spend(WORK_PER_NUMBER * (double) (work() - before));
    return changed;
  }

  private void atShortRuns(WorkingSequence list, Clock clock) {
    for (int t = 1; t <= plan.periods && list.runLimit >= 0; t++) {
      for (int k = 0; k < TRIES * TRIES && plan.excess(list.runLimit, t) > 0; k++) {
        int node = t == 1 ? list.head : list.firstFrom(t);
        while (list.period(node) <= t && list.lack(node) == 0) {
          node = list.next(node);
        }
        if (list.period(node) <= t) {
          early.attemptOnRun(list, node, clock);
        }
      }
    }
  }

  private void atShortages(Item item, Clock clock) {
    clock.check();
    for (int t = 1; t <= plan.periods; t++) {
      for (int k = 0; k < TRIES * (item.parents().size() + 2) && plan.shortage(item, t) > 0; k++) {
        early.attemptToFill(item, t, plan.shortage(item, t));
      }
    }
  }

  private void attemptAbove(Item start, int lot, Clock clock) {
    Item item = start;
    int period = lot;
    // A deep bill must be climbed to its top now and then, since only there can a need be put off.
    boolean toTheTop = early.random.nextInt(4) == 0;
    while (!item.parents().isEmpty() && (toTheTop || early.random.nextInt(3) == 0)) {
      Item parent = item.parents().get(early.random.nextInt(item.parents().size())).item();
      int next = early.cascade.lotFrom(parent, item.arrival(period));
      if (next == Cascade.NONE || next == early.cascade.never(parent)) {
        break;
      }
      item = parent;
      period = next;
    }
    early.attempt(item, period, 0, clock);
  }
}
