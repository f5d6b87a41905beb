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

/**
 * Makes a working plan fit its machines by putting lots off, period by period from the first. What
 * does not fit a period waits for the next, the least urgent first, and parents wait for their
 * parts.
 *
 * <p>Where all demand may wait or be lost, the result is valid by construction, since a lot that is
 * put off beyond the horizon is never made. Elsewhere it may leave a shortage. The time is about
 * the periods times the operations.
 */
final class Dispatching {
  /**
   * How far a lot can go without harm, by drawing on a target, and by keeping customers or parents
   * waiting.
   */
  private enum Depth {
    SPARE,
    TARGET,
    ALL
  }

  private record Candidate(Operation operation, int step, Depth depth, double costPerMinute) {}

  private final WorkingPlan plan;
  private final Cascade cascade;
  private final Postponement postponement;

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

  void run(Clock clock) {
    for (int t = 1; t <= plan.periods; t++) {
      for (NumberedMachine machine : machines) {
        if (plan.excess(machine.index(), t) > 0) {
          clock.check();
          postponement.runIn(t);
          relieve(machine, machine.index(), t);
        }
      }
      for (SharedLimit limit : plan.network.sharedLimits()) {
        for (NumberedMachine machine : limit.meters()) {
          relieve(machine, plan.shared(limit.index()), t);
        }
      }
      postponement.runIn(t);
    }
  }

  /** Puts off a machine's lots until a limit that they use is kept. */
  private void relieve(NumberedMachine machine, int limit, int period) {
    if (plan.excess(limit, period) == 0) {
      return;
    }
    for (Candidate next : candidates(machine, period)) {
      double excess = plan.excess(limit, period);
      if (excess == 0) {
        return;
      }
      double wanted =
          limit == machine.index()
              ? excess / minutesPerUnit(next.operation, next.step)
              : Double.POSITIVE_INFINITY;
      putOff(next, period, wanted);
    }
  }

  private List<Candidate> candidates(NumberedMachine machine, int period) {
    List<Candidate> candidates = new ArrayList<>();
    for (Operation operation : machine.operations()) {
      Item item = operation.item();
      if (freeLot(operation, period) > 0) {
        int step = operation.stepOn(machine);
        int arrival = item.arrival(period);
        double belowTarget = item.stockCost().slopeBelow(arrival, item.stockCost().target(arrival));
        candidates.add(
            new Candidate(
                operation,
                step,
                Depth.SPARE,
                -item.holdingCost() / minutesPerUnit(operation, step)));
        if (item.stockCost().hasTargetAboveMinimum()) {
          candidates.add(
              new Candidate(
                  operation, step, Depth.TARGET, belowTarget / minutesPerUnit(operation, step)));
        }
        double beyond =
            urgency[item.index()] + (item.stockCost().hasTargetAboveMinimum() ? belowTarget : 0);
        candidates.add(
            new Candidate(operation, step, Depth.ALL, beyond / minutesPerUnit(operation, step)));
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
    if (lot.depth != Depth.ALL) {
      int arrival = item.arrival(period);
      double spare =
          cascade.leastLevel(item, period, to)
              + (lot.depth == Depth.TARGET
                  ? item.stockCost().target(arrival) - item.minLevel(arrival)
                  : 0);
      units = cascade.atMost(item, period, to, Math.min(units, spare));
    }
    if (units > 0 && !tryMove(lot.operation, period, to, units) && lot.depth == Depth.ALL) {
      tryMove(lot.operation, period, to, whole);
    }
  }

  private boolean tryMove(Operation operation, int from, int to, double units) {
    cascade.move(operation.item(), operation, null, from, to, units);
    return cascade.keepUnlessFailed();
  }
}
