package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import java.util.Comparator;
import java.util.List;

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
        remove(item, t, 1);
      }
    }
  }

  /** Removes one period's shortages, and changes no lot before that period. */
  void runIn(int period) {
    List<Item> items = plan.network.items();
    for (int i = items.size() - 1; i >= 0; i--) {
      remove(items.get(i), period, period);
    }
  }

  /** Puts off only the lots from the earliest period on. */
  private void remove(Item item, int period, int earliest) {
    if (plan.shortage(item, period) == 0) {
      return;
    }
    for (Item.Link parent : item.parents()) {
      if (plan.shortage(item, period) > 0) {
        putOff(parent, item, period, earliest, ahead(parent.item(), period));
      }
    }
    // Where customers may wait, they have given up all that they can already.
    boolean loses = item.mayBeLost() && Double.isInfinite(item.stockCost().backlog(period));
    for (int t = period; t >= 1 && loses && plan.shortage(item, period) > 0; t--) {
      double more =
          Math.min(plan.shortage(item, period), item.demand(t) - plan.values[plan.lost(item) + t]);
      cascade.change.stocks.lose(item, t, more);
      cascade.keepAsItIs();
    }
    // The cheapest to keep is taken to be the cheapest to miss.
    item.parents().stream()
        .sorted(
            Comparator.<Item.Link, Boolean>comparing(
                    link -> demands.get(link.item().index()).isFirm())
                .thenComparingDouble(link -> link.item().holdingCost() / link.units()))
        .forEach(parent -> putOff(parent, item, period, earliest, Double.POSITIVE_INFINITY));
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
  private void putOff(Item.Link link, Item part, int period, int earliest, double most) {
    Item parent = link.item();
    int to = cascade.nextOpen(parent, period);
    double left = most;
    for (int from = cascade.lotUpTo(parent, to - 1);
        from >= earliest && left > plan.noise[parent.index()] && plan.shortage(part, period) > 0;
        from = cascade.lotUpTo(parent, from - 1)) {
      double units =
          cascade.atLeast(
              parent, from, to, Math.min(left, plan.shortage(part, period) / link.units()));
      cascade.move(parent, from, to, units);
      if (!cascade.keepUnlessFailed()) {
        // A part of a lot may leave an alternate below its least.
        units = cascade.made(parent, from);
        cascade.move(parent, from, to, units);
        cascade.keepUnlessFailed();
      }
      left -= units;
    }
  }
}
