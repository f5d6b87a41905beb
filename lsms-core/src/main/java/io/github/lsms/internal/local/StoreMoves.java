package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Item;
import java.util.SplittableRandom;

/**
 * Draws changes that are aimed at one store: at a level below its floor, or at a limit that its
 * stock exceeds. Each moves about as many units as are amiss.
 */
final class StoreMoves {
  private final WorkingPlan plan;
  private final Cascade cascade;
  private final SplittableRandom random;

  StoreMoves(WorkingPlan plan, Cascade cascade, SplittableRandom random) {
    this.plan = plan;
    this.cascade = cascade;
    this.random = random;
  }

  /** Makes the item sooner, or a parent later, or loses a sale. */
  void fill(Item item, int period, double units) {
    int kind = random.nextInt(item.parents().isEmpty() ? 1 : 3);
    if (item.mayBeLost() && random.nextInt(3) == 0) {
      int due =
          period - Integer.numberOfTrailingZeros(random.nextInt() | 1 << Math.min(30, period - 1));
      cascade.change.stocks.lose(
          item, due, Math.min(units, item.demand(due) - plan.values[plan.lost(item) + due]));
    } else if (kind == 0 && period > item.lead()) {
      bringForward(item, period - item.lead(), units);
    } else if (!item.parents().isEmpty()) {
      Item.Link parent = anyParent(item);
      putOff(parent.item(), period, units / parent.units());
    }
  }

  /** Makes the item later, or a parent sooner. */
  void drain(Item item, int period, double units) {
    if (item.parents().isEmpty() || random.nextBoolean()) {
      putOff(item, period - item.lead(), units);
    } else {
      Item.Link parent = anyParent(item);
      bringForward(parent.item(), period, units / parent.units());
    }
  }

  private Item.Link anyParent(Item item) {
    return item.parents().get(random.nextInt(item.parents().size()));
  }

  /** Moves units from after a period into it, or into one of the periods or lots before. */
  private void bringForward(Item item, int period, double units) {
    int latest = Math.min(period, cascade.never(item) - 1);
    int to =
        random.nextInt(3) == 0
            ? cascade.lotUpTo(item, latest)
            : latest - Integer.numberOfTrailingZeros(random.nextInt()) / 2;
    if (to >= 1 && !item.isLocked(to)) {
      int from = random.nextInt(6) == 0 ? cascade.never(item) : cascade.lotFrom(item, latest + 1);
      cascade.move(item, from, to, cascade.atLeast(item, from, to, share(units)));
      cascade.release(item, to, cascade.never(item));
    }
  }

  /**
   * Moves units from up to a period to after it. While shortages have a penalty, its own is left to
   * a later move.
   */
  private void putOff(Item item, int period, double units) {
    int from = cascade.lotUpTo(item, Math.min(period, cascade.never(item) - 1));
    if (from != Cascade.NONE) {
      int next = cascade.nextOpen(item, period);
      int to =
          random.nextBoolean()
              ? next
              : random.nextInt(4) == 0 ? cascade.never(item) : cascade.lotFrom(item, next);
      double moved =
          random.nextBoolean()
              ? cascade.atLeast(item, from, to, share(units))
              : cascade.atMost(item, from, to, cascade.leastLevel(item, from, to));
      if (moved > 0) {
        cascade.move(item, from, to, moved);
        if (plan.shortagePenalties == null && !item.stockCost().mayFallShort()) {
          cascade.cover(item, from, to, from);
        }
      }
    }
  }

  /** Several lots may have to share the amount. */
  private double share(double units) {
    return random.nextInt(4) == 0 ? units * random.nextDouble(0.1, 1) : units;
  }
}
