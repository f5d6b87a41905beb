package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes the shortages that an item's own lots come too late for, because of a lead time or firm
 * lots. From the bottom of the bill up, parents' lots are put off until the part is there. The
 * shortage so climbs to a parent that was early, or to a customer who can wait or be lost.
 */
final class Postponement {
  private final WorkingPlan plan;
  private final Cascade cascade;
  private final List<EchelonDemand> demands;

  Postponement(WorkingPlan plan, Cascade cascade, List<EchelonDemand> demands) {
    this.plan = plan;
    this.cascade = cascade;
    this.demands = demands;
  }

  /** The items stand before their parts. A shortage that nothing removes stays. */
  void run(List<Item> items, Clock clock) {
    for (int i = items.size() - 1; i >= 0; i--) {
      clock.check();
      Item item = items.get(i);
      for (int t = 1; t <= plan.periods; t++) {
        boolean waits = WorkingPlan.mayBeLate(item) && Double.isFinite(item.backlogCost(t));
        if (!waits && shortage(item, t) > 0) {
          remove(item, t);
          cascade.keepAsItIs();
        }
      }
    }
  }

  private double shortage(Item item, int period) {
    double level = plan.values[plan.level(item) + period];
    return level < -plan.noise[item.index()] ? -level : 0;
  }

  private void remove(Item item, int period) {
    for (Item.Link parent : item.parents()) {
      if (shortage(item, period) > 0) {
        putOff(parent, item, period, ahead(parent.item(), period));
      }
    }
    if (Double.isFinite(item.backlogCost(period))) {
      // A component's own customers wait, which the moves then take as given.
      double due =
          IntStream.rangeClosed(1, period)
              .mapToDouble(t -> item.due(t) - plan.values[plan.lost(item) + t])
              .sum();
      cascade.change.addToLevels(item, period, period + 1, Math.min(due, shortage(item, period)));
    }
    for (int t = period; t >= 1 && item.mayBeLost() && shortage(item, period) > 0; t--) {
      double more =
          Math.min(shortage(item, period), item.demand(t) - plan.values[plan.lost(item) + t]);
      cascade.change.addToLost(item, t, more);
      cascade.change.addToLevels(item, t, cascade.end, more);
    }
    // The cheapest to keep is taken to be the cheapest to miss.
    item.parents().stream()
        .sorted(
            Comparator.<Item.Link, Boolean>comparing(
                    link -> demands.get(link.item().index()).isFirm())
                .thenComparingDouble(link -> link.item().holdingCost() / link.units()))
        .forEach(parent -> putOff(parent, item, period, Double.POSITIVE_INFINITY));
  }

  /** What it has made beyond the need of a plan that makes everything just in time. */
  private double ahead(Item item, int period) {
    double made = 0;
    for (int t = 1; t <= period; t++) {
      made += plan.values[plan.made(item) + t] + item.firm(t);
    }
    return made - demands.get(item.index()).madeBy(period);
  }

  /** Moves about so many units at most of a parent's lots to after a period. */
  private void putOff(Item.Link link, Item part, int period, double most) {
    Item parent = link.item();
    int to = Math.min(period + 1, cascade.never(parent));
    while (to < cascade.never(parent) && parent.isLocked(to)) {
      to++;
    }
    double left = most;
    for (int from = cascade.lotUpTo(parent, to - 1);
        from != Cascade.NONE && left > plan.noise[parent.index()] && shortage(part, period) > 0;
        from = cascade.lotUpTo(parent, from - 1)) {
      double units =
          cascade.atLeast(parent, from, to, Math.min(left, shortage(part, period) / link.units()));
      cascade.move(parent, from, to, units);
      left -= units;
    }
  }
}
