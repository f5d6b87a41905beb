package io.github.lsms.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A proof, with no linear program, that a plant has no plan.
 *
 * @param machine one that lacks minutes
 * @param period one by which the plant surely fails
 */
public record Shortage(Machine machine, int period) {
  public static Shortage of(NumberedMachine machine, int period) {
    return new Shortage(machine.model(), period);
  }

  /**
   * Finds the first period in which a machine or a group of alternates is behind, however early it
   * has worked.
   */
  public static Optional<Shortage> byArithmetic(Network network) {
    return byArithmetic(network, Clock.unlimited());
  }

  /** Finds that period, unless the clock stops it on a plant of thousands of items. */
  public static Optional<Shortage> byArithmetic(Network network, Clock clock) {
    Map<BitSet, double[]> due = minutesDue(network, clock);
    Shortage worst = null;
    double worstShare = 0;
    for (BitSet group : due.keySet()) {
      List<double[]> loads =
          group.cardinality() == 1
              ? List.of(requireNonNull(due.get(group)))
              : loadsWithin(group, due, clock);
      List<NumberedMachine> machines = group.stream().mapToObj(network.machines()::get).toList();
      double minutes = 0;
      for (int t = 1; t <= (worst == null ? network.periods() : worst.period); t++) {
        double needed = 0;
        for (NumberedMachine machine : machines) {
          minutes += machine.mostMinutes(t);
        }
        for (double[] load : loads) {
          needed += load[t];
        }
        double share = needed / minutes;
        if (share > 1 + Noise.QUANTITY
            && (worst == null || t < worst.period || share > worstShare)) {
          worst = of(machines.get(0), t);
          worstShare = share;
        }
      }
    }
    return Optional.ofNullable(worst);
  }

  private static List<double[]> loadsWithin(BitSet group, Map<BitSet, double[]> due, Clock clock) {
    clock.check();
    return due.entrySet().stream()
        .filter(entry -> entry.getKey().stream().allMatch(group::get))
        .map(Map.Entry::getValue)
        .toList();
  }

  /**
   * The least minutes that must have been worked by each period, by each machine alone and by each
   * group of machines that stand in for each other.
   */
  private static Map<BitSet, double[]> minutesDue(Network network, Clock clock) {
    Map<BitSet, double[]> due = new LinkedHashMap<>();
    Function<BitSet, double[]> empty = group -> new double[network.periods() + 1];
    network.machines().forEach(machine -> due.computeIfAbsent(groupOf(List.of(machine)), empty));
    Optional<Explosion> explosion =
        network.hasBill() ? Optional.of(network.explosion()) : Optional.empty();
    for (Item item : network.items()) {
      clock.checkNowAndThen(item.index());
      double[] units = unitsDue(network, item, explosion);
      for (List<Operation> choice : item.choices()) {
        int steps = choice.stream().mapToInt(Operation::steps).min().orElse(0);
        for (int k = 0; k < steps; k++) {
          int step = k;
          double quickest =
              choice.stream()
                  .mapToDouble(way -> way.work(step) * way.machines().get(step).minUnitTime())
                  .min()
                  .orElseThrow();
          double[] load =
              due.computeIfAbsent(
                  groupOf(choice.stream().map(way -> way.machines().get(step)).toList()), empty);
          Arrays.setAll(load, t -> load[t] + quickest * units[t]);
        }
      }
    }
    return due;
  }

  private static BitSet groupOf(List<NumberedMachine> machines) {
    BitSet group = new BitSet();
    machines.forEach(machine -> group.set(machine.index()));
    return group;
  }

  /**
   * What an item must have made by each period. Where only some of its need may wait or be lost,
   * the rest counts.
   */
  private static double[] unitsDue(Network network, Item item, Optional<Explosion> explosion) {
    EchelonDemand demand = network.demands().get(item.index());

    double[] units = new double[network.periods() + 1];
    for (int t = 1; t < units.length; t++) {
      boolean isDue =
          demand.isFirm()
              || (t == network.periods() && !demand.mayBeLost() && !demand.mayEndLate());
      units[t] =
          Math.max(
              isDue ? demand.madeBy(t) : 0,
              explosion.isPresent() ? explosion.get().madeBy(item, t) : 0);
    }
    return units;
  }
}
