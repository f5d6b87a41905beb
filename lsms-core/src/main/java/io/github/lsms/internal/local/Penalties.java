package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.table.Grid;
import java.util.Arrays;
import java.util.List;

/**
 * Adapts the penalties of a working plan's limits, as the breakout method does (Morris, 1993): that
 * of a broken limit grows, and the others sink.
 */
final class Penalties {
  /** The first penalties, the least and the greatest, as multiples of the usual. */
  private static final double FIRST = 0.1;

  private static final double LEAST = 0.02;
  private static final double MOST = 1e6;

  /**
   * A run that is too short counts as so many stakes. At less, it would flee from one period to the
   * next.
   */
  private static final double RUN = 1e4;

  /** A period by which a machine misses its rules counts as so many starts and stakes. */
  private static final double STATE = 3;

  private static final double ABOVE_PRICE = 1.1;

  /** A usual quantity that is missing for a period counts as so many stakes. */
  private static final double SHORTAGE = 100;

  private final WorkingPlan plan;

  /** For each limit, about what it costs to do without a unit of it. */
  private final double[] usual;

  /** For each item, the first penalty on a unit below its floor. */
  private final double[] usualShortage;

  private double[][] shortages = {};

  Penalties(WorkingPlan plan, List<EchelonDemand> demands, double[] stakes) {
    this.plan = plan;
    usual = new double[plan.limits()];
    usualShortage = new double[stakes.length];
    Arrays.setAll(usualShortage, i -> SHORTAGE * stakes[i] / demands.get(i).size());

    double[] kWh = new double[plan.machines.length];
    for (NumberedMachine machine : plan.network.machines()) {

      double money = 0;
      double minutes = 0;
      Changeovers changeovers = machine.changeovers();
      int slot = 0;
      for (Operation operation : machine.operations()) {
        Item item = operation.item();
        money += stakes[item.index()];
        minutes +=
            demands.get(item.index()).size()
                    * operation.work(operation.stepOn(machine))
                    * machine.minUnitTime()
                + (changeovers == null
                    ? operation.setupTime(operation.stepOn(machine))
                    : changeovers.usualMinutes(slot++));
      }
      usual[machine.index()] =
          (minutes > 0 ? money / minutes : 1)
              + (machine.hasOvertime() ? machine.overtimeCost() : 0);
      kWh[machine.index()] =
          plan.machines[machine.index()].kWh(1, minutes / machine.minUnitTime(), 0);
    }
    for (SharedLimit limit : plan.network.sharedLimits()) {
      usual[plan.shared(limit.index())] = usualOf(limit, demands, kWh);
    }
    for (WorkingSequence list : plan.lists) {
      if (list.runLimit >= 0) {
        usual[list.runLimit] =
            RUN
                * list.changeovers.machine().operations().stream()
                    .mapToDouble(operation -> stakes[operation.item().index()])
                    .average()
                    .orElseThrow();
      }
    }

    for (WorkingSwitch machine : plan.switched) {
      usual[machine.limit] =
          STATE
              * (machine.rules.startCost()
                  + machine.machine.operations().stream()
                      .mapToDouble(operation -> stakes[operation.item().index()])
                      .average()
                      .orElse(1));
    }
    reset();
  }

  /**
   * The money at stake in all that uses a shared limit, for each unit that they usually take of it.
   */
  private double usualOf(SharedLimit limit, List<EchelonDemand> demands, double[] kWh) {
    int row = limit.index();
    double money = 0;
    double used = 0;
    for (Item item : limit.stores()) {
      money += plan.stakes[item.index()];
      used += item.stockUses().of(row) * demands.get(item.index()).size();
    }
    for (Operation operation : limit.operations()) {
      money += plan.stakes[operation.item().index()];
      used += operation.unitUses().of(row) * demands.get(operation.item().index()).size();
    }
    for (NumberedMachine machine : limit.machines()) {
      used += machine.kWhUses().of(row) * kWh[machine.index()] + machine.onUses().of(row);
      Changeovers changeovers = machine.changeovers();
      for (Operation operation : machine.operations()) {
        int step = operation.stepOn(machine);
        money += plan.stakes[operation.item().index()];
        used +=
            machine.setupUses().of(row)
                + machine.setupMinuteUses().of(row)
                    * (changeovers == null
                        ? operation.setupTime(step)
                        : changeovers.usualMinutes(operation.slot(step)));
      }
    }
    return used > 0 && money > 0 ? money / used : 1;
  }

  /** Forgets how the penalties have grown. */
  void reset() {
    Arrays.stream(shortages).forEach(row -> Arrays.fill(row, 0));
    for (int limit = 0; limit < usual.length; limit++) {
      for (int t = 1; t <= plan.periods; t++) {
        plan.setPenalty(limit, t, FIRST * usual[limit]);
      }
    }
    for (SharedLimit limit : plan.network.sharedLimits()) {
      for (int t = 1; t <= plan.periods && !limit.isHard(); t++) {
        plan.setPenalty(
            plan.shared(limit.index()),
            t,
            limit.excessCost() / (limit.isPaidOnce() ? plan.periods : 1));
      }
    }
  }

  /** Lets each charge on a peak press on the periods that lie within a share of it. */
  void followPeaks(double depth) {
    plan.network.sharedLimits().stream()
        .filter(SharedLimit::isPaidOnce)
        .forEach(limit -> PeakLevel.adapt(plan, limit, depth));
  }

  /** Returns how many limits are broken. */
  int adapt(double growth, double decay) {
    int broken = 0;
    for (int limit = 0; limit < usual.length; limit++) {
      for (int t = 1; t <= plan.periods && plan.isRule(limit); t++) {
        boolean breaks = plan.excess(limit, t) > 0;
        double next = plan.penalty(limit, t) * (breaks ? growth : decay);
        plan.setPenalty(
            limit, t, Math.max(LEAST * usual[limit], Math.min(MOST * usual[limit], next)));
        broken += breaks ? 1 : 0;
      }
    }
    return broken + adaptShortages(growth, decay);
  }

  /** Lets changes leave a store below its floor at a penalty, or forbids that again. */
  void allowShortages(boolean allowed) {
    if (allowed && shortages.length == 0) {
      shortages = new double[usualShortage.length][plan.periods + 1];
    }
    plan.shortagePenalties = allowed ? shortages : null;
  }

  private int adaptShortages(double growth, double decay) {
    double[][] penalties = plan.shortagePenalties;
    int broken = 0;
    for (int i = 0; penalties != null && i < penalties.length; i++) {
      for (int t = 1; t <= plan.periods; t++) {
        boolean breaks = plan.shortage(plan.network.items().get(i), t) > 0;
        penalties[i][t] =
            Math.max(
                usualShortage[i],
                Math.min(MOST * usualShortage[i], penalties[i][t] * (breaks ? growth : decay)));
        broken += breaks ? 1 : 0;
      }
    }
    return broken;
  }

  /** For a plan that nearly fits, and that should not trade its limits away. */
  void harden(double times) {
    for (int limit = 0; limit < usual.length; limit++) {
      for (int t = 1; t <= plan.periods && plan.isRule(limit); t++) {
        plan.setPenalty(limit, t, Math.max(plan.penalty(limit, t), times * usual[limit]));
      }
    }
  }

  /** Multiplies the penalties of the rules that limit what is in store. */
  void raiseForStores(double times) {
    for (SharedLimit limit : plan.network.sharedLimits()) {
      int number = plan.shared(limit.index());
      for (int t = 1; t <= plan.periods && limit.isHard() && !limit.stores().isEmpty(); t++) {
        plan.setPenalty(number, t, times * plan.penalty(number, t));
      }
    }
  }

  /**
   * Forgets how the machines' penalties have grown, and puts each a little above the price at which
   * an overrun just pays.
   */
  void restartAt(Grid minutePrices) {
    for (int m = 0; m < minutePrices.columns(); m++) {
      for (int t = 1; t <= plan.periods; t++) {
        plan.setPenalty(m, t, Math.max(usual[m], ABOVE_PRICE * minutePrices.at(m, t)));
      }
    }
  }

  /** A penalty as a multiple of its usual one. */
  double growth(int limit, int period) {
    return plan.penalty(limit, period) / usual[limit];
  }
}
