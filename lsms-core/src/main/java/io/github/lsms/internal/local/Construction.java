package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.lagrangian.WagnerWhitin;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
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

  private final WorkingPlan plan;
  private final Cascade cascade;
  private final WagnerWhitin lots;
  private final int periods;

  /** For each item, what a lot of it costs in setups with its parts' share. */
  private final double[] setups;

  private final List<EchelonDemand> demands;

  Construction(WorkingPlan plan, List<EchelonDemand> demands) {
    this.plan = plan;
    this.demands = demands;
    periods = plan.periods;
    cascade = new Cascade(plan);
    lots = new WagnerWhitin(periods);
    List<Item> items = plan.network.items();
    setups = new double[items.size()];
    for (int i = setups.length - 1; i >= 0; i--) {
      setups[i] =
          ofParts(items.get(i))
              + items.get(i).choices().stream()
                  .mapToDouble(choice -> choice.get(0).setupCost(1))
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

  /** The plan has no lots yet. The items stand before their parts. */
  void run(List<Item> items, Clock clock) {
    for (Item item : items) {
      clock.check();
      choose(item);
      place(item, null);
    }
  }

  /** The same with another method's lots. */
  void follow(Schedule schedule, Clock clock) {
    for (Item item : plan.network.items()) {
      clock.check();
      place(item, schedule);
    }
  }

  /**
   * Takes a schedule's lots, or those just chosen, as nearly as the lot rules allow. Whatever would
   * then be short is made just in time, even on a closed machine.
   */
  private void place(Item item, @Nullable Schedule given) {
    Change change = cascade.change;
    double noise = plan.noise[item.index()];
    double wanted = 0;
    double made = 0;
    double lost = 0;
    for (int t = 1; t <= periods; t++) {
      double lot = given == null ? lots.made(t) : given.made(item, t);
      wanted += lot;
      if (given != null && given.lost(item, t) > 0) {
        lost += given.lost(item, t);
        change.addToLost(item, t, given.lost(item, t));
      }
      double lacking =
          WorkingPlan.mayBeLate(item) && t < periods
              ? 0
              : -plan.values[plan.level(item) + t] - made - lost;
      // A given total is rounded to the nearest multiple, and a chosen one up.
      double least =
          Math.max(
              lacking, lot > 0 ? wanted - made - (given == null ? 0 : item.multiple() / 2) : 0);
      if (least > noise) {
        double units = cascade.atLeast(item, cascade.never, t, least);
        addLot(item, t, units, Math.abs(units - lot) <= noise ? given : null);
        made += units;
      }
      change.addToLevels(item, t, t + 1, made + lost);
      for (Item.Link part : item.parts()) {
        change.addToLevels(part.item(), t, t + 1, -part.units() * made);
      }
      change.keep();
    }
  }

  private void addLot(Item item, int t, double units, @Nullable Schedule machines) {
    cascade.change.addToMade(item, t, units);
    for (List<Operation> choice : item.choices()) {
      if (machines == null || choice.size() == 1) {
        cascade.change.addToLot(cascade.cheapest(choice, t, units), t, units);
      } else {
        choice.forEach(
            operation -> cascade.change.addToLot(operation, t, machines.lot(operation, t)));
      }
    }
  }

  private void choose(Item item) {
    double lacking = Math.max(0, -cascade.leastLevel(item, 1, cascade.never));
    double holding = item.holdingCost();
    for (Item.Link link : item.parts()) {
      holding -= SAVED_HOLDING * link.units() * link.item().holdingCost();
    }
    holding = Math.max(holding, item.holdingCost() / 8);
    double mean = lacking / periods;
    double usual =
        Math.max(
            Math.max(item.minLot(), item.multiple()),
            Math.min(
                lacking,
                Math.max(
                    mean,
                    holding > 0 ? Math.sqrt(2 * setups[item.index()] * mean / holding) : mean)));
    // A least lot acts like the setup cost at which such lots are the cheapest.
    double least = Math.max(item.minLot(), item.multiple());
    double further =
        ofParts(item)
            + (least > mean && mean > 0
                ? Math.max(0, holding * least * least / (2 * mean) - setups[item.index()])
                : 0);
    lots.start(1);
    double covered = 0;
    for (int t = 1; t <= periods; t++) {
      double need = Math.max(0, -plan.values[plan.level(item) + t] - covered);
      covered += need;
      lots.setPeriod(
          t,
          need > plan.noise[item.index()] ? need : 0,
          holding,
          WorkingPlan.mayBeLate(item) ? item.backlogCost() : Double.POSITIVE_INFINITY);
      price(item, t, Math.max(usual, demands.get(item.index()).size()), further);
    }
    lots.solve();
  }

  /** The line through what a very small and a usual lot would cost. */
  private void price(Item item, int t, double usual, double further) {
    double setup = further;
    double unit = 0;
    for (List<Operation> choice : item.choices()) {
      Operation best = choice.get(0);
      double least = Double.POSITIVE_INFINITY;
      for (Operation operation : choice) {
        double cost = operation.canRun(t) ? cascade.change.priceOf(operation, t, usual) : least;
        best = cost < least ? operation : best;
        least = Math.min(least, cost);
      }
      double small = cascade.change.priceOf(best, t, 1e-4 * usual);
      setup += best.paysSetup() ? small : 0;
      unit += (least - (best.paysSetup() ? small : 0)) / usual;
    }
    lots.setSource(0, t, setup, unit);
  }
}
