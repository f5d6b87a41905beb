package io.github.lsms.internal.lagrangian;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Storage;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns priced plans into one that keeps the limits. The products are planned again in turn, each
 * against what the others use. It pays the true cost of speed and overtime, and for each limit its
 * price and a square of the excess, which gets steeper with every sweep. That is the method of
 * multipliers (Hestenes, 1969), in place of the smoothing of Trigeiro, Thomas and McClain (1989). A
 * sweep costs a few steps of the prices. No order is split, so a tight plant may keep a small
 * excess.
 */
public final class Smoothing {
  /** The share of a square's slope that a sweep adds to the price. */
  private static final double PRICE_STEP = 0.3;

  /** A lot is in store for several periods, so each of them counts less than a machine's. */
  private static final double STORE_WEIGHT = 0.3;

  /** How dear an overrun is in the first sweep, and at most for each product. */
  private static final double FIRST_STEEPNESS = 0.3;

  private static final double MOST_STEEPNESS = 300;
  private static final int FITTING_PLANS = 3;

  private final List<Route> lines;
  private final Network network;
  private final Instance instance;
  private final Multipliers limits;
  private final Usage usage;
  private final RoutePlan[] schedules;
  private final Congestion tariff;
  private final Grid minutePrices;
  private final Storage storagePrices;
  private final Random random = new Random(1);
  private double steepness;

  /** Starts from the search's current prices, which it leaves as they are. */
  public Smoothing(LagrangianDual search) {
    lines = search.lines;
    network = search.network;
    instance = search.instance;
    limits = search.prices;
    int machines = instance.machines().size();
    usage = new Usage(machines, instance.periods());
    tariff = new Congestion();
    minutePrices = Grid.of(machines, instance.periods());
    storagePrices = new Storage(instance.periods());
    limits.writeTo(tariff);
    storagePrices.add(tariff.perUnitStored);
    Prices linear = new Prices(machines, instance.periods());
    limits.writeTo(linear);
    for (int t = 1; t <= instance.periods(); t++) {
      for (int m = 0; m < machines; m++) {
        minutePrices.set(m, t, limits.minutes[m].price[t]);
      }
    }
    schedules = lines.stream().map(RoutePlan::new).toArray(RoutePlan[]::new);
    IntStream.range(0, schedules.length).forEach(k -> replan(k, linear));
  }

  private void replan(int k, Prices at) {
    Route line = lines.get(k);
    LotSizingDp lots = new LotSizingDp(line, new ReducedCosts(line, at), at.isLinear());
    if (Double.isFinite(lots.cost())) {
      schedules[k] = new RoutePlan(line);
      lots.writeTo(schedules[k]);
      schedules[k].chooseOptions(at);
    }
    usage.add(line, schedules[k], 1);
  }

  /**
   * Sweeps ever more steeply, tells of each plan that fits, and returns the best, whether it fits
   * or not.
   */
  public Optional<Plan> run(double steeper, Consumer<Plan> onFit, Clock clock) {
    Plan best = null;
    double leastExcess = Double.POSITIVE_INFINITY;
    int fitting = 0;
    for (double next = FIRST_STEEPNESS;
        next < MOST_STEEPNESS * lines.size() && fitting < FITTING_PLANS;
        next *= steeper) {
      sweep(next, clock);
      double excess = excess() <= Noise.COST ? 0 : excess();
      if (excess <= leastExcess) {
        Plan plan = schedule().plan();
        best =
            best == null || excess < leastExcess || plan.objective() < best.objective()
                ? plan
                : best;
        leastExcess = excess;
        if (excess == 0) {
          fitting++;
          onFit.accept(plan);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** At a steepness of 1, an excess of a limit's whole size adds its usual price. */
  private void sweep(double steepness, Clock clock) {
    this.steepness = steepness;
    List<Integer> order = new ArrayList<>(IntStream.range(0, schedules.length).boxed().toList());
    Collections.shuffle(order, random);
    for (int k : order) {
      clock.check();
      for (Kind kind : Storage.KINDS) {
        IntStream.rangeClosed(1, instance.periods())
            .forEach(t -> tariff.perUnitStored.set(kind, t, storagePrice(kind, t, 1)));
      }
      usage.add(lines.get(k), schedules[k], -1);
      replan(k, tariff);
    }
    for (int t = 1; t <= instance.periods(); t++) {
      for (int m = 0; m < limits.minutes.length; m++) {
        minutePrices.set(
            m,
            t,
            Math.max(
                0,
                minutePrices.at(m, t)
                    + PRICE_STEP * slope(limits.minutes[m]) * excess(m, t, 0, 0)));
      }
      for (Kind kind : Storage.KINDS) {
        storagePrices.set(kind, t, storagePrice(kind, t, PRICE_STEP));
      }
    }
  }

  private double slope(Multipliers.Row row) {
    return row.size > 0 ? steepness * row.usualPrice / row.size : 0;
  }

  private double storagePrice(Kind kind, int t, double share) {
    Multipliers.Row row = limits.storage(kind);
    return row.highest[t] > 0
        ? Math.max(
            0,
            storagePrices.at(kind, t)
                + share * STORE_WEIGHT * slope(row) * (usage.stored.at(kind, t) - row.limit[t]))
        : 0;
  }

  /** The minutes beyond a machine's capacity and overtime, with some more load and setup. */
  private double excess(int m, int t, double load, double setup) {
    Machine machine = instance.machines().get(m);
    return (usage.load.at(m, t) + load) * machine.minUnitTime()
        + usage.setupMinutes.at(m, t)
        + setup
        - limits.minutes[m].limit[t]
        - machine.maxOvertime().at(t);
  }

  /** The sum of all excesses, each as a share of its limit's size. */
  private double excess() {
    double sum = 0;
    for (int t = 1; t <= instance.periods(); t++) {
      for (int m = 0; m < limits.minutes.length; m++) {
        sum +=
            limits.minutes[m].size > 0
                ? Math.max(0, excess(m, t, 0, 0)) / limits.minutes[m].size
                : 0;
      }
      for (Kind kind : Storage.KINDS) {
        Multipliers.Row row = limits.storage(kind);
        sum +=
            row.highest[t] > 0 && row.size > 0
                ? Math.max(0, usage.stored.at(kind, t) - row.limit[t]) / row.size
                : 0;
      }
    }
    return sum;
  }

  /** The lots as they stand, which may break any rule that the multipliers know nothing of. */
  private Schedule schedule() {
    Schedule schedule = new Schedule(network);
    Stream.of(schedules).forEach(each -> each.writeTo(schedule));
    return schedule;
  }

  /** A lot pays what it adds to its machines' costs. The linear prices only set its windows. */
  private final class Congestion extends Prices {
    Congestion() {
      super(instance.machines().size(), instance.periods());
    }

    @Override
    boolean isLinear() {
      return false;
    }

    @Override
    double lot(Operation option, int t, double units) {
      double cost = option.setupCost(t) + units * unitCost(option, t);
      for (int k = 0; k < option.steps(); k++) {
        int m = option.machine(k);
        cost +=
            machineCost(m, t, option.work(k) * units, option.setupTime(k))
                - machineCost(m, t, 0, 0);
      }
      return cost;
    }

    private double machineCost(int m, int t, double more, double setup) {
      Machine machine = instance.machines().get(m);
      double excess = excess(m, t, more, setup);
      double load = usage.load.at(m, t) + more;
      double slope = slope(limits.minutes[m]);
      double price = minutePrices.at(m, t) + slope * excess;
      double cost = price > 0 && slope > 0 ? price * price / (2 * slope) : 0;
      double spare = -excess - machine.maxOvertime().at(t);
      cost +=
          spare < 0 ? machine.overtimeCost() * Math.min(-spare, machine.maxOvertime().at(t)) : 0;
      double hurry = machine.maxUnitTime() - machine.minUnitTime() - (spare > 0 ? spare / load : 0);
      cost += load > 0 && hurry > 0 ? machine.energyRate().at(t) * hurry : 0;
      return machine.power().isEmpty()
          ? cost
          : cost + load * limits.perKWh(t) * limits.extraEnergy(m, limits.thriftiest(m, t));
    }
  }
}
