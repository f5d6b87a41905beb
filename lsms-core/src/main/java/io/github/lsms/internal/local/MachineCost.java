package io.github.lsms.internal.local;

import io.github.lsms.internal.lagrangian.Prices;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.NumberedMachine.Speed;
import io.github.lsms.internal.network.Uses;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a machine's load costs in a period, at its cheapest speed and overtime. */
final class MachineCost {
  private static final int HALVINGS = 14;

  private final NumberedMachine machine;

  private final double fastest;
  private final double slowest;
  private final double overtimeCost;
  private final double idleKWh;
  private final boolean isMetered;

  /** A load up to this is what rounding has left of none. */
  final double noLoad;

  /**
   * The measured unit times from the fastest up to the one that takes the least energy beyond
   * idling.
   */
  private final double[] worthwhile;

  /** For each of those, the kWh of a further unit as the speed rises to it. */
  private final double[] marginalKWh;

  /** They take the place of its own costs. */
  @Nullable Prices prices;

  MachineCost(NumberedMachine machine, int periods) {
    this.machine = machine;

    fastest = machine.minUnitTime();
    slowest = machine.maxUnitTime();
    overtimeCost = machine.overtimeCost();
    idleKWh = machine.idleKWh();
    isMetered = machine.isMetered();
    List<Speed> speeds = machine.speeds();
    int count =
        speeds.stream()
                .min(Comparator.comparingDouble(Speed::extraKWh))
                .map(speeds::indexOf)
                .orElse(-1)
            + 1;
    worthwhile = speeds.stream().limit(count).mapToDouble(Speed::unitTime).toArray();
    marginalKWh = new double[count];
    Arrays.setAll(
        marginalKWh,
        k ->
            k + 1 == count
                ? speeds.get(k).extraKWh()
                : (speeds.get(k).kWhPerUnit() / worthwhile[k]
                        - speeds.get(k + 1).kWhPerUnit() / worthwhile[k + 1])
                    / (1 / worthwhile[k] - 1 / worthwhile[k + 1]));
    noLoad =
        10
            * Noise.ROUNDING
            * IntStream.rangeClosed(1, periods)
                .mapToDouble(machine::mostMinutes)
                .max()
                .orElseThrow()
            / fastest;
  }

  /** The minutes that are lacking at full speed and with all overtime, or 0. */
  double overrun(int period, double load, double setups) {
    double lacking = lacking(period, load, setups);
    return lacking > noLoad * fastest ? lacking : 0;
  }

  double lacking(int period, double load, double setups) {
    return load * fastest + setups - machine.mostMinutes(period);
  }

  /** Each minute of overrun adds a penalty. */
  double cost(int period, double load, double setups, double penalty) {
    double beyond = load * fastest + setups - machine.capacity(period);
    double most = machine.maxOvertime(period);
    double cost = beyond - most > noLoad * fastest ? penalty * (beyond - most) : 0;
    double overtime = beyond <= 0 ? 0 : beyond < most ? beyond : most;
    if (prices != null) {
      return cost
          + load * prices.perLoad(machine.index(), period)
          + setups * prices.perSetupMinute(machine.index(), period);
    }
    if (isMetered) {
      return cost + meteredCost(period, load, setups, meteredUnitTime(period, load, setups));
    }
    double rate = machine.energyRate(period);
    double lacking = load * slowest + setups - machine.capacity(period);
    if (rate > 0 && lacking > 0 && load > noLoad) {
      overtime = rate > overtimeCost * load ? lacking < most ? lacking : most : overtime;
      double hurry = (lacking - overtime) / load;
      cost += rate * (hurry < slowest - fastest ? hurry : slowest - fastest);
    }
    return cost + overtimeCost * overtime;
  }

  boolean hasSpeeds() {
    return fastest < slowest;
  }

  boolean isMetered() {
    return isMetered;
  }

  Uses kWhUses() {
    return machine.kWhUses();
  }

  Uses setupUses() {
    return machine.setupUses();
  }

  Uses setupMinuteUses() {
    return machine.setupMinuteUses();
  }

  /** What a further unit of load costs in a period, at one of its measured speeds. */
  double anyMarginalCost(int period, RandomGenerator random) {
    return machine.energyCost(period) * marginalKWh[random.nextInt(marginalKWh.length)];
  }

  /**
   * The fastest measured speed at which a further unit costs no more than a price; infinite if
   * there is none.
   */
  double unitTimeAt(int period, double price) {
    int k = 0;
    while (k < worthwhile.length && machine.energyCost(period) * marginalKWh[k] > price) {
      k++;
    }
    return k < worthwhile.length ? worthwhile[k] : Double.POSITIVE_INFINITY;
  }

  double kWh(int period, double load, double setups) {
    return !isMetered ? 0 : kWh(period, load, setups, meteredUnitTime(period, load, setups));
  }

  private double kWh(int period, double load, double setups, double unitTime) {
    double idle =
        machine.capacity(period) + overtime(period, load * unitTime + setups) - load * unitTime;
    return load * machine.kWhPerUnit(unitTime) + idleKWh * Math.max(0, idle);
  }

  private double overtime(int period, double minutes) {
    return Math.max(0, Math.min(machine.maxOvertime(period), minutes - machine.capacity(period)));
  }

  private double meteredCost(int period, double load, double setups, double unitTime) {
    return machine.energyCost(period) * kWh(period, load, setups, unitTime)
        + overtimeCost * overtime(period, load * unitTime + setups);
  }

  /** The cost is convex, and bends only at a measured point or where overtime begins. */
  private double meteredUnitTime(int period, double load, double setups) {
    if (load <= noLoad) {
      return slowest;
    }
    double limit =
        Math.max(fastest, Math.min(slowest, (machine.mostMinutes(period) - setups) / load));
    double best = Math.max(fastest, Math.min(limit, (machine.capacity(period) - setups) / load));
    double thriftiest = worthwhile[worthwhile.length - 1];
    if (best >= thriftiest || best == limit) {
      return Math.min(best, thriftiest);
    }
    double least = meteredCost(period, load, setups, best);
    for (Speed speed : machine.speeds()) {
      double unitTime = Math.min(limit, speed.unitTime());
      double cost = meteredCost(period, load, setups, unitTime);
      if (cost < least
          || (cost == least
              && kWh(period, load, setups, unitTime) < kWh(period, load, setups, best))) {
        least = cost;
        best = unitTime;
      }
    }
    return best;
  }

  /**
   * The load at which the cost bends: from 0 for the most that fits, to 2 for the most at the
   * slowest speed.
   */
  double kink(int which, int period, double setups) {
    return ((which == 0 ? machine.mostMinutes(period) : machine.capacity(period)) - setups)
        / (which == 2 ? slowest : fastest);
  }

  /** The load at which it would draw so many kWh more than now, or the nearest that fits. */
  double loadWith(int period, double load, double setups, double moreKWh) {
    double wanted = kWh(period, load, setups) + moreKWh;
    double low = 0;
    double high = Math.max(load, kink(0, period, setups));
    for (int k = 0; k < HALVINGS; k++) {
      double middle = (low + high) / 2;
      if (kWh(period, middle, setups) > wanted) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }
}
