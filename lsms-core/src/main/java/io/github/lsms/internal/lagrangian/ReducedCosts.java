package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import java.util.List;

/**
 * One product's costs at given prices, with the holding moved into the making. A unit is charged
 * for the store that it leaves as if it had been there from the start, and is refunded that time in
 * the store that it enters. So no cost depends on the periods of two stages.
 */
final class ReducedCosts {
  private final Route route;
  private final Prices prices;
  private final double lateCost;

  /** The cost of a unit in each stage's store from the start until a period, and until the end. */
  private final PeriodMatrix held;

  private final double[] heldThroughout;
  private final PeriodMatrix perUnit;

  ReducedCosts(Route route, Prices prices) {
    this.route = route;
    this.prices = prices;
    lateCost = route.lateCost();
    held = new PeriodMatrix(route.stages, route.periods);
    heldThroughout = new double[route.stages];
    perUnit = new PeriodMatrix(route.stages, route.periods);

    for (int s = 0; s < route.stages; s++) {
      addHolding(s);
      for (List<Operation> choice : route.choices(s)) {
        addUnits(s, choice);
      }
    }
  }

  private void addHolding(int s) {
    Item item = route.items.get(s);
    double sum = 0;
    for (int t = 1; t <= route.periods; t++) {
      held.set(s, t, sum);
      sum += storeCost(item, t);
    }
    heldThroughout[s] = sum;
    perUnit.add(s, -1, held, s);
    if (s > 0) {
      perUnit.add(s, 1, held, s - 1);
    }
  }

  private void addUnits(int s, List<Operation> choice) {
    if (choice.size() == 1) {
      Operation only = choice.get(0);
      for (int t = 1; t <= route.periods; t++) {
        perUnit.add(s, t, Prices.unitCost(only, t));
      }
      for (int k = 0; k < only.steps(); k++) {
        perUnit.add(s, only.work(k), prices.perLoad, only.machine(k));
      }
      for (int k = 0; k < only.unitUses().size(); k++) {
        perUnit.add(s, only.unitUses().amount(k), prices.perUse, only.unitUses().limit(k));
      }
      return;
    }
    for (int t = 1; t <= route.periods; t++) {
      double least = Double.POSITIVE_INFINITY;
      for (Operation operation : choice) {
        least = Math.min(least, prices.perUnit(operation, t));
      }
      perUnit.add(s, t, least);
    }
  }

  /** The least that a unit costs in a stage. */
  double perUnit(int stage, int period) {
    return perUnit.at(stage, period);
  }

  /** The rest of a unit's cost, given when it is finished and when it is due. */
  double delivery(int finished, int due) {
    return finished <= due
        ? held.at(route.stages - 1, due)
        : held.at(route.stages - 1, finished) + lateCost * (finished - due);
  }

  /** The size of the charges and refunds that cancel in a plan's cost, and leave their rounding. */
  double magnitude() {
    double sum = 0;
    for (double cost : heldThroughout) {
      sum += cost;
    }
    return sum * route.orders.total;
  }

  /**
   * The cost of the units that no plan can keep out of the stores. Opening work that no order needs
   * waits where that is cheapest.
   */
  double unavoidable() {
    double sum = 0;
    for (int t = 1; t <= route.periods; t++) {
      double cheapest = storeCost(route.last, t);
      sum += cheapest * route.orders.baseStock[t];
      for (int s = route.stages - 2; s >= 0; s--) {
        cheapest = Math.min(cheapest, storeCost(route.items.get(s), t));
        sum += cheapest * route.orders.leftOver[s];
      }
    }
    return sum;
  }

  private double storeCost(Item item, int period) {
    return item.holdingCost() + prices.perUnitStored(item, period);
  }
}
