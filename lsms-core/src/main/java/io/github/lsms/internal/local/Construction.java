package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.lagrangian.WagnerWhitin;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.table.Noise;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans the items from the top of the bill down, as MRP does, each with Wagner and Whitin's lots
 * for what its parents draw. Unlike MRP, an item pays for the machines as it finds them, and for a
 * share of the setups that its lots will cause its parts.
 */
final class Construction {
  /** The share of its parts' setups that an item's lot is taken to cause. */
  private static final double CAUSED_SETUPS = 0.3;

  /**
   * The share of its parts' holding that an early lot is taken to save, since they were in store
   * anyway.
   */
  private static final double SAVED_HOLDING = 0.5;

  /** The work of planning an item, for each period. */
  private static final int ITEM_WORK = 1000;

  private final WorkingPlan plan;
  private final Cascade cascade;
  private final WagnerWhitin lots;
  private final Postponement postponement;
  private final int periods;

  /** For each item, what a lot of it costs in setups with its parts' share. */
  private final double[] setups;

  private final List<EchelonDemand> demands;

  Construction(WorkingPlan plan, List<EchelonDemand> demands) {
    this.plan = plan;
    this.demands = demands;
    periods = plan.periods;
    cascade = new Cascade(plan);
    cascade.change.links.ignoresLeastRuns = true;
    lots = new WagnerWhitin(periods);
    postponement = new Postponement(plan, cascade, demands);
    List<Item> items = plan.network.items();
    setups = new double[items.size()];
    for (int i = setups.length - 1; i >= 0; i--) {
      setups[i] =
          ofParts(items.get(i))
              + items.get(i).choices().stream()
                  .mapToDouble(choice -> choice.get(0).usualSetupCost())
                  .sum();
    }
  }

  private double ofParts(Item item) {
    double sum = 0;
    for (Item.Link link : item.parts()) {
      int part = link.item().index();
      sum +=
          CAUSED_SETUPS
              * setups[part]
              * Math.min(
                  1,
                  link.units()
                      * demands.get(item.index()).mean()
                      / Math.max(Double.MIN_NORMAL, demands.get(part).mean()));
    }
    return sum;
  }

  /**
   * Starts afresh. The items stand before their parts. With a weight of 0, a setup costs only its
   * minutes.
   */
  void run(List<Item> items, double setupWeight, Clock clock) {
    clock.spend((double) ITEM_WORK * items.size() * periods);
    start(null);
    for (Item item : items) {
      clock.check();
      choose(item, setupWeight, 0);
      place(item, null, true);
    }
    postponement.run(items, clock);
  }

  /** Lays out the machines that need it as {@link Campaigns}, and returns whether there are any. */
  boolean layOutCampaigns(Clock clock) {
    List<WorkingSwitch> machines = Campaigns.machinesOf(plan);
    machines.forEach(machine -> follow(Campaigns.layOut(plan, machine), clock));
    return !machines.isEmpty();
  }

  /** Leaves only the firm lots, and a schedule's sequences for the lots to come. */
  private void start(@Nullable Schedule order) {
    plan.clear();
    for (int k = 0; k < plan.lists.size() && order != null; k++) {
      WorkingSequence list = plan.lists.get(k);
      for (int t = 1; t <= periods; t++) {
        for (int slot : order.sequence(list.changeovers, t)) {
          cascade.change.links.link(list, list.node(slot, t), list.previous(list.tail));
        }
        cascade.change.keep();
      }
    }
    placeFirmLots();
  }

  /**
   * Takes out the entries whose lots did not come, and the empty ones that no run can make up for.
   */
  private void dropEmptyEntries(Schedule order) {
    for (WorkingSequence list : plan.lists) {
      for (int node = list.next(list.head), next; node != list.tail; node = next) {
        next = list.next(node);
        if (list.lot(node) == 0
            && (order.lot(list.operation(node), list.period(node)) > 0
                || (!list.keeps && list.leastRun(node) > 0))) {
          cascade.change.links.unlink(list, node);
        }
      }
      cascade.change.keep();
    }
  }

  private void placeFirmLots() {
    Change change = cascade.change;
    for (Item item : plan.network.items()) {
      for (int t = 1; t < cascade.never(item) && item.hasFirmLots(); t++) {
        if (item.firm(t) > 0) {
          for (List<Operation> choice : item.choices()) {
            placeFirmLots(choice, t);
          }
          change.stocks.add(item, t + item.lead(), cascade.end, item.firm(t));
          for (Item.Link part : item.parts()) {
            change.stocks.add(part.item(), t, cascade.end, -part.units() * item.firm(t));
          }
          change.keep();
        }
      }
    }
  }

  /** A free machine makes what another choice's firm lots ask beyond this one's. */
  private void placeFirmLots(List<Operation> choice, int t) {
    double rest = choice.get(0).item().firm(t);
    for (Operation operation : choice) {
      cascade.change.addToLot(operation, t, operation.firm(t));
      rest -= operation.firm(t);
    }
    cascade.change.addToLot(cascade.cheapest(choice, t, rest), t, rest);
  }

  /** Starts afresh with another method's lots. */
  void follow(Schedule schedule, Clock clock) {
    clock.spend((double) ITEM_WORK * setups.length * periods / 2);
    start(schedule);
    for (Item item : plan.network.items()) {
      clock.check();
      place(item, schedule, true);
    }
    dropEmptyEntries(schedule);
    postponement.run(plan.network.items(), clock);
  }

  /**
   * Keeps an earlier plan's lots, adds the cheapest for what they leave short, and makes later what
   * they make too soon. That plan may have let a target go, or kept a part from its own customers,
   * for good reasons. So such a shortage stays in the periods that it has settled.
   */
  void resume(Start start, Clock clock) {
    clock.spend(2.0 * ITEM_WORK * setups.length * periods);
    Schedule earlier = start.lots();
    start(earlier);
    plan.network.items().forEach(item -> place(item, earlier, false));

    for (Item item : plan.network.items()) {
      clock.check();
      choose(item, 1, Math.min(periods, start.lastSettled(item) + item.lead()));
      place(item, null, true);
      cascade.release(item, 1, cascade.never(item));
      cascade.keepUnlessFailed();
    }

    dropEmptyEntries(earlier);
    postponement.run(plan.network.items(), clock);
  }

  /**
   * Takes a schedule's lots, or those just chosen, as nearly as the lot rules allow. If it covers,
   * whatever would then be short is made just in time, even on a closed machine.
   */
  private void place(Item item, @Nullable Schedule given, boolean covers) {
    Change change = cascade.change;
    double noise = plan.noise[item.index()];
    for (int t = 1; t <= periods && given != null; t++) {
      if (given.lost(item, t) > 0) {
        change.stocks.lose(item, t, given.lost(item, t));
        change.keep();
      }
    }
    double wanted = 0;
    double made = 0;
    for (int t = 1; t <= periods; t++) {
      if (t < cascade.never(item)) {
        double lot =
            given == null ? lots.made(t + item.lead()) : given.made(item, t) - item.firm(t);
        wanted += lot;
        // A given total is rounded to the nearest multiple, and a chosen one up.
        double least =
            Math.max(
                covers ? lacking(item, t) - made : 0,
                lot > 0 ? wanted - made - (given == null ? 0 : item.multiple() / 2) : 0);
        if (least > noise && !item.isLocked(t)) {
          double units =
              cascade.atLeast(
                  item,
                  cascade.never(item),
                  t,
                  given == null ? Math.max(least, item.leastRun()) : least);
          addLot(item, t, units, Math.abs(units - lot) <= noise ? given : null);
          made += units;
        }
        change.stocks.add(item, t + item.lead(), t + item.lead() + 1, made);
      }
      for (Item.Link part : item.parts()) {
        change.stocks.add(part.item(), t, t + 1, -part.units() * made);
      }
      change.keep();
    }
  }

  /** What must have been made by a period, for itself and for the locked ones that follow. */
  private double lacking(Item item, int period) {
    int next = cascade.nextOpen(item, period);
    double most = Double.NEGATIVE_INFINITY;
    for (int t = period + item.lead(); t < next + item.lead(); t++) {
      most = Math.max(most, plan.floor(item, t) - plan.values[plan.level(item) + t]);
    }
    return most;
  }

  private void addLot(Item item, int t, double units, @Nullable Schedule machines) {
    cascade.change.addToMade(item, t, units);
    for (List<Operation> choice : item.choices()) {
      if (machines == null || choice.size() == 1 || !keepsLotRules(choice, t, machines)) {
        cascade.change.addToLot(cascade.cheapest(choice, t, units), t, units);
      } else {
        choice.forEach(
            operation ->
                cascade.change.addToLot(
                    operation,
                    t,
                    machines.lot(operation, t) - plan.values[plan.lot(operation) + t]));
      }
    }
  }

  /** The lots of a relaxation may split an item among its alternates in any way. */
  private boolean keepsLotRules(List<Operation> choice, int period, Schedule machines) {
    Item item = choice.get(0).item();
    double noise = plan.noise[item.index()];
    double sum = 0;
    for (Operation operation : choice) {
      double lot = machines.lot(operation, period);
      sum += lot;
      if (operation.isFirm(period)
          ? Math.abs(lot - operation.firm(period)) > Noise.QUANTITY * lot
          : lot > noise
              && (lot < operation.minLot() - noise || cascade.roundUp(item, lot) > lot + noise)) {
        return false;
      }
    }
    return Math.abs(sum - machines.made(item, period)) <= Math.max(noise, Noise.COST * sum);
  }

  /** Up to the settled period, the lots do not make up for a target. */
  private void choose(Item item, double setupWeight, int settled) {
    double lacking = Math.max(0, -cascade.leastLevel(item, 1 - item.lead(), cascade.never(item)));
    double holding = item.holdingCost();
    for (Item.Link link : item.parts()) {
      holding -= SAVED_HOLDING * link.units() * link.item().holdingCost();
    }
    holding = Math.max(holding, item.holdingCost() / 8);
    double mean = lacking / periods;
    double usual =
        Math.max(
            Math.max(item.leastRun(), item.multiple()),
            Math.min(
                lacking,
                Math.max(
                    mean,
                    holding > 0 ? Math.sqrt(2 * setups[item.index()] * mean / holding) : mean)));
    double least = Math.max(item.leastRun(), item.multiple());
    if (item.minLot() > 1 && item.minLot() == least) {
      pose(item, settled, holding, usual, ofParts(item), setupWeight);
      lots.solve(least, item.multiple() > 0 ? item.multiple() : 1);
      if (lots.keeps(least)) {
        return;
      }
    }
    // A least lot acts like the setup cost at which such lots are the cheapest.
    pose(
        item,
        settled,
        holding,
        usual,
        ofParts(item)
            + (least > mean && mean > 0
                ? Math.max(0, holding * least * least / (2 * mean) - setups[item.index()])
                : 0),
        setupWeight);
    lots.solve();
  }

  private void pose(
      Item item, int settled, double holding, double usual, double further, double setupWeight) {
    lots.start(1);
    double covered = 0;
    // Parents cannot wait, so a component is planned to be on time.
    boolean late = item.mayBeLate() && item.parents().isEmpty();
    int firstArrival = item.firstArrival();
    for (int t = 1; t <= periods; t++) {
      // What nothing can reach in time is left to the postponement.
      double need =
          late || t >= firstArrival
              ? Math.max(0, aim(item, t, settled) - plan.values[plan.level(item) + t] - covered)
              : 0;
      covered += need;
      lots.setPeriod(
          t,
          need > plan.noise[item.index()] ? need : 0,
          holding,
          late ? item.stockCost().backlog(t) : Double.POSITIVE_INFINITY);
      if (t < firstArrival) {
        lots.setSource(0, t, 0, Double.POSITIVE_INFINITY);
      } else {
        price(
            item,
            t - item.lead(),
            Math.max(usual, demands.get(item.index()).size()),
            further,
            setupWeight);
      }
    }
  }

  /**
   * The level that lots are sized for. A target that the settled periods leave unmet is not made up
   * for at once.
   */
  private double aim(Item item, int period, int settled) {
    double left = settled == 0 ? 0 : Math.min(0, plan.values[plan.level(item) + settled]);
    if (plan.isUrgent(item, period, 0)) {
      return 0;
    }
    double onTime = item.minLevel(period) - item.stockCost().target(period);
    return period > settled
        ? Math.max(left, onTime)
        : item.parents().isEmpty() && period >= item.firstArrival()
            ? onTime
            : plan.floor(item, period);
  }

  /** The line through what a very small and a usual lot would cost. */
  private void price(Item item, int t, double usual, double further, double setupWeight) {
    double setup = setupWeight * further;
    double unit = 0;
    for (List<Operation> choice : item.choices()) {
      Operation best = choice.get(0);
      double least = Double.POSITIVE_INFINITY;
      for (Operation operation : choice) {
        double cost = operation.canRun(t) ? cascade.change.priceOf(operation, t, usual) : least;
        best = cost < least ? operation : best;
        least = Math.min(least, cost);
      }
      double small =
          best.paysSetup() && least < Double.POSITIVE_INFINITY
              ? cascade.change.priceOf(best, t, 1e-4 * usual)
              : 0;
      setup +=
          Math.max(
              0,
              small
                  - (1 - setupWeight)
                      * (best.isSequenced() ? best.usualSetupCost() : best.setupCost(t)));
      unit += (least - small) / usual;
    }
    lots.setSource(0, t + item.lead(), setup, unit);
  }
}
