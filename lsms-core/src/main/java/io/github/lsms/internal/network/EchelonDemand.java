package io.github.lsms.internal.network;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What an item must make over time, counted in echelon terms (Clark and Scarf, 1960): its own store
 * and all that has gone on from it count as one stock, and the demand on all of them, less their
 * receipts, as one demand. A period is that of the item's store. A parent counts as it will be a
 * lead time later, when what it now draws has arrived.
 */
public final class EchelonDemand {
  /**
   * Where nothing limits a surplus, it is taken to be at most so many times the need and the lots.
   */
  private static final double AMPLE = 100;

  private final Item item;
  private final int periods;
  private final double[] demand;
  private final double[] floor;
  private final double[] upTo;
  private double opening;
  private boolean mayBeLate;
  private boolean mayEndLate;
  private boolean mayBeLost;
  private double surplus;
  private boolean isSurplusAssumed;
  private double peak;
  private double size;

  /**
   * For each item, over the first periods, perhaps with leave to drop any demand or to exceed the
   * machines' minutes.
   */
  public static List<EchelonDemand> of(
      Network network, int periods, boolean mayDrop, boolean keepsCapacity, Clock clock) {
    return of(network, periods, mayDrop, keepsCapacity, false, clock);
  }

  static List<EchelonDemand> withTargets(Network network) {
    return of(network, network.periods(), false, true, true, Clock.unlimited());
  }

  private static List<EchelonDemand> of(
      Network network,
      int periods,
      boolean mayDrop,
      boolean keepsCapacity,
      boolean aimsAtTargets,
      Clock clock) {
    SurplusBound surplus = new SurplusBound(network.instance(), periods, clock);
    double[] supply = mostSupply(network, periods, clock);
    double[] largestLots = largestLots(network);
    List<EchelonDemand> known = new ArrayList<>();
    double ofProduct = 0;
    for (Item item : network.items()) {
      clock.check();
      EchelonDemand next =
          new EchelonDemand(
              item,
              periods,
              mayDrop,
              aimsAtTargets,
              item.isLast() ? surplus.of(item.product()) : 0);
      item.parents().forEach(link -> next.add(known.get(link.item().index()), link.units()));
      next.net();
      // A surplus may stay as work in process, so the limits of the later steps do not hold for it.
      ofProduct = item.isLast() ? next.surplus : ofProduct;
      next.surplus = keepsCapacity ? Math.min(ofProduct, supply[item.index()]) : ofProduct;
      if (Double.isInfinite(next.surplus)) {
        next.isSurplusAssumed = true;
        next.surplus =
            AMPLE * (next.size() * periods + item.opening() + largestLots[item.index()])
                + 2 * machineOutput(item, periods);
        ofProduct = next.surplus;
      }
      known.add(next);
    }
    return known;
  }

  /**
   * The most that each item's machines and parts let it make. It is all that limits what is bought
   * for it, if it has no other bound.
   */
  private static double[] mostSupply(Network network, int periods, Clock clock) {
    double[] most = new double[network.items().size()];
    double[] stored = new double[most.length];
    for (int i = most.length - 1; i >= 0; i--) {
      clock.check();
      Item item = network.items().get(i);
      stored[i] =
          item.opening() + IntStream.rangeClosed(1, periods).mapToDouble(item::receipts).sum();
      most[i] =
          item.isBought() && item.lead() < network.periods()
              ? Double.POSITIVE_INFINITY
              : machineOutput(item, periods);
      for (Item.Link link : item.parts()) {
        most[i] = Math.min(most[i], stored[link.item().index()] / link.units());
      }
      stored[i] += most[i];
    }
    return most;
  }

  /** What an item's machines can make of it alone, which is 0 if it is bought. */
  private static double machineOutput(Item item, int periods) {
    double sum = 0;
    for (int t = 1; t <= periods && !item.isBought(); t++) {
      for (Operation operation : item.choices().get(0)) {
        sum += operation.fitting(t);
      }
    }
    return sum;
  }

  /** For each item, the units that would use up the largest least lot or multiple in its bill. */
  private static double[] largestLots(Network network) {
    double[] units = new double[network.items().size()];
    for (int i = units.length - 1; i >= 0; i--) {
      Item item = network.items().get(i);
      units[i] = item.leastRun() + item.multiple();
      for (Item.Link link : item.parts()) {
        units[i] = Math.max(units[i], units[link.item().index()] / link.units());
      }
    }
    return units;
  }

  private EchelonDemand(
      Item item, int periods, boolean mayDrop, boolean aimsAtTargets, double ownSurplus) {
    this.item = item;
    this.periods = periods;
    demand = new double[periods + 1];
    floor = new double[periods + 1];
    upTo = new double[periods + 1];
    for (int t = 1; t <= periods; t++) {
      demand[t] = item.due(t) - item.receipts(t);
      floor[t] = aimsAtTargets ? item.stockCost().target(t) : item.minLevel(t);
    }
    opening = item.opening();
    surplus = ownSurplus;
    mayBeLate = aimsAtTargets ? item.stockCost().mayFallShort() : item.mayBeLate();
    mayEndLate = aimsAtTargets ? item.stockCost().mayFallShort(periods) : item.mayEndLate();
    mayBeLost = mayDrop || item.mayBeLost();
  }

  private void add(EchelonDemand parent, double units) {
    opening += units * parent.opening;
    surplus += units * parent.surplus;
    mayBeLate |= parent.mayBeLate;
    mayEndLate |= parent.mayEndLate;
    mayBeLost |= parent.mayBeLost;
    for (int t = 1; t <= periods; t++) {
      demand[Math.max(1, t - parent.item.lead())] += units * parent.demand[t];
      floor[t] += units * parent.floor[Math.min(periods, t + parent.item.lead())];
    }
  }

  /** Turns the demand into what must be made, as MRP does with a lot for each period. */
  private void net() {
    double multiple = isFirm() ? item.multiple() : 0;
    floor[0] = opening;
    double past = 0;
    double firm = 0;
    double gross = 0;
    double passed = opening;
    int busy = 0;
    for (int t = 1; t <= periods; t++) {
      double arrives = t > item.lead() ? item.firm(t - item.lead()) : 0;
      past += demand[t];
      firm += arrives;
      passed += item.receipts(t) + Math.abs(demand[t]);
      floor[t] =
          Math.max(
              floor[t], mayBeLate ? opening + firm - past : floor[t - 1] + arrives - demand[t]);
      upTo[t] = past + floor[t] - opening;
      upTo[t] = upTo[t] <= 10 * Noise.ROUNDING * passed ? 0 : upTo[t];
      if (multiple > 0) {
        double whole = multiple * Math.ceil(upTo[t] / multiple * (1 - Noise.COST) - Noise.QUANTITY);
        floor[t] += whole - upTo[t];
        upTo[t] = whole;
      }
      peak = Math.max(peak, upTo[t]);
      gross += Math.max(0, demand[t]);
      busy += demand[t] > 0 ? 1 : 0;
      // Where demand can wait for what comes anyway, a best plan may serve it sooner and leave that
      // over.
      surplus += mayBeLate ? arrives + item.receipts(t) : 0;
    }
    size =
        busy > 0
            ? gross / busy
            : Math.max(
                Math.max(passed, peak), Math.max(item.minLot(), item.stockCost().target(periods)));
  }

  /** The least echelon stock that any plan has at the end of a period. */
  public double floor(int period) {
    return floor[period];
  }

  /** What must have arrived from its lots by the end of a period, unless it is late or lost. */
  public double upTo(int period) {
    return upTo[period];
  }

  /**
   * What must have been made by the end of a period, which is a lead time before it must have
   * arrived.
   */
  public double madeBy(int period) {
    return upTo[Math.min(periods, period + item.lead())];
  }

  /** Whether none of it may be late or lost. */
  public boolean isFirm() {
    return !mayBeLate && !mayBeLost;
  }

  public boolean mayBeLate() {
    return mayBeLate;
  }

  /** Whether some of it may still be late after the last period. */
  public boolean mayEndLate() {
    return mayEndLate;
  }

  public boolean mayBeLost() {
    return mayBeLost;
  }

  /**
   * The most that some best plan makes from a period on, unless an {@link #assumedSurplus} is too
   * small.
   */
  public double mostFrom(int period) {
    return Math.max(0, peak - (mayBeLate || period == 1 ? 0 : madeBy(period - 1))) + surplus;
  }

  /** The limit on its surplus, if no argument supports one and it had to be assumed. */
  public OptionalDouble assumedSurplus() {
    return isSurplusAssumed ? OptionalDouble.of(surplus) : OptionalDouble.empty();
  }

  /** A usual quantity. */
  public double size() {
    return size > 0 ? size : 1;
  }

  /** What must be made in a period on average. */
  public double mean() {
    return peak / periods;
  }
}
