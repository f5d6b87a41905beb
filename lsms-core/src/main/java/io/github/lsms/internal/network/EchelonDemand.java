package io.github.lsms.internal.network;

import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.List;

/**
 * What an item must make over time, counted in echelon terms (Clark and Scarf, 1960): its own store
 * and all that has gone on from it count as one stock, and the demand on all of them as one demand.
 */
public final class EchelonDemand {
  private final double opening;
  private final double[] demand;
  private final double[] floor;
  private final double[] upTo;
  private final boolean mayBeLate;
  private final boolean mayBeLost;
  private final double surplus;
  private final double peak;
  private final double size;

  /** For each item, over the first periods, and perhaps with leave to drop any demand. */
  public static List<EchelonDemand> of(Network network, int periods, boolean mayDrop) {
    SurplusBound surplus = new SurplusBound(network.instance(), periods);
    List<EchelonDemand> known = new ArrayList<>();
    for (Item item : network.items()) {
      known.add(
          new EchelonDemand(
              item, known, periods, mayDrop, item.isLast() ? surplus.of(item.product()) : 0));
    }
    return known;
  }

  private EchelonDemand(
      Item item, List<EchelonDemand> known, int periods, boolean mayDrop, double ownSurplus) {
    demand = new double[periods + 1];
    floor = new double[periods + 1];
    upTo = new double[periods + 1];
    for (int t = 1; t <= periods; t++) {
      demand[t] = item.due(t);
      floor[t] = item.minLevel(t);
    }
    double held = item.opening();
    double extra = ownSurplus;
    boolean late = item.mayBeLate();
    boolean lost = mayDrop || item.mayBeLost();
    for (Item.Link parent : item.parents()) {
      EchelonDemand next = known.get(parent.item().index());
      held += parent.units() * next.opening;
      extra += parent.units() * next.surplus;
      late |= next.mayBeLate;
      lost |= next.mayBeLost;
      for (int t = 1; t <= periods; t++) {
        demand[t] += parent.units() * next.demand[t];
        floor[t] += parent.units() * next.floor[t];
      }
    }
    opening = held;
    surplus = extra;
    mayBeLate = late;
    mayBeLost = lost;
    double multiple = late || lost ? 0 : item.multiple();
    floor[0] = opening;
    double past = 0;
    double most = 0;
    int busy = 0;
    for (int t = 1; t <= periods; t++) {
      past += demand[t];
      floor[t] = Math.max(floor[t], late ? opening - past : floor[t - 1] - demand[t]);
      upTo[t] = past + floor[t] - opening;
      upTo[t] = upTo[t] <= Noise.ROUNDING * opening ? 0 : upTo[t];
      if (multiple > 0) {
        double whole = multiple * Math.ceil(upTo[t] / multiple * (1 - Noise.COST) - Noise.QUANTITY);
        floor[t] += whole - upTo[t];
        upTo[t] = whole;
      }
      most = Math.max(most, upTo[t]);
      busy += demand[t] > 0 ? 1 : 0;
    }
    peak = most;
    size = busy > 0 ? past / busy : Math.max(Math.max(opening, peak), item.minLot());
  }

  /** The least echelon stock that any plan has at the end of a period. */
  public double floor(int period) {
    return floor[period];
  }

  /** What must have been made by the end of a period, unless it is late or lost. */
  public double upTo(int period) {
    return upTo[period];
  }

  /** Whether none of it may be late or lost. */
  public boolean isFirm() {
    return !mayBeLate && !mayBeLost;
  }

  public boolean mayBeLate() {
    return mayBeLate;
  }

  /** The most that some best plan makes from a period on. It may be infinite. */
  public double mostFrom(int period) {
    return Math.max(0, peak - (mayBeLate ? 0 : upTo[period - 1])) + surplus;
  }

  /** A usual quantity. */
  public double size() {
    return size > 0 ? size : 1;
  }

  public boolean mayBeLost() {
    return mayBeLost;
  }

  /** What must be made in a period on average. */
  public double mean() {
    return peak / (upTo.length - 1);
  }
}
