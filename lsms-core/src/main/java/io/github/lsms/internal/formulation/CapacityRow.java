package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.NumberedMachine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One machine in one period, with the rules for capacity, overtime and metered energy.
 *
 * <p>A metered machine has a column of load for each speed on its power curve's hull. Minutes and
 * kWh are then linear, and the unit time is the mean of those speeds. Any other machine is written
 * at full speed here, and {@link SpeedPenalty} adds what that costs.
 */
public final class CapacityRow {
  private final NumberedMachine machine;
  private final int period;
  private final double capacity;
  private final Sum load = new Sum();
  private final Sum setupMinutes = new Sum();
  private final Sum extraMinutes = new Sum();
  private final Sum minutesBySpeed = new Sum();
  private final Sum kWhBeyondIdling = new Sum();
  private final List<Integer> columns = new ArrayList<>();
  private final List<LotColumns> visitors;
  private double mostLoad;
  private double mostSetups;

  CapacityRow(
      NumberedMachine machine,
      int period,
      List<LotColumns> visitors,
      @Nullable SequenceColumns sequences,
      LinearModel model) {
    this.machine = machine;
    this.period = period;
    capacity = machine.capacity(period);
    this.visitors = visitors;
    visitors.forEach(lots -> take(lots, model));
    if (sequences != null) {
      setupMinutes.plus(sequences.minutes[period], 1);
      mostSetups = sequences.mostMinutes();
      columns.addAll(sequences.columns.get(period));
    }
  }

  private void take(LotColumns lots, LinearModel model) {
    int step = lots.operation().stepOn(machine);
    double work = lots.operation().work(step) * lots.multiple();
    load.plus(lots.quantity(period), work);
    setupMinutes.plus(lots.setup(period), lots.operation().setupTime(step));
    mostLoad += work * model.column(lots.quantity(period)).max();
    mostSetups += lots.operation().setupTime(step);
    columns.add(lots.quantity(period));
    if (lots.setup(period) != LinearModel.NONE) {
      columns.add(lots.setup(period));
    }
  }

  /** Writes the rules and the cost of energy at the given unit times. */
  void write(ModelBuilder builder, List<Double> unitTimes) {
    double most = machine.maxOvertime(period);
    double size =
        capacity + most > 0 ? Math.min(capacity + most, mostMinutes()) / 8 : mostMinutes() / 64;
    if (most > 0) {
      columns.add(builder.column(LinearModel.NONE, period, 0, most, machine.overtimeCost(), size));
      extraMinutes.plus(columns.get(columns.size() - 1), 1);
    }
    columns.add(builder.slack(machine, period, mostMinutes(), size));
    extraMinutes.plus(columns.get(columns.size() - 1), 1);
    if (!machine.isMetered()) {
      builder.model.atMost(beyondRunning().plus(load, unitTimes.get(0)), capacity);
      return;
    }
    kWhBeyondIdling.plus(extraMinutes, machine.idleKWh());
    Sum shared = new Sum().plus(load, -1);
    for (double unitTime : unitTimes) {
      int column = builder.column(LinearModel.NONE, period, 0, 2 * mostLoad, 0, size / unitTime);
      columns.add(column);
      shared.plus(column, 1);
      minutesBySpeed.plus(column, unitTime);
      kWhBeyondIdling.plus(column, machine.kWhPerUnit(unitTime) - machine.idleKWh() * unitTime);
    }
    builder.model.equal(shared, 0);
    builder.model.atMost(beyondRunning().plus(minutesBySpeed, 1), capacity);
    builder.model.addCost(
        kWhBeyondIdling, machine.energyCost(period), machine.energyCost(period) * idlingKWh());
  }

  /** The kWh if it idled for all its capacity. */
  double idlingKWh() {
    return machine.idleKWh() * capacity;
  }

  Sum kWhBeyondIdling() {
    return kWhBeyondIdling;
  }

  /** A metered load is shared between the two speeds next to the unit time. */
  void setSpeed(Point point, double unitTime, double overtime) {
    if (machine.maxOvertime(period) > 0) {
      point.set(extraMinutes.column(0), overtime);
    }
    double left = load.at(point);
    for (int k = 0; k < minutesBySpeed.size() && left > 0; k++) {
      double slower = minutesBySpeed.weight(Math.min(k + 1, minutesBySpeed.size() - 1));
      double share =
          k + 1 == minutesBySpeed.size()
              ? 1
              : Math.max(0, Math.min(1, (slower - unitTime) / (slower - minutesBySpeed.weight(k))));
      point.set(minutesBySpeed.column(k), share * left);
      left -= share * left;
    }
  }

  private double mostMinutes() {
    return mostLoad * machine.maxUnitTime() + mostSetups;
  }

  /** The setup minutes less the overtime: what the capacity must hold besides the running. */
  Sum beyondRunning() {
    return new Sum().plus(setupMinutes, 1).plus(extraMinutes, -1);
  }

  /** The minutes that a point leaves for running. */
  double runningMinutes(Point point) {
    return capacity + extraMinutes.at(point) - setupMinutes.at(point);
  }

  double leastRunningMinutes() {
    return Math.max(0, capacity - mostSetups);
  }

  double mostRunningMinutes() {
    return capacity + machine.maxOvertime(period);
  }

  double mostLoad() {
    return Math.min(mostLoad, mostRunningMinutes() / machine.minUnitTime());
  }

  /** The mean unit time of a metered machine. */
  double meanUnitTime(Point point) {
    double units =
        IntStream.range(0, minutesBySpeed.size())
            .mapToDouble(k -> point.at(minutesBySpeed.column(k)))
            .sum();
    return units > 0 && load.at(point) > 0
        ? inRange(minutesBySpeed.at(point) / units)
        : machine.maxUnitTime();
  }

  double inRange(double unitTime) {
    return Math.max(machine.minUnitTime(), Math.min(machine.maxUnitTime(), unitTime));
  }

  public NumberedMachine machine() {
    return machine;
  }

  public int period() {
    return period;
  }

  double capacity() {
    return capacity;
  }

  Sum load() {
    return load;
  }

  List<LotColumns> visitors() {
    return visitors;
  }

  Sum setupMinutes() {
    return setupMinutes;
  }

  /** The minutes beyond the capacity. */
  Sum extraMinutes() {
    return extraMinutes;
  }

  /** All its columns, in an order that is the same for identical machines. */
  List<Integer> columns() {
    return columns;
  }
}
