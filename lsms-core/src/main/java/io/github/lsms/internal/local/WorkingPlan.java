package io.github.lsms.internal.local;

import io.github.lsms.internal.lagrangian.Prices;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.StockCost;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.network.Uses;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plan that a local search changes. It keeps the lot rules and the floors of the stores, but
 * may exceed a <i>limit</i>: a machine's minutes, a shared limit of the network, the least runs of
 * a machine, or its rules for switching, which are numbered in that order. Each limit has a penalty
 * in each period. Where an excess has a price, the limit is no rule, and that is its penalty.
 *
 * <p>All numbers stand in one array, so that a change is undone by its places. The methods that
 * take no period give the place of a row's period 0.
 */
final class WorkingPlan {
  /** A shortage is urgent if a usual quantity that is missing for a period costs so many stakes. */
  private static final double URGENT = 3000;

  final Network network;
  final int periods;
  final double[] values;
  final MachineCost[] machines;

  /** By machine, for those that have sequences. */
  final @Nullable WorkingSequence[] sequences;

  /** The sequences of just the machines that have them. */
  final List<WorkingSequence> lists = new ArrayList<>();

  /** By machine, for those that switch. */
  final @Nullable WorkingSwitch[] switches;

  /** The states of just those machines. */
  final List<WorkingSwitch> switched = new ArrayList<>();

  /** For each item, a quantity that is only rounding. */
  final double[] noise;

  /** For each item, about what it costs to move a lot by a period. */
  final double[] stakes;

  private final double[] urgentSlopes;

  @Nullable Anchors anchors;

  /**
   * By item and period, the penalty on each unit below the floor, while the search has no plan.
   * Otherwise no change may add to such a shortage.
   */
  double @Nullable [][] shortagePenalties;

  /**
   * The test mode, which hears after each kept or undone change what that claims to have added to
   * the cost and the penalties.
   */
  @Nullable DoubleConsumer audit;

  /** The limits that are not a machine's, which are numbered after those. */
  private final int limits;

  private final double[] room;
  private final double[] penalties;

  /** By limit, a use above which each unit has a further price, and that price. */
  private final double[] peaks;

  private final double[] peakPrices;
  private final int[] backlogRows;
  private final int stride;
  private final int firstItem;
  private final int firstLimit;

  /** Nothing is made yet, so the levels are below their minimums. */
  WorkingPlan(Network network, List<EchelonDemand> demands) {
    this.network = network;

    periods = network.periods();
    stride = periods + 2;
    machines =
        network.machines().stream()
            .map(machine -> new MachineCost(machine, periods))
            .toArray(MachineCost[]::new);
    noise = demands.stream().mapToDouble(demand -> noiseOf(periods * demand.size())).toArray();
    stakes = Annealing.stakes(network, demands);
    urgentSlopes = new double[stakes.length];
    Arrays.setAll(urgentSlopes, i -> URGENT * stakes[i] / demands.get(i).size());
    firstItem = network.operations().size();
    firstLimit = firstItem + 3 * network.items().size();
    int[] runLimits = new int[network.changeovers().size()];
    int next = machines.length + network.sharedLimits().size();
    for (int k = 0; k < runLimits.length; k++) {
      runLimits[k] = WorkingSequence.hasLeastRuns(network.changeovers().get(k)) ? next++ : -1;
    }
    limits =
        next
            + (int)
                network.machines().stream().filter(machine -> machine.switching() != null).count();
    int size = (firstLimit + 2 * limits()) * stride;
    backlogRows = new int[network.items().size()];
    for (Item item : network.items()) {
      if (item.mayHoldBack()) {
        backlogRows[item.index()] = size;
        size += 2 * stride;
      }
    }
    sequences = new WorkingSequence[machines.length];
    for (Changeovers changeovers : network.changeovers()) {
      WorkingSequence list =
          new WorkingSequence(changeovers, periods, size, runLimits[lists.size()], this::lot);
      sequences[list.index] = list;
      lists.add(list);
      size = list.end();
    }
    switches = new WorkingSwitch[machines.length];
    for (NumberedMachine machine : network.machines()) {
      Switching rules = machine.switching();
      if (rules != null) {
        WorkingSwitch states = new WorkingSwitch(machine, rules, periods, size, next++);
        switches[machine.index()] = states;
        switched.add(states);
        size = states.end();
      }
    }
    values = new double[size];
    peaks = new double[limits];
    peakPrices = new double[limits];
    room = new double[limits() * stride];
    penalties = new double[room.length];
    for (SharedLimit limit : network.sharedLimits()) {
      for (int t = 1; t <= periods; t++) {
        room[shared(limit.index()) * stride + t] = limit.amount(t);
      }
    }
    clear();
  }

  /**
   * The rounding that is ignored among so many units. A store may end short by this much, so it is
   * kept within a checker's tolerance wherever the precision of the sums allows that.
   */
  private static double noiseOf(double units) {
    double precision = Noise.ROUNDING * units;
    return Math.min(10 * precision, Math.max(precision, Noise.QUANTITY));
  }

  /** The number here of one of the network's shared limits. */
  int shared(int limit) {
    return machines.length + limit;
  }

  /**
   * From now on the machines, and the limits that several items share, cost just their prices, as
   * if others used them too.
   */
  void payOnly(Prices prices) {
    Stream.of(machines).forEach(machine -> machine.prices = prices);
    for (SharedLimit limit : network.sharedLimits()) {
      for (int t = 1; t <= periods && limit.stores().size() + limit.operations().size() > 1; t++) {
        room[shared(limit.index()) * stride + t] = 0;
        setPenalty(shared(limit.index()), t, prices.perUse(limit, t));
      }
    }
  }

  /** Takes back every lot and every lost sale. */
  void clear() {
    Arrays.fill(values, 0);
    for (WorkingSequence list : lists) {
      list.clear(values);
      if (list.changeovers.openingRun() > 0) {
        values[list.lackPlace(list.head)] = 1;
        values[use(list.runLimit) + 1] = 1;
      }
    }
    network.items().forEach(this::openStore);
    for (int t = 1; t <= periods; t++) {
      for (int m = 0; m < machines.length; m++) {
        openUses(machines[m].kWhUses(), t, switches[m] == null ? machines[m].kWh(t, 0, 0) : 0);
      }
    }
    if (!switched.isEmpty()) {
      openStates();
    }
  }

  /** A machine may have to stay on though it has no lot. */
  private void openStates() {
    DoubleConsumer listening = audit;
    audit = null;
    Change change = new Change(this);
    for (WorkingSwitch machine : switched) {
      machine.clear(values);
      change.states.touch(machine, 1);
    }
    change.keep();
    audit = listening;
  }

  private void openStore(Item item) {
    StockCost cost = item.stockCost();
    double net = item.opening();
    for (int t = 1; t <= periods; t++) {
      net += item.receipts(t) - item.due(t);
      values[level(item) + t] = net - cost.target(t);
      if (holdsBack(item)) {
        values[ordered(item) + t] = values[ordered(item) + t - 1] + item.due(t);
      }
    }
    for (int t = periods; t >= 1; t--) {
      double level = values[level(item) + t];
      double owed = holdsBack(item) ? backlogHoldingBack(item, t, level) : 0;
      if (holdsBack(item)) {
        values[backlog(item) + t] = owed;
      }
      openUses(item.stockUses(), t, cost.stock(t, level + cost.target(t), owed));
    }
  }

  private void openUses(Uses uses, int period, double units) {
    for (int k = 0; k < uses.size(); k++) {
      values[use(shared(uses.limit(k))) + period] += uses.amount(k) * units;
    }
  }

  int lot(Operation operation) {
    return operation.index() * stride;
  }

  /** The item's whole quantity, beyond what firm lots force. */
  int made(Item item) {
    return (firstItem + 3 * item.index()) * stride;
  }

  /** The store's net stock above its target. It is negative where the item falls short. */
  int level(Item item) {
    return made(item) + stride;
  }

  /** The level by the period of the lots that arrive then. */
  int ahead(Item item) {
    return level(item) + item.lead();
  }

  int lost(Item item) {
    return made(item) + 2 * stride;
  }

  /** Whether the item has the rows {@link #backlog} and {@link #ordered}. */
  boolean holdsBack(Item item) {
    return backlogRows[item.index()] > 0;
  }

  int backlog(Item item) {
    return backlogRows[item.index()];
  }

  /** The demand so far that is not lost. */
  int ordered(Item item) {
    return backlog(item) + stride;
  }

  int limits() {
    return limits;
  }

  /** A machine's load, or what is used of another limit. */
  int use(int limit) {
    return (firstLimit + 2 * limit) * stride;
  }

  int setupMinutes(int machine) {
    return use(machine) + stride;
  }

  /** What a machine has left at full speed and with all overtime; negative if it is overrun. */
  double spareMinutes(int machine, int period) {
    return -machines[machine].lacking(
        period, values[use(machine) + period], values[setupMinutes(machine) + period]);
  }

  double penalty(int limit, int period) {
    return penalties[limit * stride + period];
  }

  void setPenalty(int limit, int period, double penalty) {
    penalties[limit * stride + period] = penalty;
  }

  void setRoom(int limit, int period, double amount) {
    room[limit * stride + period] = amount;
  }

  /** What is left of a limit that is not a machine's; negative if it is exceeded. */
  double spare(int limit, int period) {
    return room[limit * stride + period] - values[use(limit) + period];
  }

  void setPeak(int limit, double use, double price) {
    peaks[limit] = use;
    peakPrices[limit] = price;
  }

  /** Whether a valid plan must keep a limit. */
  boolean isRule(int limit) {
    int shared = limit - machines.length;
    return shared < 0
        || shared >= network.sharedLimits().size()
        || network.sharedLimits().get(shared).isHard();
  }

  /** What a use of a limit that is not a machine's adds to the cost and the penalties. */
  double charge(int limit, int period, double used) {
    return penalty(limit, period) * excess(limit, period, used)
        + (used > peaks[limit] ? peakPrices[limit] * (used - peaks[limit]) : 0);
  }

  /** By how much a use of a limit that is not a machine's exceeds it, or 0. */
  double excess(int limit, int period, double used) {
    double most = room[limit * stride + period];
    return used - most > Noise.COST * (1 + most) ? used - most : 0;
  }

  /** By how much the plan exceeds any limit, or 0. */
  double excess(int limit, int period) {
    double used = values[use(limit) + period];
    return limit < machines.length
        ? machines[limit].overrun(period, used, values[setupMinutes(limit) + period])
        : excess(limit, period, used);
  }

  boolean mayEndShort(Item item) {
    return item.stockCost().mayFallShort(periods);
  }

  /**
   * The lowest level that keeps the rules. Customers can wait for no more than they have ordered.
   */
  double floor(Item item, int period) {
    StockCost cost = item.stockCost();
    double mostOwed =
        cost.backlog(period) == Double.POSITIVE_INFINITY
            ? 0
            : holdsBack(item) ? values[ordered(item) + period] : Double.POSITIVE_INFINITY;
    return cost.minimum(period) - cost.target(period) - mostOwed;
  }

  /**
   * Whether falling below a level costs so much that it is nearly a broken rule, as it is for a
   * priority or a concession.
   */
  boolean isUrgent(Item item, int period, double level) {
    StockCost cost = item.stockCost();
    return cost.mayFallShort(period)
        && cost.slopeBelow(period, cost.target(period) + level) > urgentSlopes[item.index()];
  }

  /** How far a level lies below its floor, or 0. */
  double shortage(Item item, int period) {
    double lacking = floor(item, period) - values[level(item) + period];
    return lacking > noise[item.index()] ? lacking : 0;
  }

  /** Whether any level lies below its floor. */
  boolean hasShortage() {
    return network.items().stream()
        .anyMatch(item -> IntStream.rangeClosed(1, periods).anyMatch(t -> shortage(item, t) > 0));
  }

  /** The backlog at a level, if no unit is held back. */
  double leastBacklog(Item item, int period, double level) {
    double owed = item.stockCost().minimum(period) - item.stockCost().target(period) - level;
    return owed > noise[item.index()] ? owed : 0;
  }

  /**
   * The backlog at a level, given that of the next period, which can have grown only by that
   * period's demand.
   */
  double backlogHoldingBack(Item item, int period, double level) {
    double owed = leastBacklog(item, period, level);
    double later =
        period == periods
            ? 0
            : values[backlog(item) + period + 1]
                - item.demand(period + 1)
                + values[lost(item) + period + 1];
    return later > owed + noise[item.index()] ? later : owed;
  }

  Schedule schedule() {
    return schedule(network);
  }

  /** Its lots, as those of a network with the same numbers. */
  Schedule schedule(Network whole) {
    Schedule schedule = new Schedule(whole);
    for (Operation operation : network.operations()) {
      for (int t = 1; t <= periods; t++) {
        schedule.setLot(operation, t, values[lot(operation) + t]);
      }
    }
    for (Item item : network.items()) {
      for (int t = 1; t <= periods && item.mayBeLost(); t++) {
        schedule.setLost(item, t, values[lost(item) + t]);
      }
    }
    for (WorkingSequence list : lists) {
      for (int t = 1; t <= periods; t++) {
        schedule.setSequence(list.changeovers, t, list.slots(t));
      }
    }
    switched.forEach(
        machine -> schedule.setStates(whole.machines().get(machine.index), machine::isOn));
    return schedule;
  }
}
