package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.NumberedMachine.Speed;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.table.Noise;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Machines and shared limits whose prices follow their use. Each has a base price in each period,
 * and its price rises from there in proportion to the use beyond a limit: an augmented Lagrangian
 * (Hestenes, 1969). A machine has two limits, its free load and its greatest, and between them the
 * price stays at the slope of the speed penalty. A machine or a shared limit in one period is a
 * <i>place</i>.
 */
final class AugmentedLagrangian {
  /** A slope follows its load by this share in a sweep. A whole step makes the loads swing. */
  private static final double SLOPE_STEP = 0.2;

  /** An excess with a price is like so many times the usual use in overtime. */
  private static final double ANY_EXCESS = 1e6;

  /**
   * The terms of one sweep.
   *
   * @param steepness how fast prices rise with an excess, which also slows the orders down
   * @param margin how far below each limit to aim, as a share of its usual use
   * @param concavity from 0 for the speed penalty's envelope to 1 for its tangent
   */
  record Terms(double steepness, double margin, double concavity) {}

  final Prices prices;
  private final Network network;
  private final int machines;
  private final int columns;
  private final Place[] places;

  /** Each place's price at its use, side by side, since most shifts are refused on these alone. */
  private final double[] current;

  /** A shared limit is like a machine with no speed penalty. */
  private static final class Place {
    double use;
    double free;
    double most = Double.POSITIVE_INFINITY;

    /** The usual use, and what an excess of that size adds to the price at a steepness of 1. */
    double size;

    double usualPrice;

    /** The slope of the speed penalty, times the square of the load. */
    double rate;

    double base;
    double slope;

    /** What each unit of excess adds to the price. */
    double stiffness;

    /** The greatest use, less the margin. */
    double aim;

    /**
     * Whether the use may exceed the free one at a fixed price. The margin then lowers that limit.
     */
    boolean sold;

    double freeAim;

    /** The use that overtime adds to the greatest, and its price. */
    double overtime;

    double overtimePrice;

    /** What every unit pays besides. */
    double energy;

    double price(double at) {
      double hurried = base + stiffness * (at - freeAim);
      double overloaded = base + stiffness * (at - aim);
      if (overtime > 0) {
        overloaded =
            Math.max(Math.min(overloaded, overtimePrice), overloaded - stiffness * overtime);
      }
      double price = hurried < 0 ? 0 : hurried < slope ? hurried : slope;
      return overloaded > price ? overloaded : price;
    }
  }

  /** Starts at the dual's multipliers, with some setups and nothing else in use. */
  AugmentedLagrangian(Multipliers limits, PeriodMatrix setupMinutes) {
    network = limits.network;
    machines = network.machines().size();
    columns = machines + limits.shared.length;
    prices = new Prices(network);
    places = new Place[columns * network.periods()];
    current = new double[places.length];
    for (int t = 1; t <= network.periods(); t++) {
      for (int m = 0; m < machines; m++) {
        NumberedMachine machine = network.machines().get(m);
        Place place = placeOf(limits.minutes[m], t, machine.minUnitTime());
        double minutes = Math.max(0, limits.minutes[m].limit[t] - setupMinutes.at(m, t));
        place.most = minutes / machine.minUnitTime();
        place.free = minutes / machine.maxUnitTime();
        place.rate = place.free < place.most ? machine.energyRate(t) * minutes : 0;
        place.overtime = machine.maxOvertime(t) / machine.minUnitTime();
        place.overtimePrice = machine.overtimeCost() * machine.minUnitTime();
        if (machine.isMetered()) {
          meter(place, limits, m, t);
        }
        place.base += limits.slowMinutes[m].price[t] * machine.maxUnitTime();
        places[of(m, t)] = place;
      }
      for (int k = 0; k < limits.shared.length; k++) {
        Place place = placeOf(limits.shared[k], t, 1);
        SharedLimit limit = network.sharedLimits().get(k);
        place.overtime = limit.isHard() ? 0 : ANY_EXCESS * (place.size + place.most);
        place.overtimePrice = limit.excessCost();
        places[ofShared(k, t)] = place;
      }
    }
    IntStream.range(0, places.length).forEach(k -> write(k, places[k].base));
  }

  /** The cost of energy is taken to bend only where the thriftiest speed no longer fits. */
  private static void meter(Place place, Multipliers limits, int m, int t) {
    List<Speed> hull = limits.network.machines().get(m).speeds();
    Speed thriftiest = Collections.min(hull, Comparator.comparingDouble(Speed::extraKWh));
    place.free = place.most * hull.get(0).unitTime() / thriftiest.unitTime();
    place.energy = limits.perKWh(m, t) * thriftiest.extraKWh();
    double hurry = limits.perKWh(m, t) * hull.get(0).extraKWh() - place.energy;
    place.slope = place.free < place.most ? hurry * place.most / (place.most - place.free) : 0;
  }

  private static Place placeOf(Multipliers.Row row, int period, double perUse) {
    Place place = new Place();
    place.most = row.highest[period] > 0 ? row.limit[period] / perUse : place.most;
    place.size = row.size / perUse;
    place.usualPrice = row.usualPrice * perUse;
    place.base = row.price[period] * perUse;
    return place;
  }

  int of(int machine, int period) {
    return (period - 1) * columns + machine;
  }

  int ofShared(int limit, int period) {
    return of(machines + limit, period);
  }

  private void write(int place, double price) {
    int column = place % columns;
    current[place] = price + places[place].energy;
    if (column < machines) {
      prices.perLoad.set(column, place / columns + 1, current[place]);
    } else {
      prices.perUse.set(column - machines, place / columns + 1, price);
    }
  }

  /** Lets the machines exceed their capacity at a cost of 1 a minute. */
  void sellMinutes() {

    for (int t = 1; t <= places.length / columns; t++) {
      for (int m = 0; m < machines; m++) {
        Place place = places[of(m, t)];
        place.sold = true;
        place.free = place.most;
        place.most = Double.POSITIVE_INFINITY;
        place.slope = network.machines().get(m).minUnitTime();
        place.usualPrice = place.slope;
      }
    }
  }

  /** Says what a unit of any place is usually worth, where no costs tell. */
  void priceAt(double usualPrice) {
    for (Place place : places) {
      place.usualPrice = usualPrice;
    }
  }

  void use(Usage usage) {
    for (int t = 1; t <= places.length / columns; t++) {
      for (int m = 0; m < machines; m++) {
        places[of(m, t)].use = usage.load.at(m, t);
      }
      for (int k = 0; k < columns - machines; k++) {
        places[ofShared(k, t)].use = usage.shared.at(k, t);
      }
    }
  }

  void tighten(Terms terms) {
    for (int k = 0; k < places.length; k++) {
      Place place = places[k];
      place.stiffness = place.size > 0 ? terms.steepness() * place.usualPrice / place.size : 0;
      place.aim = place.most - terms.margin() * place.size;
      place.freeAim = place.free - (place.sold ? terms.margin() * place.size : 0);
      if (place.rate > 0) {
        double load = Math.min(place.most, Math.max(place.free, place.use));
        double slope =
            place.rate
                * ((1 - terms.concavity()) / (place.free * place.most)
                    + terms.concavity() / (load * load));
        place.slope += (place.slope == 0 ? 1 : SLOPE_STEP) * (slope - place.slope);
      }
      write(k, place.price(place.use));
    }
  }

  double price(int place) {
    return current[place];
  }

  /** The price if the use were greater by so much. */
  double price(int place, double more) {
    return places[place].price(places[place].use + more) + places[place].energy;
  }

  void add(int place, double more) {
    places[place].use += more;
    write(place, places[place].price(places[place].use));
  }

  /** Moves the base prices a share of the way to the current ones. */
  void settle(double share) {
    for (int k = 0; k < places.length; k++) {
      Place place = places[k];
      place.base += share * (place.price(place.use) - place.base);
      write(k, place.price(place.use));
    }
  }

  /** Whether every limit is kept, but for rounding. */
  boolean areKept() {
    return Stream.of(places)
        .allMatch(place -> place.use <= place.most + place.overtime + Noise.ROUNDING * place.size);
  }

  /** The current prices up to a period, with no price after it. */
  Prices upTo(int period) {
    Prices part = new Prices(network);
    for (int t = 1; t <= period; t++) {
      for (int m = 0; m < machines; m++) {
        part.perLoad.set(m, t, prices.perLoad.at(m, t));
      }
      for (int k = 0; k < columns - machines; k++) {
        part.perUse.set(k, t, prices.perUse.at(k, t));
      }
    }
    return part;
  }

  /**
   * What the limits up to a period are worth at the current prices, where there is no speed
   * penalty.
   */
  double worthUpTo(int period) {
    double sum = 0;
    for (int k = 0; k < period * columns; k++) {
      sum += price(k, 0) * (Double.isFinite(places[k].most) ? places[k].most : places[k].free);
    }
    return sum;
  }

  /** The minutes that a machine's load takes at full speed. */
  double minutesOf(NumberedMachine machine, int period) {
    Place place = places[of(machine.index(), period)];
    return place.use > Noise.ROUNDING * place.size ? place.use * machine.minUnitTime() : 0;
  }
}
