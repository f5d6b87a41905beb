package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SharedLimit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a working plan keep its limits by putting lots off, period by period from the first. What
 * does not fit a period waits for the next, the least urgent first, and parents wait for their
 * parts.
 *
 * <p>Where all demand may wait or be lost, the result is valid by construction, since a lot that is
 * put off beyond the horizon is never made. Elsewhere it may leave a shortage. The time is about
 * the periods times the operations.
 */
final class Dispatching {
  /**
   * After the gentle rounds, what overfills a store or breaks a rule of switching is never made.
   */
  private static final int GENTLE_ROUNDS = 8;

  private static final int MOST_ROUNDS = 30;

  /**
   * How far a lot can go without harm, by drawing on a target, by keeping those waiting who may
   * wait, and by any means.
   */
  private enum Depth {
    SPARE,
    TARGET,
    WAITING,
    ALL
  }

  private record Candidate(Operation operation, Depth depth, double costPerMinute) {}

  private final WorkingPlan plan;
  private final Cascade cascade;
  private final Postponement postponement;
  private final List<SharedLimit> hardLimits;

  /**
   * By item, about what it costs to be without a unit for a period; infinite if that is not
   * allowed.
   */
  private final double[] urgency;

  /**
   * Those of the deepest parts first, since what they cannot make frees their parents' machines.
   */
  private final List<NumberedMachine> machines;

  Dispatching(WorkingPlan plan) {
    this.plan = plan;
    hardLimits = plan.network.sharedLimits().stream().filter(SharedLimit::isHard).toList();
    cascade = new Cascade(plan);
    postponement = new Postponement(plan, cascade, plan.network.demands());
    urgency = new double[plan.network.items().size()];
    int[] depth = new int[urgency.length];
    for (Item item : plan.network.items()) {
      boolean isSold =
          IntStream.rangeClosed(1, plan.periods).anyMatch(t -> item.due(t) + item.minLevel(t) > 0);
      urgency[item.index()] =
          isSold ? Math.min(item.lostSaleCost(), item.stockCost().backlog()) : 0;
      for (Item.Link parent : item.parents()) {
        urgency[item.index()] =
            Math.max(urgency[item.index()], urgency[parent.item().index()] / parent.units());
        depth[item.index()] = Math.max(depth[item.index()], depth[parent.item().index()] + 1);
      }
    }
    ToDoubleFunction<NumberedMachine> meanDepth =
        machine ->
            machine.operations().stream()
                .mapToInt(operation -> depth[operation.item().index()])
                .average()
                .orElse(0);
    machines =
        plan.network.machines().stream()
            .sorted(Comparator.comparingDouble(meanDepth).reversed())
            .toList();
  }

  /**
   * Lots that are put off for a store or a run leave their parts in store and other machines
   * overrun, so that takes rounds. Lots only ever move later.
   */
  void run(Clock clock) {
    fitMachines(false, clock);
    for (int round = 1;
        round <= MOST_ROUNDS
            && !plan.hasShortage()
            && ((round == 1 && hardLimits.size() < plan.network.sharedLimits().size())
                || breaksALimit());
        round++) {
      for (int t = 1; t <= plan.periods; t++) {
        clock.check();
        for (SharedLimit limit : plan.network.sharedLimits()) {
          empty(limit, t, round > GENTLE_ROUNDS);
        }
      }
      plan.lists.forEach(this::dropShortRuns);
      postponement.run(plan.network.items(), clock);
      fitMachines(round > GENTLE_ROUNDS, clock);
    }
  }

  private boolean breaksALimit() {
    return IntStream.range(0, plan.limits())
        .filter(plan::isRule)
        .anyMatch(
            limit ->
                IntStream.rangeClosed(1, plan.periods).anyMatch(t -> plan.excess(limit, t) > 0));
  }

  /**
   * Puts off lots until the stores keep a limit: first what is above the targets, and then, unless
   * the excess has a price, anything.
   */
  private void empty(SharedLimit limit, int period, boolean forGood) {
    int number = plan.shared(limit.index());
    for (Depth depth : limit.isHard() ? List.of(Depth.SPARE, Depth.ALL) : List.of(Depth.SPARE)) {
      for (int k = 0; k < limit.stores().size() && plan.excess(number, period) > 0; k++) {
        Item item = limit.stores().get(k);
        int last = period - item.lead();
        for (int from = cascade.lotUpTo(item, last);
            from != Cascade.NONE && plan.excess(number, period) > 0;
            from = cascade.lotUpTo(item, from - 1)) {
          int to =
              forGood && depth == Depth.ALL ? cascade.never(item) : cascade.nextOpen(item, last);
          double wanted = plan.excess(number, period) / item.stockUses().of(limit.index());
          double units =
              depth == Depth.SPARE
                  ? cascade.atMost(
                      item,
                      from,
                      to,
                      Math.min(
                          cascade.atLeast(item, from, to, wanted),
                          cascade.leastLevel(item, from, to)))
                  : held(item, period) > plan.noise[item.index()]
                      ? cascade.atLeast(item, from, to, Math.min(wanted, held(item, period)))
                      : 0;
          units =
              units > beyondNeed(item, last) + plan.noise[item.index()]
                  ? cascade.atMost(item, from, to, beyondNeed(item, last))
                  : units;
          if (units > 0 && !tryMove(item, null, from, to, units) && depth == Depth.ALL) {
            tryMove(item, null, from, to, cascade.made(item, from));
          }
        }
      }
    }
  }

  /** What is in a store beyond its minimum. */
  private double held(Item item, int period) {
    return plan.values[plan.level(item) + period]
        + item.stockCost().target(period)
        - item.minLevel(period)
        + (plan.holdsBack(item) ? plan.values[plan.backlog(item) + period] : 0);
  }

  /** Each lot of a run that is too short joins its item's next lot. */
  private void dropShortRuns(WorkingSequence list) {
    for (int t = 1; t <= plan.periods && list.runLimit >= 0; t++) {
      for (int slot : list.slots(t)) {
        int node = list.node(slot, t);
        Operation operation = list.operation(node);
        if (list.has(node) && list.lack(node) > 0) {
          if (list.lot(node) == 0) {
            unlink(list, node);
          } else if (freeLot(operation, t) > 0) {
            tryMove(
                operation.item(),
                operation,
                t,
                cascade.lotFrom(operation.item(), t + 1),
                freeLot(operation, t));
          }
        }
      }
    }
  }

  private void fitMachines(boolean forGood, Clock clock) {
    for (int t = 1; t <= plan.periods; t++) {
      for (NumberedMachine machine : machines) {
        WorkingSwitch states = plan.switches[machine.index()];
        if (states != null && plan.excess(states.limit, t) > 0) {
          putOffBlock(states, t, forGood);
        }
        if (plan.excess(machine.index(), t) > 0) {
          clock.check();
          postponement.runIn(t);
          relieve(machine, machine.index(), t);
        }
      }
      for (SharedLimit limit : hardLimits) {
        int number = plan.shared(limit.index());
        relieve(limit.operations(), number, t, operation -> operation.unitUses().of(limit.index()));
        for (NumberedMachine machine : limit.machines()) {
          relieve(machine, number, t);
        }
      }
      postponement.runIn(t);
    }
    // A block or a changeover may have taken lots from periods that were done already.
    postponement.run(plan.network.items(), clock);
  }

  /** Puts off a machine's lots until a limit that they use is kept. */
  private void relieve(NumberedMachine machine, int limit, int period) {
    relieve(
        machine.operations(),
        limit,
        period,
        operation -> minutesPerUnit(operation, operation.stepOn(machine)));
    WorkingSequence list = plan.sequences[machine.index()];
    if (list != null
        && (limit == machine.index() || machine.kWhUses().of(limit - plan.machines.length) == 0)) {
      dropSetups(list, limit, period);
    }
  }

  /**
   * Puts off some operations' lots until a limit is kept. Only a machine's own minutes, and the
   * limits that each unit uses, can be kept by a part of a lot.
   */
  private void relieve(
      List<Operation> operations, int limit, int period, ToDoubleFunction<Operation> perUnit) {
    if (plan.excess(limit, period) == 0) {
      return;
    }
    for (Candidate next : candidates(operations, period, perUnit)) {
      double excess = plan.excess(limit, period);
      if (excess == 0) {
        return;
      }
      double each =
          limit < plan.machines.length
              ? perUnit.applyAsDouble(next.operation)
              : next.operation.unitUses().of(limit - plan.machines.length);
      putOff(next, period, each > 0 ? excess / each : Double.POSITIVE_INFINITY);
    }
  }

  /**
   * A period that lacks load or starts too soon hands its lots to the next. One that stops too soon
   * takes those of the periods before it, so that the block can grow or join a later one.
   */
  private void putOffBlock(WorkingSwitch machine, int period, boolean forGood) {
    int first = period;
    while (!machine.isBusy(period) && first > 1 && machine.isOn(first - 1)) {
      first--;
    }
    for (int t = first; t <= period && plan.excess(machine.limit, period) + period - t > 0; t++) {
      for (Operation operation : machine.machine.operations()) {
        if (freeLot(operation, t) > 0) {
          tryMove(
              operation.item(),
              operation,
              t,
              forGood
                  ? cascade.never(operation.item())
                  : cascade.nextOpen(operation.item(), Math.max(t, period - 1)),
              freeLot(operation, t));
        }
      }
      WorkingSequence list = plan.sequences[machine.index];
      if (list != null) {
        dropSetups(list, machine.limit, t);
      }
    }
  }

  /**
   * What is left is firm lots and changeovers. An entry that makes nothing goes first, and then the
   * lots that the machine has to change over from.
   */
  private void dropSetups(WorkingSequence list, int limit, int period) {
    for (int node = list.lastUpTo(period);
        node != list.head
            && plan.excess(limit, period) > 0
            && (list.keeps || list.period(node) == period); ) {
      int before = list.previous(node);
      int t = list.period(node);
      Operation operation = list.operation(node);
      if (list.lot(node) == 0) {
        unlink(list, node);
      } else if (t < period && operation.isFirm(t)) {
        return;
      } else if (t < period) {
        tryMove(
            operation.item(),
            operation,
            t,
            cascade.nextOpen(operation.item(), period),
            freeLot(operation, t));
      }
      node = list.has(before) ? before : list.head;
    }
  }

  private void unlink(WorkingSequence list, int node) {
    cascade.change.links.unlink(list, node);
    cascade.keepAsItIs();
  }

  private List<Candidate> candidates(
      List<Operation> operations, int period, ToDoubleFunction<Operation> perUnit) {
    List<Candidate> candidates = new ArrayList<>();
    for (Operation operation : operations) {
      Item item = operation.item();
      if (freeLot(operation, period) > 0) {
        double each = perUnit.applyAsDouble(operation);
        int arrival = item.arrival(period);
        double belowTarget = item.stockCost().slopeBelow(arrival, item.stockCost().target(arrival));
        candidates.add(new Candidate(operation, Depth.SPARE, -item.holdingCost() / each));
        if (item.stockCost().hasTargetAboveMinimum()) {
          candidates.add(new Candidate(operation, Depth.TARGET, belowTarget / each));
        }
        double beyond =
            urgency[item.index()] + (item.stockCost().hasTargetAboveMinimum() ? belowTarget : 0);
        boolean isNeeded = plan.network.explosion().madeBy(item, period) > 0;
        if (isNeeded) {
          candidates.add(new Candidate(operation, Depth.WAITING, beyond / each));
        }
        candidates.add(
            new Candidate(
                operation, Depth.ALL, isNeeded ? Double.POSITIVE_INFINITY : beyond / each));
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::costPerMinute));
    return candidates;
  }

  private static double minutesPerUnit(Operation operation, int step) {
    return operation.work(step) * operation.machines().get(step).minUnitTime();
  }

  private double freeLot(Operation operation, int period) {
    return operation.isFirm(period) || !operation.arrivesInTime(period)
        ? 0
        : Math.min(
            plan.values[plan.lot(operation) + period], cascade.made(operation.item(), period));
  }

  private void putOff(Candidate lot, int period, double wanted) {
    Item item = lot.operation.item();
    double whole = freeLot(lot.operation, period);
    if (whole == 0) {
      return;
    }
    int to = cascade.nextOpen(item, period);
    double units = Math.min(whole, cascade.atLeast(item, period, to, wanted));
    if (lot.depth == Depth.WAITING) {
      units = cascade.atMost(item, period, to, Math.min(units, beyondNeed(item, to - 1)));
    } else if (lot.depth != Depth.ALL) {
      int arrival = item.arrival(period);
      double spare =
          cascade.leastLevel(item, period, to)
              + (lot.depth == Depth.TARGET
                  ? item.stockCost().target(arrival) - item.minLevel(arrival)
                  : 0);
      units = cascade.atMost(item, period, to, Math.min(units, spare));
    }
    if (units > 0 && !tryMove(item, lot.operation, period, to, units) && lot.depth == Depth.ALL) {
      tryMove(item, lot.operation, period, to, whole);
    }
  }

  /** What it makes by a period beyond the needs that can neither wait nor be lost. */
  private double beyondNeed(Item item, int period) {
    double made = 0;
    for (int t = 1; t <= period; t++) {
      made += plan.values[plan.made(item) + t] + item.firm(t);
    }
    return made - plan.network.explosion().madeBy(item, period);
  }

  private boolean tryMove(
      Item item, @Nullable Operation operation, int from, int to, double units) {
    cascade.move(item, operation, null, from, to, units);
    return cascade.keepUnlessFailed();
  }
}
