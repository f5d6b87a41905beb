package io.github.lsms.internal.lagrangian;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.network.Operation;
import java.util.List;

/**
 * One product's costs at a tariff, with the holding moved into the making. A unit is charged for
 * the store that it leaves as if it had been there from the start, and is refunded that time in the
 * store that it enters. So no cost depends on the periods of two stages.
 */
final class ReducedCosts {
  private final Route line;
  private final Prices tariff;
  private final double lateCost;

  /** The cost of a unit in each stage's store from the start until a period, and until the end. */
  private final PeriodMatrix held;

  private final double[] heldThroughout;
  private final PeriodMatrix perUnit;

  ReducedCosts(Route line, Prices tariff) {
    this.line = line;
    this.tariff = tariff;
    lateCost = line.lateCost();
    held = new PeriodMatrix(line.stages, line.periods);
    heldThroughout = new double[line.stages];
    perUnit = new PeriodMatrix(line.stages, line.periods);

    for (int s = 0; s < line.stages; s++) {
      addHolding(s);
      for (List<Operation> choice : line.choices(s)) {
        addUnits(s, choice);
      }
    }
  }

  private void addHolding(int s) {
    Kind kind = s + 1 == line.stages ? Kind.STOCK : Kind.WIP;
    double holding = line.flow.get(s).holdingCost();
    double sum = 0;
    for (int t = 1; t <= line.periods; t++) {
      held.set(s, t, sum);
      sum += holding + tariff.perUnitStored.at(kind, t);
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
      for (int t = 1; t <= line.periods; t++) {
        perUnit.add(s, t, Prices.unitCost(only, t));
      }
      for (int k = 0; k < only.steps(); k++) {
        perUnit.add(s, only.work(k), tariff.perLoad, only.machine(k));
      }
      return;
    }
    for (int t = 1; t <= line.periods; t++) {
      double least = Double.POSITIVE_INFINITY;
      for (Operation option : choice) {
        least = Math.min(least, tariff.perUnit(option, t));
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
        ? held.at(line.stages - 1, due)
        : held.at(line.stages - 1, finished) + lateCost * (finished - due);
  }

  /** The size of the charges and refunds that cancel in a plan's cost, and leave their rounding. */
  double magnitude() {
    double sum = 0;
    for (double cost : heldThroughout) {
      sum += cost;
    }
    return sum * line.orders.total;
  }

  /** The cost of the stock and the WIP that no plan can avoid. */
  double unavoidable() {
    double sum = 0;
    int last = line.stages - 1;
    double holding = line.flow.get(last).holdingCost();
    for (int t = 1; t <= line.periods; t++) {
      sum += (holding + tariff.perUnitStored.at(Kind.STOCK, t)) * line.orders.baseStock[t];
    }
    double cheapestWip = Double.POSITIVE_INFINITY;
    for (int s = last - 1; s >= 0; s--) {
      cheapestWip = Math.min(cheapestWip, line.flow.get(s).holdingCost());
      for (int t = 1; t <= line.periods && line.orders.leftOver[s] > 0; t++) {
        sum +=
            line.orders.leftOver[s]
                * Math.min(
                    holding + tariff.perUnitStored.at(Kind.STOCK, t),
                    cheapestWip + tariff.perUnitStored.at(Kind.WIP, t));
      }
    }
    return sum;
  }
}
