package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Uses;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;

/**
 * What changes when units of an order leave one path for another. It is filled anew for each pair.
 */
final class FlowShift {
  private static final int SEARCH_STEPS = 4;

  /** A saving below this share of the difference in holding is not worth a move. */
  private static final double NEGLIGIBLE = 0.003;

  private final AugmentedLagrangian limits;
  private final double dropCost;
  private int[] places = new int[16];
  private double[] weights = new double[places.length];
  private int count;

  /** What a unit adds in holding and backlog. */
  private double ownCost;

  FlowShift(AugmentedLagrangian limits, double dropCost) {
    this.dropCost = dropCost;
    this.limits = limits;
  }

  /** Moves up to so many units, until both paths cost the same, and returns how many. */
  double take(Route route, int due, int[] from, int[] to, double most) {
    if (from[0] == PathFlows.DROPPED) {
      fillAlone(route, due, to, 1);
    } else if (to[0] == PathFlows.DROPPED) {
      fillAlone(route, due, from, -1);
    } else {
      fill(route, due, from, to);
    }
    double units = evenAt(most);
    for (int k = 0; k < count && units > 0; k++) {
      limits.add(places[k], weights[k] * units);
    }
    return units;
  }

  private void fill(Route route, int due, int[] from, int[] to) {
    int last = route.stages - 1;
    int later = Math.max(0, to[last] - due) - Math.max(0, from[last] - due);
    ownCost = later == 0 ? 0 : later * route.lateCost();
    count = 0;
    for (int s = 0; s <= last; s++) {
      Operation operation = route.only(s);
      ownCost += operation.unitCost(to[s]) - operation.unitCost(from[s]);
      for (int k = 0; k < operation.steps() && from[s] != to[s]; k++) {
        note(limits.of(operation.machine(k), from[s]), -operation.work(k));
        note(limits.of(operation.machine(k), to[s]), operation.work(k));
      }
      if (from[s] != to[s]) {
        note(operation.unitUses(), from[s], -1);
        note(operation.unitUses(), to[s], 1);
      }
      int heldBefore = Math.max(0, (s < last ? from[s + 1] : due) - from[s]);
      int heldAfter = Math.max(0, (s < last ? to[s + 1] : due) - to[s]);
      ownCost += route.items.get(s).holdingCost() * (heldAfter - heldBefore);
    }
    for (int k = 0; k < route.stays.size(); k++) {
      Route.Stay stay = route.stays.get(k);
      int fromEnd = end(stay, from, due);
      int toEnd = end(stay, to, due);
      noteOutside(stay, from[stay.first()], fromEnd, to[stay.first()], toEnd, -1);
      noteOutside(stay, to[stay.first()], toEnd, from[stay.first()], fromEnd, 1);
    }
  }

  /** Units are dropped only where making is free and all stores cost the same. */
  private void fillAlone(Route route, int due, int[] path, int sign) {
    int end = path[route.stages - 1];
    double waiting = route.items.get(0).holdingCost() * (Math.max(due, end) - path[0]);
    ownCost = sign * (waiting + (end > due ? (end - due) * route.lateCost() : 0) - dropCost);
    count = 0;
    for (int s = 0; s < route.stages; s++) {
      Operation operation = route.only(s);
      for (int k = 0; k < operation.steps(); k++) {
        note(limits.of(operation.machine(k), path[s]), sign * operation.work(k));
      }
      note(operation.unitUses(), path[s], sign);
    }
    for (Route.Stay stay : route.stays) {
      noteOutside(stay, path[stay.first()], end(stay, path, due), 0, 0, sign);
    }
  }

  /** The period in which a path leaves the stores of a stay. */
  private static int end(Route.Stay stay, int[] path, int due) {
    return stay.last() + 1 < path.length ? path[stay.last() + 1] : due;
  }

  /** Notes the periods of one stay that lie outside another. */
  private void noteOutside(
      Route.Stay stay, int start, int end, int otherStart, int otherEnd, int sign) {
    for (int t = start; t < Math.min(end, otherStart); t++) {
      note(limits.ofShared(stay.limit(), t), sign * stay.amount());
    }
    for (int t = Math.max(start, Math.max(otherStart, otherEnd)); t < end; t++) {
      note(limits.ofShared(stay.limit(), t), sign * stay.amount());
    }
  }

  private void note(Uses uses, int period, int sign) {
    for (int k = 0; k < uses.size(); k++) {
      note(limits.ofShared(uses.limit(k), period), sign * uses.amount(k));
    }
  }

  private void note(int place, double weight) {
    if (count == places.length) {
      places = Arrays.copyOf(places, 2 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    places[count] = place;
    weights[count++] = weight;
  }

  /** What one more unit would add, after so many have moved. It rises with them. */
  private double costAfter(double units) {
    double cost = ownCost;
    for (int k = 0; k < count; k++) {
      cost += weights[k] * limits.price(places[k], weights[k] * units);
    }
    return cost;
  }

  /** The rule of false position, with the Illinois method's halving. */
  private double evenAt(double most) {
    double low = 0;
    double atLow = ownCost;
    for (int k = 0; k < count; k++) {
      atLow += weights[k] * limits.price(places[k]);
    }
    if (!(atLow < -NEGLIGIBLE * Math.abs(ownCost))) {
      return 0;
    }
    double high = most;
    double atHigh = costAfter(most);
    double units = most;
    for (int step = 0; step < SEARCH_STEPS && atHigh > 0; step++) {
      units = low - atLow * (high - low) / (atHigh - atLow);
      double cost = costAfter(units);
      if (Math.abs(cost) <= NEGLIGIBLE * Math.abs(ownCost)) {
        break;
      } else if (cost < 0) {
        low = units;
        atLow = cost;
        atHigh /= 2;
      } else {
        high = units;
        atHigh = cost;
        atLow /= 2;
      }
    }
    return units < most * (1 - Noise.QUANTITY) ? units : most;
  }
}
