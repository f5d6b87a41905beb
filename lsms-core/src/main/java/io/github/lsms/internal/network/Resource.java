package io.github.lsms.internal.network;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;

/** A machine with its number, its minutes in each period and the operations that it works in. */
public final class Resource {
  private final int index;
  private final Machine machine;
  private final double[] capacity;
  private final double[] maxOvertime;
  private final double[] energyRate;
  final List<Operation> operations = new ArrayList<>();

  Resource(int index, Machine machine, Series minutes, PeriodArrays arrays) {
    this.index = index;
    this.machine = machine;
    capacity = arrays.of(minutes);
    maxOvertime = arrays.of(machine.maxOvertime());
    energyRate = arrays.of(machine.energyRate());
  }

  /** Its place among the instance's machines. */
  public int index() {
    return index;
  }

  public Machine machine() {
    return machine;
  }

  public double capacity(int period) {
    return capacity[period];
  }

  public double maxOvertime(int period) {
    return maxOvertime[period];
  }

  /** The capacity with all overtime. */
  public double mostMinutes(int period) {
    return capacity[period] + maxOvertime[period];
  }

  public double energyRate(int period) {
    return energyRate[period];
  }

  public List<Operation> operations() {
    return operations;
  }

  boolean hasSpeedPenalty() {
    return machine.minUnitTime() < machine.maxUnitTime() && !machine.energyRate().isZero();
  }
}
