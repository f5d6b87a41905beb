package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;

/**
 * Lays a machine's runs into its periods anew, backwards from a last period and each as late as it
 * may be. Where they need more time, or leave some, the runs before them follow. So one move can
 * rearrange runs that span many periods. A layout is priced before anything is written.
 */
final class Repacking {
  /** Earlier runs follow into free time from no further back than so many lots. */
  private static final int MOST_PULLED = 40;

  final RunList runs = new RunList();

  private final WorkingPlan plan;
  private final Cascade cascade;
  private final Change change;

  /** The new lots from the last to the first, as nodes with their units. */
  private int[] nodes = new int[64];

  private double[] units = new double[64];

  /** For each of those, the place of its slot's next lot in time; -1 for none. */
  private int[] later = new int[64];

  private int count;

  /**
   * By slot: the old units from the current period on less the new ones, and the period of its last
   * new lot.
   */
  private final double[] ahead;

  private final int[] placedIn;

  /** By slot, the place of that lot. */
  private final int[] placedAt;

  /**
   * By period: what the layout adds to the load and to the setup minutes, and to one slot's lots.
   */
  private final double[] load;

  private final double[] minutes;
  private final double[] more;

  private WorkingSequence list;
  private double unitTime;

  /** On a metered machine, the most that a further unit of load may cost; else NaN. */
  private double worth;

  /** Whether a machine that switches is to work only in the periods in which it is on now. */
  boolean keepsStates;

  private int first;
  private int last;

  /** The periods after this one keep their minutes, and may be late. */
  private int filledAfter;

  private int period;
  private double room;

  /** The last old node that is before the current period. */
  private int cursor;

  /** The plan has sequences. */
  Repacking(WorkingPlan plan, Cascade cascade) {
    this.plan = plan;
    this.cascade = cascade;
    change = cascade.change;
    list = plan.lists.get(0);
    ahead =
        new double
            [plan.lists.stream().mapToInt(each -> each.changeovers.slots()).max().orElseThrow()];
    placedIn = new int[ahead.length];
    placedAt = new int[ahead.length];
    load = new double[plan.periods + 2];
    minutes = new double[load.length];
    more = new double[load.length];
  }

  /** Takes up the runs of some periods. */
  void read(WorkingSequence machine, int from, int to) {
    list = machine;
    first = from;
    last = to;
    runs.read(list, first, last);
  }

  /** What the changeovers would cost more, if the runs stayed within their periods. */
  double priceOfOrder() {
    int before = list.previous(list.firstFrom(first));
    double cost = 0;
    int node = before;
    while (list.period(node) <= last) {
      cost -= list.cost(node, list.next(node));
      node = list.next(node);
    }
    for (int k = 0; k < runs.count; k++) {
      cost += list.cost(before, list.node(runs.slots[k], last));
      before = list.node(runs.slots[k], last);
    }
    change.addWork(runs.count);
    return cost + list.cost(before, node);
  }

  void layAtFullSpeed() {
    layAt(list.changeovers.machine().minUnitTime());
  }

  void layAt(double atUnitTime) {
    lay(atUnitTime, Double.NaN, false);
  }

  /**
   * Each period runs as fast as it can while a further unit costs no more than a price, or not at
   * all.
   */
  void layAtPrice(double price) {
    lay(0, price, false);
  }

  /** Each period gets the minutes that it has now, whatever is then late. */
  void layInProfile() {
    lay(list.changeovers.machine().minUnitTime(), Double.NaN, true);
  }

  private void lay(double atUnitTime, double price, boolean keepsProfile) {
    unitTime = atUnitTime;
    worth = price;
    filledAfter = keepsProfile ? first : last;
    Arrays.fill(ahead, 0, list.changeovers.slots(), 0);
    Arrays.fill(placedIn, 0, list.changeovers.slots(), 0);
    count = 0;
    cursor = list.lastUpTo(last);
    period = last + 1;
    stepBack();
    int outside = list.previous(list.firstFrom(first));
    for (int k = runs.count - 1; k >= 0; k--) {
      place(runs.slots[k], runs.units[k], k > 0 ? runs.slots[k - 1] : list.slot(outside));
    }
    int pulled = 0;
    while (outside != list.head
        && (list.period(outside) >= Math.min(first, period)
            || (!keepsProfile && pulled++ < MOST_PULLED && canFollow(outside)))) {
      first = Math.min(first, list.period(outside));
      if (list.lot(outside) > 0) {
        place(list.slot(outside), list.lot(outside), list.slot(list.previous(outside)));
      }
      outside = list.previous(outside);
    }
    first = Math.min(first, period);
    change.addWork(2 * count + last - first);
  }

  private boolean canFollow(int node) {
    Item item = list.operation(node).item();
    return plan.values[plan.ahead(item) + list.period(node)] > plan.noise[item.index()]
        && (period > list.period(node) + 1
            || room
                > Math.max(item.multiple(), plan.noise[item.index()])
                    * list.work[list.slot(node)]
                    * unitTime
                    / 2);
  }

  private void stepBack() {
    period--;
    for (; list.period(cursor) >= period && cursor != list.head; cursor = list.previous(cursor)) {
      ahead[list.slot(cursor)] += list.lot(cursor);
    }
    WorkingSwitch states = plan.switches[list.index];
    double starting =
        states == null ? 0 : plan.values[states.started + period] * states.rules.startTime();
    if (states != null && keepsStates && !states.isOn(period)) {
      room = 0;
      return;
    }
    if (!Double.isNaN(worth)) {
      double paying = plan.machines[list.index].unitTimeAt(period, worth);
      unitTime = Math.min(paying, list.changeovers.machine().maxUnitTime());
      room =
          paying > unitTime && (states == null || !keepsStates)
              ? 0
              : list.changeovers.machine().capacity(period) - starting;
      return;
    }
    double used =
        plan.values[plan.use(list.index) + period] * unitTime
            + plan.values[plan.setupMinutes(list.index) + period];
    NumberedMachine machine = list.changeovers.machine();
    room =
        Math.min(
                machine.mostMinutes(period),
                period > filledAfter ? used : Math.max(used, machine.capacity(period)))
            - starting;
  }

  /** The first period takes whatever is left. */
  private void place(int slot, double total, int slotBefore) {
    Operation operation = list.changeovers.operation(slot);
    Item item = operation.item();
    double noise = plan.noise[item.index()];
    for (double left = total; ; stepBack()) {
      double each = list.work[slot] * unitTime;
      double made =
          period == 1 ? left : Math.min(left, Math.min(room / each, mostNow(operation, slot)));
      if (made < left - noise && item.multiple() > 0) {
        made = item.multiple() * Math.floor((made + noise) / item.multiple());
      }
      if (made > noise) {
        made = made < left - noise ? made : left;
        add(slot, made);
        room -= made * each;
        left -= made;
      }
      if (left <= noise) {
        break;
      }
    }
    double setup = slotBefore == slot ? 0 : list.changeovers.minutes(slotBefore, slot);
    if (setup > room + Noise.COST * setup && period > 1) {
      do {
        stepBack();
      } while (setup > list.changeovers.machine().mostMinutes(period) && period > 1);
      add(slot, 0);
    }
    room -= setup;
  }

  private double mostNow(Operation operation, int slot) {
    Item item = operation.item();
    if (!operation.arrivesInTime(period)
        || (placedIn[slot] == period && list.slot(nodes[count - 1]) != slot)) {
      return 0;
    }
    double level = plan.values[plan.ahead(item) + period - 1];
    return period > filledAfter && item.stockCost().mayFallShort()
        ? Double.POSITIVE_INFINITY
        : ahead[slot] + (level < 0 && (period == 1 || item.stockCost().mayFallShort()) ? 0 : level);
  }

  private void add(int slot, double made) {
    ahead[slot] -= made;
    if (placedIn[slot] == period) {
      units[placedAt[slot]] += made;
      return;
    }
    if (count == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * count);
      units = Arrays.copyOf(units, 2 * count);
      later = Arrays.copyOf(later, 2 * count);
    }
    later[count] = placedIn[slot] == 0 ? -1 : placedAt[slot];
    placedAt[slot] = count;
    placedIn[slot] = period;
    nodes[count] = list.node(slot, period);
    units[count++] = made;
  }

  /** What the layout would add on this machine and in its products' stores. */
  double price() {
    Arrays.fill(load, first, last + 1, 0);
    Arrays.fill(minutes, first, last + 1, 0);
    int outside = list.previous(list.firstFrom(first));
    double cost = 0;
    int node = list.next(outside);
    for (; list.period(node) <= last; node = list.next(node)) {
      cost -= note(list.previous(node), node, list.lot(node), -1);
    }
    int before = outside;
    for (int k = count - 1; k >= 0; before = nodes[k--]) {
      cost += note(before, nodes[k], units[k], 1);
    }
    cost += list.cost(before, node) - list.cost(list.previous(node), node);
    MachineCost machine = plan.machines[list.index];
    for (int t = first; t <= last; t++) {
      if (load[t] != 0 || minutes[t] != 0) {
        double oldLoad = plan.values[plan.use(list.index) + t];
        double oldMinutes = plan.values[plan.setupMinutes(list.index) + t];
        double penalty = plan.penalty(list.index, t);
        cost +=
            machine.cost(t, oldLoad + load[t], oldMinutes + minutes[t], penalty)
                - machine.cost(t, oldLoad, oldMinutes, penalty);
      }
    }
    for (int k = 0; k < count; k++) {
      int slot = list.slot(nodes[k]);
      if (placedIn[slot] == list.period(nodes[k])
          && list.changeovers.operation(slot).item().stockCost().mayFallShort()) {
        cost += priceOfLateness(slot);
      }
    }
    return cost;
  }

  /** Returns a lot's changeover and its holding to the end of the horizon. */
  private double note(int before, int node, double made, int sign) {
    int t = list.period(node);
    load[t] += sign * made * list.work[list.slot(node)];
    minutes[t] += sign * list.minutes(before, node);
    return list.cost(before, node) + list.operation(node).item().holdingCost() * made * (last - t);
  }

  private double priceOfLateness(int slot) {
    Item item = list.changeovers.operation(slot).item();
    noteDifferences(slot);
    double late = 0;
    double sum = 0;
    for (int t = first; t < last && t < cascade.never(item); t++) {
      sum += more[t];
      late +=
          sum == 0
              ? 0
              : change.stocks.price(item, t + item.lead(), t + item.lead() + 1, sum)
                  - item.holdingCost() * sum;
    }
    return late;
  }

  private void noteDifferences(int slot) {
    for (int t = first; t <= last; t++) {
      more[t] = -list.lot(list.node(slot, t));
    }
    for (int k = placedAt[slot]; k >= 0; k = later[k]) {
      more[list.period(nodes[k])] += units[k];
    }
  }

  /** Writes the layout. The parts follow when the cascade is finished. */
  void apply() {
    Relinking links = change.links;
    int before = list.previous(list.firstFrom(first));
    for (int k = count - 1; k >= 0; before = nodes[k--]) {
      while (list.next(before) != nodes[k]
          && list.period(list.next(before)) <= list.period(nodes[k])) {
        links.unlink(list, list.next(before));
      }
      if (list.next(before) != nodes[k]) {
        links.link(list, nodes[k], before);
      }
    }
    while (list.period(list.next(before)) <= last) {
      links.unlink(list, list.next(before));
    }
    links.byHand = list;
    for (int k = 0; k < count; k++) {
      if (placedIn[list.slot(nodes[k])] == list.period(nodes[k])) {
        moveLots(list.slot(nodes[k]));
      }
    }
    links.byHand = null;
    for (int k = 0; k < count; k++) {
      Item item = list.operation(nodes[k]).item();
      if (placedIn[list.slot(nodes[k])] == list.period(nodes[k])
          && !item.stockCost().mayFallShort()) {
        cascade.cover(item, first, Math.min(last, cascade.never(item) - 1), Cascade.NONE);
      }
    }
  }

  /** The units that go first take the places that come first. */
  private void moveLots(int slot) {
    Operation operation = list.changeovers.operation(slot);
    double noise = plan.noise[operation.item().index()];
    noteDifferences(slot);
    int lastTarget = last;
    while (lastTarget >= first && more[lastTarget] <= noise) {
      lastTarget--;
    }
    for (int from = first, to = first; from <= last && lastTarget >= first; ) {
      if (more[from] >= -noise || (from == to && to == lastTarget)) {
        from++;
      } else if (more[to] <= noise && to < lastTarget) {
        to++;
      } else {
        // Rounding must not be left behind, or it would add up over millions of moves.
        double moved = to == lastTarget || more[to] > -more[from] - noise ? -more[from] : more[to];
        more[from] += moved;
        more[to] -= moved;
        cascade.move(operation.item(), operation, operation, from, to, moved);
      }
    }
  }
}
