package io.github.lsms.internal.prices;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.formulation.FlowStage;

/**
 * One product's costs at a tariff, with the holding moved into the making. A unit is charged for
 * the store that it leaves as if it had been there from the start, and is refunded that time in the
 * store that it enters. So no cost depends on the periods of two stages.
 */
final class UnitCosts {
  private final Line line;
  private final Tariff tariff;
  private final double lateCost;

  /** The cost of a unit in each stage's store from the start until a period. */
  private final double[][] held;

  private final double[][] perUnit;
  private final double[][] perSetup;
  private final double[] dearestSetup;

  UnitCosts(Line line, Tariff tariff) {
    this.line = line;
    this.tariff = tariff;
    lateCost = line.lateCost();
    held = new double[line.stages][line.periods + 2];
    perUnit = new double[line.stages][line.periods + 1];
    perSetup = new double[line.stages][line.hasSetups ? line.periods + 1 : 0];
    dearestSetup = new double[line.stages];
    for (int s = 0; s < line.stages; s++) {
      FlowStage stage = line.flow.get(s);
      Kind kind = stage.isLast() ? Kind.STOCK : Kind.WIP;
      double holding = stage.holdingCost();
      for (int t = 1; t <= line.periods; t++) {
        held[s][t + 1] = held[s][t] + holding + tariff.perUnitStored.at(kind, t);
        perUnit[s][t] = forHolding(s, t);
      }
      for (Line.Option[] choice : line.options[s]) {
        addChoice(s, choice);
      }
    }
  }

  private double forHolding(int stage, int period) {
    return (stage > 0 ? held[stage - 1][period] : 0) - held[stage][period];
  }

  private void addChoice(int s, Line.Option[] choice) {
    double dearest = 0;
    for (int t = 1; t <= line.periods; t++) {
      double least = Double.POSITIVE_INFINITY;
      for (Line.Option option : choice) {
        double cost = tariff.perUnit(option, t);
        least = cost < least ? cost : least;
        if (line.hasSetups) {
          perSetup[s][t] = tariff.perSetup(option, t);
          dearest = Math.max(dearest, perSetup[s][t]);
        }
      }
      perUnit[s][t] += least;
    }
    dearestSetup[s] += dearest;
  }

  /** The least that a unit costs in a stage, without the setup. */
  double perUnit(int stage, int period) {
    return perUnit[stage][period];
  }

  double lot(int stage, int period, double units) {
    Line.Option[][] choices = line.options[stage];
    if (line.hasSetups && choices.length == 1 && choices[0].length == 1 && tariff.isLinear()) {
      return perSetup[stage][period] + units * perUnit[stage][period];
    }
    double cost = units * forHolding(stage, period);
    for (Line.Option[] choice : choices) {
      cost += tariff.lot(choice[tariff.cheapest(choice, period, units)], period, units);
    }
    return cost;
  }

  /** The rest of a unit's cost, given when it is finished and when it is due. */
  double delivery(int finished, int due) {
    double[] stock = held[line.stages - 1];
    return finished <= due ? stock[due] : stock[finished] + lateCost * (finished - due);
  }

  /** The most that the setups from a stage on can cost an order that is made on its own. */
  double dearestSetupsFrom(int stage) {
    double sum = 0;
    for (int s = stage; s < line.stages; s++) {
      sum += dearestSetup[s];
    }
    return sum;
  }

  /** The cost of the stock and the WIP that no plan can avoid. */
  double unavoidable() {
    double sum = 0;
    int last = line.stages - 1;
    for (int t = 1; t <= line.periods; t++) {
      double cheapest = held[last][t + 1] - held[last][t];
      sum += cheapest * line.orders.baseStock[t];
      for (int s = last - 1; s >= 0; s--) {
        double here = held[s][t + 1] - held[s][t];
        cheapest = here < cheapest ? here : cheapest;
        sum += cheapest * line.orders.leftOver[s];
      }
    }
    return sum;
  }
}
