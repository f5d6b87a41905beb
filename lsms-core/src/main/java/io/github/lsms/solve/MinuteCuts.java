package io.github.lsms.solve;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.timetable.TimedOrder;
import io.github.lsms.timetable.Timetable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The minutes that a plan is to leave unused, so that its timetable can wait for parts. They grow
 * wherever orders overrun their period.
 */
final class MinuteCuts {
  /** The share of an overrun that is cut in one step. */
  private static final double STEP = 0.6;

  /**
   * A machine that overruns loses at least this share of its minutes, and in one step at most that.
   */
  private static final double LEAST = 0.004;

  private static final double MOST = 0.15;

  /** Which machines lose minutes for an order that overruns. */
  enum Blame {
    /** Only that of the first order that held it up, so that its parts are made earlier. */
    FIRST,
    /** Its own, and the fullest among those of the orders that held it up. */
    OWN_AND_FULLEST
  }

  private final Instance plant;
  private final Blame blamed;

  /** By machine and period. */
  private final Map<String, double[]> cuts = new HashMap<>();

  private Map<String, double[]> before = Map.of();

  MinuteCuts(Instance plant, Blame blamed) {
    this.blamed = blamed;
    this.plant = plant;
  }

  /** Cuts more wherever a timetable still overruns. */
  void grow(Timetable timetable) {
    before =
        cuts.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, own -> own.getValue().clone()));
    Map<String, double[]> blame = new HashMap<>();
    Plan plan = timetable.plan();
    for (TimedOrder late : timetable.orders()) {
      int t = late.period();
      if (late.overrun() > 0) {
        List<Machine> chain =
            Stream.iterate(
                    Optional.of(late),
                    order -> order.isPresent() && order.get().period() == t,
                    order -> order.flatMap(TimedOrder::heldUpBy))
                .flatMap(order -> order.flatMap(TimedOrder::machine).stream())
                .distinct()
                .toList();
        toBlame(late, chain, plan)
            .forEach(
                machine -> {
                  double[] own =
                      blame.computeIfAbsent(
                          machine.name(), absent -> new double[plant.periods() + 1]);
                  own[t] =
                      Math.max(
                          own[t],
                          timetable.openMinutes(machine, timetable.periodEnd(t), late.end()));
                  own[t] = Math.max(own[t], Double.MIN_NORMAL);
                });
      }
    }
    blame.forEach(
        (name, minutes) ->
            IntStream.rangeClosed(1, plant.periods())
                .filter(t -> minutes[t] > 0)
                .forEach(t -> cut(plan, plant.machine(name), t, minutes[t])));
  }

  private Stream<Machine> toBlame(TimedOrder late, List<Machine> chain, Plan plan) {
    return blamed == Blame.FIRST
        ? chain.stream().skip(Math.max(0, chain.size() - 1))
        : Stream.concat(
            late.machine().stream(),
            chain.stream()
                .max(
                    Comparator.comparingDouble(
                        machine -> plan.fullSpeedUtilisation(machine, late.period())))
                .stream());
  }

  /**
   * The minutes that the machine leaves unused already are cut too, or the plan would not change.
   */
  private void cut(Plan plan, Machine machine, int period, double overrun) {
    double capacity = plant.capacity(machine).at(period);
    boolean isFree = machine.power().isEmpty() && machine.energyRate().at(period) == 0;
    double used =
        plan.load(machine, period)
                * (isFree ? machine.minUnitTime() : plan.unitTime(machine, period))
            + plan.setupMinutes(machine).at(period)
            - plan.overtime(machine).at(period);
    double[] own = cuts.computeIfAbsent(machine.name(), absent -> new double[plant.periods() + 1]);
    own[period] =
        Math.min(
            capacity * (1 - LEAST),
            Math.max(own[period], capacity - used)
                + Math.max(LEAST * capacity, Math.min(MOST * capacity, STEP * overrun)));
  }

  /** Takes back half of the last step, for a plant that had no plan with it. */
  void halve() {
    cuts.forEach(
        (name, own) ->
            Arrays.setAll(
                own, t -> (own[t] + before.getOrDefault(name, new double[own.length])[t]) / 2));
  }

  /** The plant without those minutes. A period keeps what its firm lots take. */
  Instance plant(Plan last) {
    return plant.toBuilder()
        .periods(plant.periodLabels())
        .machines(
            plant.machines().stream()
                .map(
                    machine ->
                        Optional.ofNullable(cuts.get(machine.name()))
                            .map(own -> less(machine, own, last))
                            .orElse(machine))
                .toList())
        .build();
  }

  private Machine less(Machine machine, double[] minutes, Plan last) {
    Series capacity = plant.capacity(machine);
    return machine.toBuilder()
        .capacity(
            Series.tabulate(
                plant.periods(),
                t -> {
                  double firm =
                      plant.products(machine).stream()
                          .mapToDouble(
                              product ->
                                  product.firmLots(machine).getOrDefault(t, 0.0)
                                      * product.work(machine))
                          .sum();
                  double needed =
                      firm > 0
                          ? firm * machine.minUnitTime() + last.setupMinutes(machine).at(t)
                          : 0;
                  return Math.min(capacity.at(t), Math.max(needed, capacity.at(t) - minutes[t]));
                }))
        .build();
  }
}
