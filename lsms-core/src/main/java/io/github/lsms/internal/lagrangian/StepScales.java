package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Uses;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A plant's usual sizes in one period, from which the steps of its prices follow whatever its
 * units. The money at stake in a product is that of making a period's demand one period early.
 */
final class StepScales {
  /** Where holding is all but free, this share of a setup or of the speed penalty stands in. */
  private static final double STAND_IN = 0.01;

  /** About how often an item is set up in a period. */
  private static final double SETUPS = 0.5;

  private final double[] load;
  private final double[] money;

  /** By shared limit. */
  private final double[] use;

  private final double[] moneyOfUsers;
  private double allMoney;

  StepScales(Network network, List<EchelonDemand> demands) {
    use = new double[network.sharedLimits().size()];
    moneyOfUsers = new double[use.length];
    load = new double[network.machines().size()];
    money = new double[load.length];
    network
        .routes()
        .forEach(items -> add(items, demands.get(items.get(items.size() - 1).index()).mean()));
    for (int m = 0; m < load.length; m++) {
      NumberedMachine machine = network.machines().get(m);
      double rate =
          IntStream.rangeClosed(1, network.periods())
              .mapToDouble(machine::energyRate)
              .average()
              .orElseThrow();
      money[m] =
          Math.max(money[m], STAND_IN * rate * (machine.maxUnitTime() - machine.minUnitTime()));
      addUse(machine.kWhUses(), load[m] * machine.kWhPerUnit(machine.minUnitTime()), 0);
      addUse(machine.onUses(), 1, money[m]);
    }
    double usual = Arrays.stream(money).average().orElseThrow();
    allMoney = allMoney > 0 ? allMoney : usual > 0 ? usual : 1;
    Arrays.setAll(money, m -> money[m] > 0 ? money[m] : allMoney / load.length);
    Arrays.setAll(moneyOfUsers, k -> moneyOfUsers[k] > 0 ? moneyOfUsers[k] : allMoney);
  }

  private void add(List<Item> items, double demand) {
    double atStake = demand * items.stream().mapToDouble(Item::holdingCost).average().orElseThrow();
    // A unit passes its route's stores one after another, so it counts once for each limit.
    Map<Integer, Double> amounts = new TreeMap<>();
    for (Item item : items) {
      for (int k = 0; k < item.stockUses().size(); k++) {
        amounts.merge(item.stockUses().limit(k), item.stockUses().amount(k), Math::max);
      }
    }
    amounts.forEach(
        (limit, amount) -> {
          use[limit] += amount * demand;
          moneyOfUsers[limit] += atStake;
        });
    allMoney += atStake;
    for (List<Operation> choice :
        items.stream().flatMap(item -> item.choices().stream()).toList()) {
      for (Operation operation : choice) {
        double share = (atStake + STAND_IN * operation.usualSetupCost()) / choice.size();
        addUse(operation.unitUses(), demand / choice.size(), share);
        for (int k = 0; k < operation.steps(); k++) {
          NumberedMachine machine = operation.machines().get(k);
          Changeovers changeovers = machine.changeovers();
          addUse(machine.setupUses(), SETUPS / choice.size(), share);
          addUse(
              machine.setupMinuteUses(),
              SETUPS
                  / choice.size()
                  * (changeovers == null
                      ? operation.setupTime(k)
                      : changeovers.usualMinutes(operation.slot(k))),
              share);
          load[operation.machine(k)] += operation.work(k) * demand / choice.size();
          money[operation.machine(k)] += share;
        }
      }
    }
  }

  private void addUse(Uses uses, double units, double atStake) {
    for (int k = 0; k < uses.size(); k++) {
      use[uses.limit(k)] += uses.amount(k) * units;
      moneyOfUsers[uses.limit(k)] += atStake;
    }
  }

  double load(int machine) {
    return load[machine];
  }

  double money(int machine) {
    return money[machine];
  }

  double money(SharedLimit limit) {
    return moneyOfUsers[limit.index()];
  }

  double use(SharedLimit limit) {
    return use[limit.index()];
  }
}
