package io.github.lsms.internal.local;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Change} that is in the machines' sequences. A new lot takes the place that
 * looks cheapest. A run may fall short of its least, at a penalty that is worked out when the cost
 * is next asked for.
 */
final class Relinking {
  private final WorkingPlan plan;
  private final Change change;

  /** Pairs of a machine and a node, whose runs have changed. */
  private int[] touched = new int[64];

  private int count;

  /** The machine whose list the caller links itself, if any. */
  @Nullable WorkingSequence byHand;

  /** The last run that this change has made shorter than its least, by its first node. */
  @Nullable WorkingSequence shortMachine;

  int shortRun;

  /** For a caller who sees to them itself. */
  boolean ignoresLeastRuns;

  /** What the last place that was looked for adds. */
  private double addedCost;

  double addedMinutes;

  Relinking(WorkingPlan plan, Change change) {
    this.plan = plan;
    this.change = change;
  }

  /** Hears of a lot that has changed. */
  void follow(WorkingSequence list, int node) {
    if (list == byHand) {
      touch(list, node);
    } else if (list.lot(node) > 0 && !list.has(node)) {
      link(list, node, cheapestPlace(list, node, node, list.lot(node), -1));
    } else if (list.lot(node) == 0 && list.has(node) && !setsUpEarly(list, node)) {
      remove(list, node);
    } else {
      touch(list, node);
    }
  }

  /** Whether an empty entry takes a changeover that the rest of its run has no time for. */
  private boolean setsUpEarly(WorkingSequence list, int node) {
    int next = list.next(node);
    double minutes = list.minutes(list.previous(node), node);
    return minutes > 0
        && list.continues(node, next)
        && plan.spareMinutes(list.index, list.period(next)) < minutes;
  }

  /** Takes an early setup for the node along, if it was the whole run. */
  private void remove(WorkingSequence list, int node) {
    int before = list.previous(node);
    unlink(list, node);
    if (before != list.head
        && list.continues(before, node)
        && list.lot(before) == 0
        && !list.continues(before, list.next(before))) {
      remove(list, before);
    }
  }

  /**
   * About what a lot's coming or going would add. The minutes are left in {@link #addedMinutes}.
   */
  double price(WorkingSequence list, int node, double lot) {
    addedMinutes = 0;
    if (lot > 0 && !list.has(node)) {
      cheapestPlace(list, node, node, lot, -1);
      return addedCost;
    }
    if (lot > 0 || !list.has(node)) {
      return 0;
    }
    int before = list.previous(node);
    int after = list.next(node);
    addedMinutes =
        list.minutes(before, after) - list.minutes(before, node) - list.minutes(node, after);
    return list.cost(before, after) - list.cost(before, node) - list.cost(node, after);
  }

  /**
   * The node after which a chain of nodes that is not in the list fits best into its period. One
   * place may be banned.
   */
  int cheapestPlace(WorkingSequence list, int first, int last, double lot, int banned) {
    int period = list.period(first);
    double perMinute =
        plan.penalty(list.index, period) * (plan.spareMinutes(list.index, period) > 0 ? 0.1 : 1);
    double least = list.runLimit < 0 || ignoresLeastRuns ? 0 : list.leastRun(first);
    double alone =
        lot < least ? plan.penalty(list.runLimit, period) * WorkingSequence.lackOf(lot, least) : 0;
    double ideal =
        list.changeovers.leastCost(list.slot(first), period)
            + perMinute * list.changeovers.leastMinutes(list.slot(first))
            + alone;
    int end = list.lastUpTo(period);
    int best = banned;
    double lowest = Double.POSITIVE_INFINITY;
    int tried = 1;
    // Once a place is as good as the cheapest way in, only the last can do better, by joining the
    // next period's run.
    for (int before = list.previous(list.firstFrom(period));
        ;
        before = lowest <= ideal ? end : list.next(before), tried++) {
      int after = list.next(before);
      double cost =
          list.cost(before, first)
              + list.cost(last, after)
              - list.cost(before, after)
              + (alone == 0 || list.continues(before, first) || list.continues(last, after)
                  ? 0
                  : alone);
      if (before != banned && cost <= lowest) {
        double minutes =
            list.minutes(before, first) + list.minutes(last, after) - list.minutes(before, after);
        if (cost + perMinute * minutes < lowest) {
          lowest = cost + perMinute * minutes;
          best = before;
          addedCost = cost;
          addedMinutes = minutes;
        }
      }
      if (before == end) {
        change.addWork(tried / 2);
        return best;
      }
    }
  }

  void link(WorkingSequence list, int node, int before) {
    int after = list.next(before);
    join(list, before, node);
    join(list, node, after);
    if (list.period(before) != list.period(node)) {
      change.set(list.firstPlace(list.period(node)), node);
    }
    pay(list, before, node, after, 1);
    touch(list, node);
  }

  void unlink(WorkingSequence list, int node) {
    int before = list.previous(node);
    int after = list.next(node);
    join(list, before, after);
    change.set(list.nextPlace(node), WorkingSequence.ABSENT);
    if (list.period(before) != list.period(node)) {
      change.set(
          list.firstPlace(list.period(node)),
          list.period(after) == list.period(node) ? after : WorkingSequence.ABSENT);
    }
    pay(list, before, node, after, -1);
    setLack(list, node, 0);
  }

  private void join(WorkingSequence list, int before, int after) {
    change.set(list.nextPlace(before), after);
    change.set(list.previousPlace(after), before);
  }

  private void pay(WorkingSequence list, int before, int node, int after, int sign) {
    change.addCost(
        sign * (list.cost(before, node) + list.cost(node, after) - list.cost(before, after)));
    double own = sign * list.minutes(before, node);
    double next = sign * (list.minutes(node, after) - list.minutes(before, after));
    if (list.period(after) == list.period(node)) {
      change.addSetupMinutes(list.index, list.period(node), own + next);
    } else {
      change.addSetupMinutes(list.index, list.period(after), next);
      change.addSetupMinutes(list.index, list.period(node), own);
    }
    change.addChangeovers(list.index, list.period(node), sign * list.count(before, node));
    change.addChangeovers(
        list.index,
        list.period(after),
        sign * (list.count(node, after) - list.count(before, after)));
    touch(list, before);
    touch(list, after);
  }

  void touch(WorkingSequence list, int node) {
    if (list.runLimit >= 0 && node != list.tail) {
      if (count == touched.length) {
        touched = Arrays.copyOf(touched, 2 * count);
      }
      touched[count++] = list.index;
      touched[count++] = node;
    }
  }

  /** Brings the penalties of the touched runs up to date. */
  void settle() {
    int doneMachine = -1;
    int doneFrom = 0;
    int doneTo = 0;
    for (int k = 0; k < count; k += 2) {
      WorkingSequence list = requireNonNull(plan.sequences[touched[k]]);
      int first = touched[k + 1];
      boolean done =
          list.index == doneMachine
              && list.slot(first) == list.slot(doneFrom)
              && doneFrom <= first
              && first <= doneTo;
      if (list.has(first) && !done) {
        while (first != list.head && list.continues(list.previous(first), first)) {
          first = list.previous(first);
        }
        doneMachine = list.index;
        doneFrom = first;
        doneTo = settle(list, first);
      }
    }
    count = 0;
  }

  /** Returns the run's last node. */
  private int settle(WorkingSequence list, int first) {
    double made = list.lot(first);
    int last = first;
    while (list.continues(last, list.next(last))) {
      last = list.next(last);
      made += list.lot(last);
      setLack(list, last, 0);
    }
    double least = list.leastRun(first);
    double lack = made < least * (1 - 10 * Noise.COST) ? WorkingSequence.lackOf(made, least) : 0;
    if (lack > list.lack(first)) {
      shortMachine = list;
      shortRun = first;
    }
    setLack(list, first, lack);
    return last;
  }

  private void setLack(WorkingSequence list, int node, double lack) {
    double old = list.lack(node);
    if (lack != old) {
      change.set(list.lackPlace(node), lack);
      change.addToLimit(list.runLimit, Math.max(1, list.period(node)), lack - old);
    }
  }

  void forget() {
    count = 0;
    shortMachine = null;
  }
}
