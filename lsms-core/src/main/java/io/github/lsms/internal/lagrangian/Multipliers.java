package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.NumberedMachine.Speed;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.network.Uses;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A multiplier on each limit that products share, and the {@link Prices} that follow from them.
 *
 * <p>A machine has two in each period. One is on its minutes at full speed. The other is on the
 * minutes that it would lack at its slowest speed, and goes no higher than the speed penalty's
 * share for such a minute at the greatest load; together they give that penalty's convex envelope.
 * Each shared limit has one multiplier, and so has the constraint that one lot of a sequence comes
 * first.
 *
 * <p>A multiplier goes no higher than the price of an excess. Where that is paid once, the
 * multipliers of all periods add up to no more. A machine that switches earns its minutes only in
 * the periods in which it is on, and {@link CheapestStates} chooses those. Its least load is left
 * out.
 */
final class Multipliers {
  /** How much of a limit's last excess is kept beside the new one, which damps the zigzag. */
  private static final double MEMORY = 0.7;

  /** The prices of one limit over the periods. */
  static final class Row {
    final double[] price;
    final double[] limit;
    final double[] highest;
    private final double[] excess;

    /**
     * An excess of this size moves a price by a whole step of the usual price and its own. So it
     * can soon reach the cost of lateness, far above the usual one.
     */
    final double size;

    final double usualPrice;

    /** So much money a period is at stake in so much of the limit. */
    Row(int periods, IntToDoubleFunction amounts, double money, double size) {
      this.size = size;
      usualPrice = size > 0 ? money / size : 0;
      price = new double[periods + 1];
      limit = new double[periods + 1];
      highest = new double[periods + 1];
      excess = new double[periods + 1];
      for (int t = 1; t <= periods; t++) {
        limit[t] = amounts.applyAsDouble(t);
        highest[t] = Double.POSITIVE_INFINITY;
      }
    }

    private void move(int period, double used, double step) {
      if (highest[period] > 0 && size > 0) {
        double share = (used - limit[period]) / size;
        excess[period] =
            MEMORY * excess[period] + (1 - MEMORY) * (share > 2 ? 2 : share < -2 ? -2 : share);
        double moved = price[period] + step * (usualPrice + price[period]) * excess[period];
        price[period] = moved < 0 ? 0 : moved > highest[period] ? highest[period] : moved;
      }
    }

    /**
     * Lowers the prices by the same amount, as far as they go, until they add up to no more than a
     * total.
     */
    private void limitSum(double total) {
      double[] sorted = Arrays.stream(price).sorted().toArray();
      double sum = 0;
      double cut = 0;
      for (int k = 1; k <= sorted.length; k++) {
        sum += sorted[sorted.length - k];
        cut = Math.max(cut, (sum - total) / k);
      }
      for (int t = 1; t < price.length && cut > 0; t++) {
        price[t] = Math.max(0, price[t] - cut);
      }
    }

    private double charge() {
      double sum = 0;
      for (int t = 1; t < price.length; t++) {
        sum += price[t] * limit[t];
      }
      return sum;
    }
  }

  final Network network;
  final Row[] minutes;
  final Row[] slowMinutes;
  private final Map<Integer, Row> firstPlaces = new LinkedHashMap<>();
  private final Map<Integer, FamilyShares> families = new LinkedHashMap<>();
  final Row[] shared;
  private final Map<Integer, CheapestStates> states = new HashMap<>();
  private final int periods;

  Multipliers(Network network, List<EchelonDemand> demands) {
    this.network = network;
    periods = network.periods();
    minutes = new Row[network.machines().size()];
    slowMinutes = new Row[minutes.length];
    StepScales scales = new StepScales(network, demands);
    for (int m = 0; m < minutes.length; m++) {
      NumberedMachine machine = network.machines().get(m);

      minutes[m] =
          new Row(
              periods, machine::capacity, scales.money(m), scales.load(m) * machine.minUnitTime());
      slowMinutes[m] =
          new Row(
              periods, machine::capacity, scales.money(m), scales.load(m) * machine.maxUnitTime());
      for (int t = 1; t <= periods; t++) {
        double most = machine.mostMinutes(t) / machine.minUnitTime();
        slowMinutes[m].highest[t] =
            most > 0 && machine.minUnitTime() < machine.maxUnitTime()
                ? machine.energyRate(t) / most
                : 0;
      }
    }
    for (Changeovers changeovers : network.changeovers()) {
      double cost =
          IntStream.range(0, changeovers.slots())
              .mapToDouble(
                  slot ->
                      (changeovers.usualCost(slot)
                              + changeovers.usualMinutes(slot)
                                  * minutes[changeovers.machine().index()].usualPrice)
                          / usualCycle(changeovers, slot, demands))
              .average()
              .orElse(0);
      firstPlaces.put(changeovers.machine().index(), new Row(periods, t -> 1, cost / 4, 1));
      families.put(changeovers.machine().index(), new FamilyShares(changeovers, periods));
    }
    shared = network.sharedLimits().stream().map(limit -> rowOf(limit, scales)).toArray(Row[]::new);
    for (NumberedMachine machine : network.machines()) {
      Switching rules = machine.switching();
      if (rules != null) {
        states.put(machine.index(), new CheapestStates(rules, periods));
      }
    }
  }

  /** About for how many periods a kept setup would have to last from one lot to the next. */
  private double usualCycle(Changeovers changeovers, int slot, List<EchelonDemand> demands) {
    Item item = changeovers.operation(slot).item();
    double holding = item.holdingCost() * demands.get(item.index()).mean();
    return changeovers.keepsSetup() && holding > 0
        ? Math.max(1, Math.min(periods, Math.sqrt(changeovers.usualCost(slot) / holding)))
        : 1;
  }

  private Row rowOf(SharedLimit limit, StepScales scales) {
    double size = scales.use(limit);
    double money =
        limit.isPaidOnce()
            ? limit.excessCost() / periods * size
            : limit.isHard()
                ? scales.money(limit)
                : Math.min(scales.money(limit), limit.excessCost() * size);
    Row row = new Row(periods, limit::amount, money, size);
    Arrays.fill(row.highest, limit.excessCost());
    return row;
  }

  /** Writes the prices, and returns the part of the bound that does not depend on the products. */
  double writeTo(Prices prices) {
    chargeForIdling();
    double sum = 0;
    for (int m = 0; m < minutes.length; m++) {
      NumberedMachine machine = network.machines().get(m);
      for (int t = 1; t <= periods; t++) {
        double perMinute = minutes[m].price[t];
        double perSlowMinute = slowMinutes[m].price[t];
        prices.perSetupMinute.set(
            m, t, perMinute + perSlowMinute + priceOf(machine.setupMinuteUses(), t));
        prices.perLoad.set(
            m,
            t,
            !machine.isMetered()
                ? perMinute * machine.minUnitTime() + perSlowMinute * machine.maxUnitTime()
                : perLoad(m, t, thriftiest(m, t)));
      }
      sum += leastOwnCost(machine, prices);
    }
    for (Map.Entry<Integer, Row> first : firstPlaces.entrySet()) {
      sum -= first.getValue().charge();
      IntStream.rangeClosed(1, periods)
          .forEach(t -> prices.perFirstPlace.set(first.getKey(), t, first.getValue().price[t]));
    }
    for (Map.Entry<Integer, FamilyShares> shares : families.entrySet()) {
      prices.families[shares.getKey()] = shares.getValue();
      sum -=
          IntStream.rangeClosed(1, periods)
              .mapToDouble(t -> shares.getValue().saving(prices.perSetupMinute(shares.getKey(), t)))
              .sum();
    }
    for (int k = 0; k < shared.length; k++) {
      sum -= shared[k].charge();
      for (int t = 1; t <= periods; t++) {
        prices.perUse.set(k, t, shared[k].price[t]);
      }
    }
    return sum;
  }

  /** What a machine pays for idling, overtime and starts, less what it earns for its minutes. */
  private double leastOwnCost(NumberedMachine machine, Prices prices) {
    int m = machine.index();
    CheapestStates own = states.get(m);
    double sum = 0;
    for (int t = 1; t <= periods; t++) {
      double cost =
          overtime(m, t) * perOvertimeMinute(m, t)
              + (perKWh(m, t) * machine.idleKWh() - minutes[m].price[t] - slowMinutes[m].price[t])
                  * minutes[m].limit[t];
      sum += cost;
      if (own != null) {
        own.price(t, cost + priceOf(machine.onUses(), t), prices.perSetupMinute(m, t));
      }
    }
    return own == null ? sum : own.solve();
  }

  private double priceOf(Uses uses, int period) {
    double cost = 0;
    for (int k = 0; k < uses.size(); k++) {
      cost += uses.amount(k) * shared[uses.limit(k)].price[period];
    }
    return cost;
  }

  /** Where running draws less than idling, a minute is priced so that no surplus pays. */
  private void chargeForIdling() {
    for (int m = 0; m < minutes.length; m++) {
      for (Speed speed : network.machines().get(m).speeds()) {
        for (int t = 1; t <= periods && speed.extraKWh() < 0; t++) {
          minutes[m].price[t] =
              Math.max(minutes[m].price[t], -perKWh(m, t) * speed.extraKWh() / speed.unitTime());
        }
      }
    }
  }

  /** What a kWh costs a machine, with the multipliers of the limits that it uses. */
  double perKWh(int m, int period) {
    NumberedMachine machine = network.machines().get(m);
    return machine.energyCost(period) + priceOf(machine.kWhUses(), period);
  }

  double perOvertimeMinute(int m, int t) {
    NumberedMachine machine = network.machines().get(m);
    return machine.overtimeCost()
        + perKWh(m, t) * machine.idleKWh()
        - minutes[m].price[t]
        - slowMinutes[m].price[t];
  }

  private double overtime(int m, int t) {
    double most = network.machines().get(m).maxOvertime(t);
    return most > 0 && perOvertimeMinute(m, t) < 0 ? most : 0;
  }

  private double perLoad(int m, int t, Speed speed) {
    return minutes[m].price[t] * speed.unitTime() + perKWh(m, t) * speed.extraKWh();
  }

  Speed thriftiest(int m, int t) {
    return Collections.min(
        network.machines().get(m).speeds(),
        Comparator.comparingDouble(speed -> perLoad(m, t, speed)));
  }

  /**
   * Adds what the machines take of the shared limits to the usage. Then raises the price of each
   * limit that it exceeds, and lowers the others.
   */
  void move(Usage usage, double step) {
    families.values().forEach(shares -> shares.move(step));

    for (int m = 0; m < minutes.length; m++) {
      NumberedMachine machine = network.machines().get(m);
      for (int t = 1; t <= periods; t++) {
        double load = usage.load.at(m, t);
        CheapestStates own = states.get(m);
        boolean isOn = own == null || own.isOn(t);
        // The minutes beyond the capacity, which are negative where the machine is off.
        double overtime = isOn ? overtime(m, t) : -minutes[m].limit[t];
        double setups = usage.setupMinutes.at(m, t) + (own == null ? 0 : own.startMinutes(t));
        usage.add(machine.setupMinuteUses(), t, setups);
        usage.add(machine.onUses(), t, isOn ? 1 : 0);
        double unitTime = machine.minUnitTime();
        if (machine.isMetered()) {
          Speed speed = thriftiest(m, t);
          unitTime = speed.unitTime();
          double kWh =
              load * speed.extraKWh() + machine.idleKWh() * (minutes[m].limit[t] + overtime);
          usage.add(machine.kWhUses(), t, kWh);
        }
        double others = setups - overtime;
        minutes[m].move(t, load * unitTime + others, step);
        if (slowMinutes[m].highest[t] > 0) {
          others += usage.aboveEnvelope.at(m, t) / slowMinutes[m].highest[t];
          slowMinutes[m].move(t, load * machine.maxUnitTime() + others, step);
        }
      }
    }
    for (int t = 1; t <= periods; t++) {
      for (Map.Entry<Integer, Row> first : firstPlaces.entrySet()) {
        first.getValue().move(t, usage.firstPlaces.at(first.getKey(), t), step);
      }
      for (int k = 0; k < shared.length; k++) {
        shared[k].move(t, usage.shared.at(k, t), step);
      }
    }
    network.sharedLimits().stream()
        .filter(SharedLimit::isPaidOnce)
        .forEach(limit -> shared[limit.index()].limitSum(limit.excessCost()));
  }
}
