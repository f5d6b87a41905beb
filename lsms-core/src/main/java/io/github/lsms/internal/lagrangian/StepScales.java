package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plant's usual sizes in one period, from which the steps of its prices follow whatever its
 * units. The money at stake in a product is that of making a period's demand one period early.
 */
final class StepScales {
  /** Where holding is all but free, this share of a setup or of the speed penalty stands in. */
  private static final double STAND_IN = 0.01;

  private final double[] load;
  private final double[] money;
  private double units;
  private double allMoney;
  private double energy;

  StepScales(Network network, List<EchelonDemand> demands) {
    Instance instance = network.instance();
    load = new double[instance.machines().size()];
    money = new double[load.length];
    network
        .routes()
        .forEach(items -> add(items, demands.get(items.get(items.size() - 1).index()).mean()));
    for (int m = 0; m < load.length; m++) {
      Machine machine = instance.machines().get(m);
      double rate =
          IntStream.rangeClosed(1, instance.periods())
              .mapToDouble(machine.energyRate()::at)
              .average()
              .orElseThrow();
      money[m] =
          Math.max(money[m], STAND_IN * rate * (machine.maxUnitTime() - machine.minUnitTime()));
      energy +=
          load[m]
              * machine.power().map(curve -> curve.kWhPerUnit(machine.minUnitTime())).orElse(0.0);
    }
    double usual = Arrays.stream(money).average().orElseThrow();
    allMoney = allMoney > 0 ? allMoney : usual > 0 ? usual : 1;
    Arrays.setAll(money, m -> money[m] > 0 ? money[m] : allMoney / load.length);
  }

  private void add(List<Item> items, double demand) {
    double atStake = demand * items.stream().mapToDouble(Item::holdingCost).average().orElseThrow();
    units += demand;
    allMoney += atStake;
    for (List<Operation> choice :
        items.stream().flatMap(item -> item.choices().stream()).toList()) {
      for (Operation operation : choice) {
        for (int k = 0; k < operation.steps(); k++) {
          load[operation.machine(k)] += operation.work(k) * demand / choice.size();
          money[operation.machine(k)] +=
              (atStake + STAND_IN * operation.usualSetupCost()) / choice.size();
        }
      }
    }
  }

  double load(int machine) {
    return load[machine];
  }

  double money(int machine) {
    return money[machine];
  }

  double money() {
    return allMoney;
  }

  double units() {
    return units;
  }

  double energy() {
    return energy;
  }
}
