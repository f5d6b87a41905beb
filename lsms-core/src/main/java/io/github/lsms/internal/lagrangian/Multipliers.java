package io.github.lsms.internal.lagrangian;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.table.Storage;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.PowerCurve;
import io.github.lsms.model.PowerPoint;
import io.github.lsms.model.Series;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A multiplier on each limit that products share, and the {@link Prices} that follow from them.
 *
 * <p>A machine has two in each period. One is on its minutes at full speed. The other is on the
 * minutes that it would lack at its slowest speed, and goes no higher than the speed penalty's
 * share for such a minute at the greatest load; together they give that penalty's convex envelope.
 * The stores, the metered energy and the first place in a sequence have one each.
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

    /** An excess of this size moves a price by a whole step of the usual price. */
    final double size;

    final double usualPrice;

    /** So much money a period is at stake in so much of the limit. */
    Row(int periods, Optional<Series> limits, double money, double size) {
      this.size = size;
      usualPrice = size > 0 ? money / size : 0;
      price = new double[periods + 1];
      limit = new double[periods + 1];
      highest = new double[periods + 1];
      excess = new double[periods + 1];
      for (int t = 1; t <= periods && limits.isPresent(); t++) {
        limit[t] = limits.get().at(t);
        highest[t] = Double.POSITIVE_INFINITY;
      }
    }

    private void move(int period, double used, double step) {
      if (highest[period] > 0 && size > 0) {
        double share = (used - limit[period]) / size;
        excess[period] =
            MEMORY * excess[period] + (1 - MEMORY) * (share > 2 ? 2 : share < -2 ? -2 : share);
        double moved = price[period] + step * usualPrice * excess[period];
        price[period] = moved < 0 ? 0 : moved > highest[period] ? highest[period] : moved;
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

  final Instance instance;
  final Row[] minutes;
  final Row[] slowMinutes;
  private final Map<Integer, Row> firstPlaces = new LinkedHashMap<>();
  private final Map<Integer, FamilyShares> families = new LinkedHashMap<>();
  private final Row stock;
  private final Row wip;
  private final Row energy;
  private final int periods;

  Multipliers(Network network, List<EchelonDemand> demands) {
    instance = network.instance();
    periods = instance.periods();
    minutes = new Row[instance.machines().size()];
    slowMinutes = new Row[minutes.length];
    StepScales scales = new StepScales(network, demands);
    for (int m = 0; m < minutes.length; m++) {
      Machine machine = instance.machines().get(m);
      Series capacity = instance.capacity(machine);
      minutes[m] =
          new Row(
              periods,
              Optional.of(capacity),
              scales.money(m),
              scales.load(m) * machine.minUnitTime());
      slowMinutes[m] =
          new Row(
              periods,
              Optional.of(capacity),
              scales.money(m),
              scales.load(m) * machine.maxUnitTime());
      for (int t = 1; t <= periods; t++) {
        double most = (capacity.at(t) + machine.maxOvertime().at(t)) / machine.minUnitTime();
        slowMinutes[m].highest[t] =
            most > 0 && machine.minUnitTime() < machine.maxUnitTime()
                ? machine.energyRate().at(t) / most
                : 0;
      }
    }
    for (Changeovers changeovers : network.changeovers()) {
      double cost =
          IntStream.range(0, changeovers.slots())
              .mapToDouble(
                  slot ->
                      changeovers.usualCost(slot)
                          + changeovers.usualMinutes(slot)
                              * minutes[changeovers.machine().index()].usualPrice)
              .average()
              .orElse(0);
      firstPlaces.put(
          changeovers.machine().index(),
          new Row(periods, Optional.of(Series.constant(1)), cost / 4, 1));
      families.put(changeovers.machine().index(), new FamilyShares(changeovers, periods));
    }
    stock = new Row(periods, instance.maxStock(), scales.money(), scales.units());
    wip = new Row(periods, instance.maxWip(), scales.money(), scales.units());
    energy = new Row(periods, instance.maxEnergy(), scales.money(), scales.energy());
  }

  Row storage(Kind kind) {
    return kind == Kind.STOCK ? stock : wip;
  }

  /** Writes the prices, and returns the part of the bound that does not depend on the products. */
  double writeTo(Prices prices) {
    chargeForIdling();
    double sum = -energy.charge();
    for (int m = 0; m < minutes.length; m++) {
      Machine machine = instance.machines().get(m);
      sum -= minutes[m].charge() + slowMinutes[m].charge();
      for (int t = 1; t <= periods; t++) {
        double perMinute = minutes[m].price[t];
        double perSlowMinute = slowMinutes[m].price[t];
        prices.perSetupMinute.set(m, t, perMinute + perSlowMinute);
        prices.perLoad.set(
            m,
            t,
            machine.power().isEmpty()
                ? perMinute * machine.minUnitTime() + perSlowMinute * machine.maxUnitTime()
                : perLoad(m, t, thriftiest(m, t)));
        sum +=
            overtime(m, t) * perOvertimeMinute(m, t)
                + perKWh(t) * machine.idlePower() * minutes[m].limit[t] / 60;
      }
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
    for (Kind kind : Storage.KINDS) {
      sum -= storage(kind).charge();
      IntStream.rangeClosed(1, periods)
          .forEach(t -> prices.perUnitStored.set(kind, t, storage(kind).price[t]));
    }
    return sum;
  }

  /** Where running draws less than idling, a minute is priced so that no surplus pays. */
  private void chargeForIdling() {
    for (int m = 0; m < minutes.length; m++) {
      for (PowerPoint speed :
          instance.machines().get(m).power().map(PowerCurve::hull).orElse(List.of())) {
        for (int t = 1; t <= periods && extraEnergy(m, speed) < 0; t++) {
          minutes[m].price[t] =
              Math.max(minutes[m].price[t], -perKWh(t) * extraEnergy(m, speed) / speed.unitTime());
        }
      }
    }
  }

  double perKWh(int period) {
    return instance.energyCost(period) + energy.price[period];
  }

  double perOvertimeMinute(int m, int t) {
    Machine machine = instance.machines().get(m);
    return machine.overtimeCost()
        + perKWh(t) * machine.idlePower() / 60
        - minutes[m].price[t]
        - slowMinutes[m].price[t];
  }

  private double overtime(int m, int t) {
    double most = instance.machines().get(m).maxOvertime().at(t);
    return most > 0 && perOvertimeMinute(m, t) < 0 ? most : 0;
  }

  /** The kWh of a unit of load beyond idling for its minutes. */
  double extraEnergy(int m, PowerPoint speed) {
    return speed.kWhPerUnit() - instance.machines().get(m).idlePower() * speed.unitTime() / 60;
  }

  private double perLoad(int m, int t, PowerPoint speed) {
    return minutes[m].price[t] * speed.unitTime() + perKWh(t) * extraEnergy(m, speed);
  }

  PowerPoint thriftiest(int m, int t) {
    return Collections.min(
        instance.machines().get(m).power().orElseThrow().hull(),
        Comparator.comparingDouble(speed -> perLoad(m, t, speed)));
  }

  /** Raises the price of each limit that the usage exceeds, and lowers the others. */
  void move(Usage usage, double step) {
    families.values().forEach(shares -> shares.move(step));
    double[] kWh = new double[periods + 1];
    for (int m = 0; m < minutes.length; m++) {
      Machine machine = instance.machines().get(m);
      for (int t = 1; t <= periods; t++) {
        double load = usage.load.at(m, t);
        double overtime = overtime(m, t);
        double unitTime = machine.minUnitTime();
        if (machine.power().isPresent()) {
          PowerPoint speed = thriftiest(m, t);
          unitTime = speed.unitTime();
          kWh[t] +=
              load * extraEnergy(m, speed)
                  + machine.idlePower() * (minutes[m].limit[t] + overtime) / 60;
        }
        double others = usage.setupMinutes.at(m, t) - overtime;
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
      energy.move(t, kWh[t], step);
      stock.move(t, usage.stored.at(Kind.STOCK, t), step);
      wip.move(t, usage.stored.at(Kind.WIP, t), step);
    }
  }
}
