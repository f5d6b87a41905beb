package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One machine's part of a plan. Energy is in kWh, and is 0 where the machine is not metered. The
 * setups are counted, and their minutes include those of a start.
 */
record MachinePlan(
    Series load,
    Series setups,
    Series on,
    Series starts,
    Series setupMinutes,
    Series unitTime,
    Series overtime,
    Series energy) {
  /** What the products put on a machine, and what a plan's author has said of it. */
  static final class Given {
    @Nullable Series unitTime;
    @Nullable Series overtime;
    @Nullable Series on;
    final Map<Integer, List<Product>> sequence = new HashMap<>();

    MachinePlan complete(
        Instance instance, Machine machine, Series load, Series count, Series changeoverMinutes) {
      int periods = instance.periods();
      Series running =
          !machine.switches()
              ? Series.constant(1)
              : on != null ? on : Switches.leastOn(instance, machine, load, count);
      Series starts = Switches.starts(machine, running, periods);
      Series setups =
          machine.switches()
              ? Flow.plus(periods, changeoverMinutes, machine.startTime(), starts)
              : changeoverMinutes;
      Series capacity = instance.capacity(machine);
      Series allowed = overtime != null ? overtime : machine.maxOvertime();
      boolean overtimeIsOpen = overtime == null;
      IntFunction<Cell> cells =
          t ->
              new Cell(
                  machine,
                  t,
                  load.at(t),
                  capacity.at(t),
                  setups.at(t),
                  instance.energyCost(t),
                  running.at(t) > 0);
      Series times =
          unitTime != null
              ? unitTime
              : Series.tabulate(
                  periods, t -> cells.apply(t).cheapestUnitTime(allowed.at(t), overtimeIsOpen));
      Series extra =
          overtime != null
              ? overtime
              : Series.tabulate(periods, t -> cells.apply(t).overtimeFor(times.at(t)));
      return new MachinePlan(
          load,
          count,
          running,
          starts,
          setups,
          times,
          extra,
          Series.tabulate(periods, t -> cells.apply(t).energy(times.at(t), extra.at(t))));
    }
  }

  private record Cell(
      Machine machine,
      int period,
      double load,
      double capacity,
      double setups,
      double price,
      boolean isOn) {
    double slowestWith(double overtime) {
      double fits = load > 0 ? (capacity + overtime - setups) / load : machine.maxUnitTime();
      if (fits >= machine.maxUnitTime() * (1 - Tolerance.ROUNDING)) {
        return machine.maxUnitTime();
      }
      return fits <= machine.minUnitTime() * (1 + Tolerance.ROUNDING)
          ? machine.minUnitTime()
          : fits;
    }

    double overtimeFor(double unitTime) {
      double beyond = load * unitTime + setups - capacity;
      return beyond <= 10 * Tolerance.ROUNDING * capacity
          ? 0
          : Math.min(beyond, machine.maxOvertime().at(period));
    }

    double energy(double unitTime, double overtime) {
      if (machine.power().isEmpty()) {
        return 0;
      }
      double idle = isOn ? Math.max(0, capacity + overtime - load * unitTime) : 0;
      return load * machine.power().get().kWhPerUnit(unitTime) + machine.idlePower() * idle / 60;
    }

    /** The cost is convex, and bends only at a measured point or where overtime begins. */
    double cheapestUnitTime(double overtime, boolean overtimeIsOpen) {
      double slowest = slowestWith(overtime);
      if (load <= 0 || (overtime == 0 && machine.power().isEmpty())) {
        return slowest;
      }
      DoubleUnaryOperator extra = time -> overtimeIsOpen ? overtimeFor(time) : overtime;
      List<Double> times =
          new ArrayList<>(List.of(slowest, slowestWith(overtimeIsOpen ? 0 : overtime)));
      machine
          .power()
          .ifPresent(
              curve ->
                  curve.hull().forEach(point -> times.add(Math.min(slowest, point.unitTime()))));
      return Collections.min(
          times,
          Comparator.<Double>comparingDouble(time -> cost(time, extra.applyAsDouble(time)))
              .thenComparingDouble(time -> energy(time, extra.applyAsDouble(time)))
              .thenComparingDouble(extra::applyAsDouble)
              .thenComparingDouble(time -> -time));
    }

    private double cost(double unitTime, double overtime) {
      return machine.energyRate().at(period) * (machine.maxUnitTime() - unitTime)
          + machine.overtimeCost() * overtime
          + price * energy(unitTime, overtime);
    }
  }
}
