package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.StockCost;

/**
 * The part of a {@link Change} that is in the stores: their levels, backlogs and lost sales, with
 * what those cost.
 *
 * <p>An item that may not fall short of its target relies on the {@link Cascade} to cover each
 * shortage. Any other item pays for its shortage here, and a change is refused if it leaves more
 * levels below their floors. While the search has no plan, every item pays a penalty for that
 * instead.
 */
final class Restocking {
  private final WorkingPlan plan;
  private final Change change;
  private final double[] values;

  /** How many more levels the change leaves below their floors. */
  private int newShortages;

  Restocking(WorkingPlan plan, Change change) {
    this.plan = plan;
    this.change = change;
    values = plan.values;
  }

  boolean breaksAFloor() {
    return newShortages > 0;
  }

  void forget() {
    newShortages = 0;
  }

  /** Changes a store's level from one period up to, but not including, another. */
  void add(Item item, int from, int to, double more) {
    if (plan.holdsBack(item)) {
      addHoldingBack(item, from, to, more);
    } else if (!item.stockCost().isLinear() || plan.shortagePenalties != null) {
      for (int t = from, level = plan.level(item); t < to; t++) {
        double old = values[level + t];
        set(
            item,
            t,
            plan.leastBacklog(item, t, old),
            old + more,
            plan.leastBacklog(item, t, old + more));
      }
    } else {
      addCovered(item, from, to, more);
    }
  }

  private void addCovered(Item item, int from, int to, double more) {
    boolean isLimited = item.stockUses().size() > 0;
    for (int t = from, level = plan.level(item); t < to; t++) {
      double old = values[level + t];
      double next = old + more;
      change.set(level + t, next);
      if (isLimited) {
        change.addToLimits(item.stockUses(), t, (next > 0 ? next : 0) - (old > 0 ? old : 0));
      }
    }
    change.addCost(item.holdingCost() * more * (to - from));
  }

  /**
   * A backlog can reach back beyond the periods whose levels change, but not beyond those of this
   * thread.
   */
  private void addHoldingBack(Item item, int from, int to, double more) {
    int level = plan.level(item);
    int backlog = plan.backlog(item);
    for (int t = to - 1; t >= 1; t--) {
      double old = values[backlog + t];
      double next = values[level + t] + (t >= from ? more : 0);
      double owed = plan.backlogHoldingBack(item, t, next);
      if (t < from && owed == old) {
        return;
      } else if (t < change.first) {
        change.fail();
        return;
      }
      set(item, t, old, next, owed);
      change.set(backlog + t, owed);
    }
  }

  private void set(Item item, int t, double oldOwed, double next, double owed) {
    StockCost cost = item.stockCost();
    int place = plan.level(item) + t;
    double oldNet = values[place] + cost.target(t);
    double net = next + cost.target(t);
    noteShortage(item, t, values[place], -1);
    noteShortage(item, t, next, 1);
    change.set(place, next);
    change.addCost(cost.of(t, net, owed) - cost.of(t, oldNet, oldOwed));
    if (item.stockUses().size() > 0) {
      change.addToLimits(
          item.stockUses(), t, cost.stock(t, net, owed) - cost.stock(t, oldNet, oldOwed));
    }
  }

  private void noteShortage(Item item, int period, double level, int sign) {
    if (plan.shortagePenalties != null) {
      change.addCost(sign * penalty(item, period, level));
    } else if (level < plan.floor(item, period) - plan.noise[item.index()]) {
      newShortages += sign;
    }
  }

  private double penalty(Item item, int period, double level) {
    double[][] penalties = plan.shortagePenalties;
    double lacking = penalties == null ? 0 : plan.floor(item, period) - level;
    return penalties != null && lacking > plan.noise[item.index()]
        ? penalties[item.index()][period] * lacking
        : 0;
  }

  /** Loses more of a period's demand, which raises the level from then on. */
  void lose(Item item, int period, double more) {
    double lost = values[plan.lost(item) + period] + more;
    change.set(plan.lost(item) + period, lost <= plan.noise[item.index()] ? 0 : lost);
    change.addCost(more * item.lostSaleCost());
    for (int t = period; t <= plan.periods && plan.holdsBack(item); t++) {
      double level = values[plan.level(item) + t];
      noteShortage(item, t, level, -1);
      change.set(plan.ordered(item) + t, values[plan.ordered(item) + t] - more);
      noteShortage(item, t, level, 1);
    }
    add(item, period, plan.periods + 1, more);
  }

  /** About what a change of level would add to the store's own cost. */
  double price(Item item, int from, int to, double more) {
    StockCost cost = item.stockCost();
    if (cost.isLinear() && plan.shortagePenalties == null) {
      return cost.holding() * more * (to - from);
    }
    double sum = 0;
    for (int t = from, level = plan.level(item); t < to; t++) {
      double old = values[level + t];
      sum +=
          cost.of(t, old + more + cost.target(t), plan.leastBacklog(item, t, old + more))
              - cost.of(t, old + cost.target(t), plan.leastBacklog(item, t, old))
              + penalty(item, t, old + more)
              - penalty(item, t, old);
    }
    return sum;
  }
}
