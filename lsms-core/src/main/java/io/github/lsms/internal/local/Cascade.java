package io.github.lsms.internal.local;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Noise;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves units of an item to another period, and lets its parts follow down the bill of materials. A
 * part that runs short makes more earlier, and one that is left with stock makes it later. Each
 * takes the way that looks cheapest for itself. An item's periods are those of its lots, so its
 * store is seen a lead time later. A move costs time in the lots and periods that it touches, not
 * in the plant's size.
 */
final class Cascade {
  static final int NONE = -1;

  final Change change;
  private final WorkingPlan plan;
  private final double[] values;

  /** The period after the last. */
  final int end;

  /** Lots may change from the first of these periods to the last, which may be {@link #end}. */
  int first = 1;

  int last;

  /** The parts whose levels have changed, and for each the periods in which they fell and rose. */
  private final BitSet waiting = new BitSet();

  private final int[] spans;

  /** For each of those parts, the most by which a level has fallen. */
  private final double[] drawn;

  private int lowestWaiting = Integer.MAX_VALUE;
  private int countWaiting;

  /** The best way found so far for the item in hand. */
  private double bestCost;

  private double bestUnits;
  private int bestPeriod;

  Cascade(WorkingPlan plan) {
    this.plan = plan;
    values = plan.values;
    change = new Change(plan);
    end = plan.periods + 1;
    last = end;
    spans = new int[4 * plan.network.items().size()];
    drawn = new double[plan.network.items().size()];
  }

  /** Lets lots change only from one period to another. */
  void confine(int from, int to) {
    first = from;
    last = to;
    change.first = from;
  }

  /**
   * The period after the last in which its lots arrive in time, which stands for not making them.
   */
  int never(Item item) {
    return end - item.lead();
  }

  /** The last period in which its lots may change. */
  int last(Item item) {
    return last - item.lead();
  }

  double made(Item item, int period) {
    return period == never(item) ? Double.POSITIVE_INFINITY : values[plan.made(item) + period];
  }

  /** The last period up to this one with a lot. */
  int lotUpTo(Item item, int period) {
    for (int t = period, made = plan.made(item); t >= first; t--) {
      if (values[made + t] > 0) {
        return t;
      }
    }
    return NONE;
  }

  /** The first period from this one on with a lot, where {@link #never} always has one. */
  int lotFrom(Item item, int period) {
    for (int t = Math.max(first, period), made = plan.made(item); t <= last(item); t++) {
      if (t == never(item) || values[made + t] > 0) {
        return t;
      }
    }
    return NONE;
  }

  /** The first period after this one in which a lot may grow, which may be {@link #never}. */
  int nextOpen(Item item, int period) {
    int next = Math.min(period + 1, never(item));
    while (next < never(item) && item.isLocked(next)) {
      next++;
    }
    return next;
  }

  /** From one period up to, but not including, another. */
  double leastLevel(Item item, int from, int to) {
    double least = Double.POSITIVE_INFINITY;
    for (int t = from, level = plan.ahead(item); t < to; t++) {
      least = values[level + t] < least ? values[level + t] : least;
    }
    return least;
  }

  /** The least that the lot rules let move between two periods, if at least so much must. */
  double atLeast(Item item, int from, int to, double wanted) {
    double noise = plan.noise[item.index()];
    double units = roundUp(item, Math.max(wanted, leastAdded(item, to)));
    double left = made(item, from) - units;
    return left <= noise || left < leastKept(item, from) - noise ? made(item, from) : units;
  }

  private boolean heedsRuns(Item item) {
    return item.leastRun() > item.minLot() && !change.links.ignoresLeastRuns;
  }

  /** A new lot that is next to another may become part of its run. */
  private double leastAdded(Item item, int period) {
    if (made(item, period) > 0) {
      return 0;
    }
    return heedsRuns(item)
            && values[plan.made(item) + period - 1] + values[plan.made(item) + period + 1] == 0
        ? item.leastRun()
        : item.minLot();
  }

  /** What must stay of a lot, unless all of it goes. */
  private double leastKept(Item item, int period) {
    double least = item.minLot();
    for (int c = 0; c < item.choices().size() && heedsRuns(item) && period != never(item); c++) {
      Operation operation = running(item.choices().get(c), period);
      for (int k = 0; k < operation.steps(); k++) {
        WorkingSequence list = plan.sequences[operation.machine(k)];
        if (list != null && list.runLimit >= 0 && list.has(list.node(operation.slot(k), period))) {
          int node = list.node(operation.slot(k), period);
          least = Math.max(least, list.owed(node));
        }
      }
    }
    return least;
  }

  double roundUp(Item item, double units) {
    return item.multiple() > 0
        ? item.multiple()
            * Math.max(1, Math.ceil((units - plan.noise[item.index()]) / item.multiple()))
        : units;
  }

  /** The most that they let move, if at most so much may. It can be 0. */
  double atMost(Item item, int from, int to, double allowed) {
    double noise = plan.noise[item.index()];
    double lot = made(item, from);
    if (allowed >= lot - noise) {
      return lot;
    }
    double units = allowed > noise ? Math.min(allowed, lot - leastKept(item, from)) : 0;
    units =
        item.multiple() > 0
            ? item.multiple() * Math.floor((units + noise) / item.multiple())
            : units;
    return units <= noise || units < leastAdded(item, to) - noise ? 0 : units;
  }

  /** The parts follow when {@link #finish} is called. */
  void move(Item item, int from, int to, double units) {
    move(item, null, null, from, to, units);
  }

  /** Moves units, perhaps from and to given operations of one choice. */
  void move(
      Item item,
      @Nullable Operation source,
      @Nullable Operation target,
      int from,
      int to,
      double units) {
    // A free machine's lot may be there only to feed another step's firm lot.
    if (units > made(item, from) + plan.noise[item.index()]) {
      change.fail();
    }
    List<List<Operation>> choices = item.choices();
    for (int c = 0; c < choices.size(); c++) {
      List<Operation> choice = choices.get(c);
      if (from != never(item) && source != null && choice.contains(source)) {
        change.addToLot(source, from, -units);
      } else if (from != never(item)) {
        take(choice, from, units);
      }
      if (to != never(item)) {
        change.addToLot(
            target != null && choice.contains(target) ? target : cheapest(choice, to, units),
            to,
            units);
      }
    }
    if (from != never(item)) {
      change.addToMade(item, from, -units);
    }
    if (to != never(item)) {
      change.addToMade(item, to, units);
    }
    int start = Math.min(from, to);
    int stop = Math.max(from, to);
    double more = to < from ? units : -units;
    change.stocks.add(item, start + item.lead(), stop + item.lead(), more);
    stop = stop == never(item) ? end : stop;
    List<Item.Link> parts = item.parts();
    for (int k = 0; k < parts.size(); k++) {
      Item.Link link = parts.get(k);
      change.stocks.add(link.item(), start, stop, -more * link.units());
      note(link.item().index(), to < from ? 0 : 2, start, stop);
      drawn[link.item().index()] += to < from ? units * link.units() : 0;
    }
  }

  private void note(int part, int side, int from, int to) {
    if (!waiting.get(part)) {
      waiting.set(part);
      countWaiting++;
      drawn[part] = 0;
      lowestWaiting = Math.min(lowestWaiting, part);
      spans[4 * part] = spans[4 * part + 2] = end;
      spans[4 * part + 1] = spans[4 * part + 3] = 0;
    }
    spans[4 * part + side] = Math.min(spans[4 * part + side], from);
    spans[4 * part + side + 1] = Math.max(spans[4 * part + side + 1], to);
  }

  private void take(List<Operation> choice, int period, double units) {
    double left = units;
    for (int k = 0; k < choice.size() && left > 0; k++) {
      double share = Math.min(left, values[plan.lot(choice.get(k)) + period]);
      if (share > 0 && !choice.get(k).isFirm(period)) {
        change.addToLot(choice.get(k), period, -share);
        left -= share;
      }
    }
  }

  Operation cheapest(List<Operation> choice, int period, double units) {
    Operation best = choice.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < choice.size() && choice.size() > 1; k++) {
      Operation operation = choice.get(k);
      if (units >= operation.minLot() || values[plan.lot(operation) + period] > 0) {
        double price = change.priceOf(operation, period, units);
        best = price < least ? operation : best;
        least = Math.min(least, price);
      }
    }
    return best;
  }

  /** The first operation of a choice that has a free lot in a period. */
  Operation running(List<Operation> choice, int period) {
    int k = 0;
    while (k + 1 < choice.size()
        && (values[plan.lot(choice.get(k)) + period] == 0 || choice.get(k).isFirm(period))) {
      k++;
    }
    return choice.get(k);
  }

  /** What a move would add if the parts followed it for nothing. */
  double estimate(Item item, int from, int to, double units) {
    double cost =
        change.stocks.price(
            item,
            Math.min(from, to) + item.lead(),
            Math.max(from, to) + item.lead(),
            to < from ? units : -units);
    List<List<Operation>> choices = item.choices();
    for (int c = 0; c < choices.size(); c++) {
      List<Operation> choice = choices.get(c);
      cost += from == never(item) ? 0 : change.priceOf(running(choice, from), from, -units);
      cost += to == never(item) ? 0 : change.priceOf(cheapest(choice, to, units), to, units);
    }
    return cost;
  }

  private void consider(Item item, int from, int to, double units) {
    double cost = units > 0 ? estimate(item, from, to, units) : bestCost;
    if (cost < bestCost) {
      bestCost = cost;
      bestUnits = units;
      bestPeriod = to;
    }
  }

  /** Makes up for each shortage from one period up to another, but opens no lot in a banned one. */
  void cover(Item item, int start, int stop, int banned) {
    int level = plan.ahead(item);
    double noise = plan.noise[item.index()];
    for (int t = start; t < stop; t++) {
      while (values[level + t] < -noise && !change.hasFailed()) {
        int from = t < first ? NONE : lotFrom(item, t + 1);
        if (from == NONE) {
          giveUp();
          break;
        }
        double lacking = -leastLevel(item, t, from);
        if (stop == never(item) && values[level + never(item) - 1] < -noise) {
          lacking = Math.min(lacking, -values[level + never(item) - 1]);
          from = never(item);
        }
        bestCost = Double.POSITIVE_INFINITY;
        considerCovering(item, from, t, lacking, banned);
        if (bestCost < Double.POSITIVE_INFINITY) {
          move(item, from, bestPeriod, bestUnits);
        } else {
          giveUp();
          break;
        }
      }
    }
  }

  /** A shortage that cannot be covered ends the change, unless shortages have a penalty. */
  private void giveUp() {
    if (plan.shortagePenalties == null) {
      change.fail();
    }
  }

  /**
   * For a part that may fall short: makes up for what this change has drawn from it, as far as that
   * pays or its floor demands. A shortage that it had before stays.
   */
  private void replenish(Item part, int start, int stop) {
    int level = plan.ahead(part);
    for (int t = Math.max(first, start); t < stop && !change.hasFailed(); t++) {
      int from = values[level + t] < -plan.noise[part.index()] ? lotFrom(part, t + 1) : NONE;
      if (from != NONE) {
        boolean toTheEnd =
            stop == never(part) && values[level + never(part) - 1] < -plan.noise[part.index()];
        double needed = plan.shortagePenalties == null ? plan.shortage(part, t + part.lead()) : 0;
        double wanted =
            Math.max(
                needed, Math.min(drawn[part.index()], -leastLevel(part, t, Math.min(from, stop))));
        from = toTheEnd ? never(part) : from;
        bestCost = needed > 0 ? Double.POSITIVE_INFINITY : 0;
        bestUnits = 0;
        considerCovering(part, from, t, wanted, NONE);
        if (needed > 0 && needed < wanted) {
          considerCovering(part, from, t, needed, NONE);
        }
        if (bestUnits > 0) {
          move(part, from, bestPeriod, bestUnits);
          t =
              plan.shortagePenalties != null
                  ? from - 1
                  : bestUnits >= wanted
                      ? lastKeepingFloor(part, t, from)
                      : plan.shortage(part, t + part.lead()) > 0 ? t - 1 : t;
        }
      }
    }
  }

  /** The last period before another up to which an item keeps its floor, from a given one on. */
  private int lastKeepingFloor(Item item, int from, int before) {
    int t = from;
    while (t + 1 < before && plan.shortage(item, t + 1 + item.lead()) == 0) {
      t++;
    }
    return t;
  }

  private void considerCovering(Item item, int from, int period, double lacking, int banned) {
    int earlier = lotUpTo(item, period);
    if (earlier != NONE) {
      consider(item, from, earlier, atLeast(item, from, earlier, lacking));
    }
    int open = period;
    while (open >= first && item.isLocked(open)) {
      open--;
    }
    if (open >= first && open != earlier && open != banned) {
      double units = atLeast(item, from, open, lacking);
      consider(item, from, open, units);
      if (from != never(item) && units < made(item, from)) {
        consider(item, from, open, made(item, from));
      }
    }
  }

  /** Makes later what is in store from one period up to another, wherever that seems to pay. */
  void release(Item item, int start, int stop) {
    int from = lotUpTo(item, start);
    from = from == NONE ? lotFrom(item, start) : from;
    for (int moves = 1; from != NONE && from < stop; moves++) {
      // A lot gives up only what its run has beyond the least. Moving that within the run leaves
      // as much to give, so the moves from one lot are limited.
      if (!releaseFrom(item, from, stop) || made(item, from) == 0 || moves > plan.periods) {
        from = lotFrom(item, from + 1);
        moves = 0;
      }
    }
  }

  private boolean releaseFrom(Item item, int from, int stop) {
    int level = plan.ahead(item);
    double noise = plan.noise[item.index()];
    double lot = made(item, from);
    bestCost = -Noise.COST * item.holdingCost() * lot;
    bestUnits = 0;
    if (stop == never(item)) {
      consider(
          item,
          from,
          never(item),
          atMost(item, from, never(item), leastLevel(item, from, never(item))));
    }
    double free = values[level + from];
    for (int to = from + 1; to <= last(item) && free > noise; to++) {
      boolean hasLot = made(item, to) > 0;
      if (hasLot || to == stop || (free >= lot - noise && values[level + to] < lot - noise)) {
        consider(item, from, to, atMost(item, from, to, free));
      }
      free = hasLot && plan.anchors == null ? 0 : Math.min(free, values[level + to]);
    }
    if (bestUnits > 0) {
      move(item, from, bestPeriod, bestUnits);
    }
    return bestUnits > 0 && !change.hasFailed();
  }

  /**
   * Moves units to or from another period so that a lot comes as near to its anchor as they allow.
   * Returns whether any moved.
   */
  boolean restore(Item item, int period, int other) {
    double more = requireNonNull(plan.anchors).made(item, period) - made(item, period);
    int from = more > 0 ? other : period;
    int to = more > 0 ? period : other;
    double units =
        Math.abs(more) > plan.noise[item.index()] && made(item, from) > 0
            ? atMost(item, from, to, Math.abs(more))
            : 0;
    if (units > 0) {
      move(item, from, to, units);
    }
    return units > 0;
  }

  /** Keeps what has been moved, and leaves the parts' lots as they are. */
  void keepAsItIs() {
    waiting.clear();
    countWaiting = 0;
    lowestWaiting = Integer.MAX_VALUE;
    change.keep();
  }

  /**
   * Keeps what has been moved as it is, unless it breaks a lot rule. Returns whether it was kept.
   */
  boolean keepUnlessFailed() {
    boolean fails = change.hasFailed();
    if (fails) {
      change.undo();
    }
    keepAsItIs();
    return !fails;
  }

  /** Lets the parts follow, each once and after all its parents. */
  void finish() {
    List<Item> items = plan.network.items();
    for (int part = lowestWaiting; countWaiting > 0; countWaiting--) {
      part = waiting.nextSetBit(part);
      waiting.clear(part);
      if (!change.hasFailed()) {
        Item item = items.get(part);
        int lead = item.lead();
        if (item.stockCost().mayFallShort() || plan.shortagePenalties != null) {
          replenish(item, spans[4 * part] - lead, spans[4 * part + 1] - lead);
        } else {
          cover(item, spans[4 * part] - lead, spans[4 * part + 1] - lead, NONE);
        }
        if (spans[4 * part + 3] > lead) {
          release(item, spans[4 * part + 2] - lead, spans[4 * part + 3] - lead);
        }
      }
    }
    lowestWaiting = Integer.MAX_VALUE;
  }
}
