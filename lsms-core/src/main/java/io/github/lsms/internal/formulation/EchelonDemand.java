package io.github.lsms.internal.formulation;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.Map;

/**
 * What a stage must make over time, counted in echelon terms (Clark and Scarf, 1960): its own store
 * and all that has gone on from it count as one stock, and the demand on all of them as one demand.
 */
final class EchelonDemand {
  private final double opening;
  private final double[] demand;
  private final double[] floor;
  private final double[] upTo;
  private final boolean mayBeLate;
  private final boolean mayBeLost;
  private final double surplus;
  private final double peak;
  private final double size;

  /** The consumers' needs are known already. */
  EchelonDemand(
      ItemColumns stage,
      Map<ItemColumns, EchelonDemand> known,
      ModelBuilder sheet,
      double ownSurplus) {
    int periods = sheet.periods;
    demand = new double[periods + 1];
    floor = new double[periods + 1];
    upTo = new double[periods + 1];
    for (int t = 1; t <= periods; t++) {
      demand[t] = stage.due(t);
      floor[t] = stage.minLevel(t);
    }
    double held = stage.opening();
    double extra = ownSurplus;
    boolean late = stage.isLast() && stage.product().backlogCost().isPresent();
    boolean lost =
        sheet.aim == Objective.DROPPED_DEMAND || stage.product().lostSaleCost().isPresent();
    for (ItemColumns.Consumer consumer : stage.consumers) {
      EchelonDemand next = requireNonNull(known.get(consumer.stage()));
      held += consumer.units() * next.opening;
      extra += consumer.units() * next.surplus;
      late |= next.mayBeLate;
      lost |= next.mayBeLost;
      for (int t = 1; t <= periods; t++) {
        demand[t] += consumer.units() * next.demand[t];
        floor[t] += consumer.units() * next.floor[t];
      }
    }
    opening = held;
    surplus = extra;
    mayBeLate = late;
    mayBeLost = lost;
    double multiple = late || lost ? 0 : stage.product().lotMultiple().orElse(0);
    floor[0] = opening;
    double past = 0;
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
    }
    peak = Arrays.stream(upTo).max().orElseThrow();
    size =
        Arrays.stream(demand)
            .filter(units -> units > 0)
            .average()
            .orElse(Math.max(Math.max(opening, peak), stage.product().minLot()));
  }

  /** The least echelon stock that any plan has at the end of a period. */
  double floor(int period) {
    return floor[period];
  }

  /** What must have been made by the end of a period, unless it is late or lost. */
  double upTo(int period) {
    return upTo[period];
  }

  /** Whether none of it may be late or lost. */
  boolean isFirm() {
    return !mayBeLate && !mayBeLost;
  }

  boolean mayBeLate() {
    return mayBeLate;
  }

  /** The most that some best plan makes from a period on. It may be infinite. */
  double mostFrom(int period) {
    return Math.max(0, peak - (mayBeLate ? 0 : upTo[period - 1])) + surplus;
  }

  /** A usual quantity. */
  double size() {
    return size > 0 ? size : 1;
  }
}
