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
  private final Sum setups = new Sum();
  private final @Nullable SwitchColumns switches;

  /** None for a machine that is always on. */
  private final int on;

  private double mostLoad;
  private double mostSetups;

  CapacityRow(
      NumberedMachine machine, int period, List<LotColumns> visitors, ModelBuilder builder) {
    SequenceColumns sequences = builder.sequences.get(machine.index());
    switches = builder.switches.get(machine.index());
    on = switches == null ? LinearModel.NONE : switches.on(period);
    this.machine = machine;
    this.period = period;
    capacity = machine.capacity(period);
    this.visitors = visitors;
    visitors.forEach(lots -> take(lots, builder.model));
    if (sequences != null) {
      setupMinutes.plus(sequences.minutes[period], 1);
      mostSetups = sequences.mostMinutes();
      columns.addAll(sequences.columns.get(period));
      setups.plus(sequences.changeoversIn(period), 1);
    }
    if (switches != null) {
      setupMinutes.plus(switches.start(period), switches.rules().startTime());
      mostSetups += switches.rules().startTime();
      columns.addAll(List.of(on, switches.start(period)));
    }
  }

  private void take(LotColumns lots, LinearModel model) {
    int step = lots.operation().stepOn(machine);
    double work = lots.operation().work(step) * lots.multiple();
    load.plus(lots.quantity(period), work);
    setupMinutes.plus(lots.setup(period), lots.operation().setupTime(step));
    mostLoad += work * model.column(lots.quantity(period)).max();
    mostSetups += lots.operation().setupTime(step);
    setups.plus(machine.changeovers() == null ? lots.setup(period) : LinearModel.NONE, 1);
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
    if (switches != null) {
      tieToState(builder, switches.rules().minLoad());
    }
    if (!machine.isMetered()) {
      limitMinutes(builder.model, new Sum().plus(load, unitTimes.get(0)));
      return;
    }
    kWhBeyondIdling.plus(extraMinutes, machine.idleKWh()).plus(on, machine.idleKWh() * capacity);
    Sum shared = new Sum().plus(load, -1);
    for (double unitTime : unitTimes) {
      int column = builder.column(LinearModel.NONE, period, 0, 2 * mostLoad, 0, size / unitTime);
      columns.add(column);
      shared.plus(column, 1);
      minutesBySpeed.plus(column, unitTime);
      kWhBeyondIdling.plus(column, machine.kWhPerUnit(unitTime) - machine.idleKWh() * unitTime);
    }
    builder.model.equal(shared, 0);
    limitMinutes(builder.model, minutesBySpeed);
    builder.model.addCost(
        kWhBeyondIdling, machine.energyCost(period), machine.energyCost(period) * idlingKWh());
  }

  private void limitMinutes(LinearModel model, Sum running) {
    model.atMost(
        beyondRunning().plus(running, 1).plus(on, -capacity), switches == null ? capacity : 0);
  }

  /** Off, it has no load, setups or overtime. On, it has its least load. */
  private void tieToState(ModelBuilder builder, double minLoad) {
    LinearModel model = builder.model;
    if (!builder.aim.keepsCapacity() || mostLoad * machine.minUnitTime() < mostRunningMinutes()) {
      model.atMost(new Sum().plus(load, 1).plus(on, -mostLoad), 0);
    }
    if (minLoad > 0) {
      model.atLeast(new Sum().plus(load, 1).plus(on, -minLoad), 0);
    }
    if (machine.maxOvertime(period) > 0) {
      model.atMost(Sum.of(extraMinutes.column(0), 1).plus(on, -machine.maxOvertime(period)), 0);
    }
    IntStream.range(0, setups.size())
        .forEach(k -> model.atMost(Sum.of(setups.column(k), 1).plus(on, -1), 0));
  }

  /**
   * The kWh if it idled for all its capacity. A machine that switches has them among its columns.
   */
  double idlingKWh() {
    return switches == null ? machine.idleKWh() * capacity : 0;
  }

  /** What it takes of a shared limit, but for {@link #idlingKWh}. */
  Sum use(int limit) {
    return new Sum()
        .plus(kWhBeyondIdling, machine.kWhUses().of(limit))
        .plus(setups, machine.setupUses().of(limit))
        .plus(setupMinutes, machine.setupMinuteUses().of(limit))
        .plus(on, machine.onUses().of(limit));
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
