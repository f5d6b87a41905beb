package io.github.lsms.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A machine with its number, its minutes in each period and the operations that it works in. */
public final class NumberedMachine {
  private final int index;
  private final Machine model;
  private final double[] capacity;
  private final double[] maxOvertime;
  private final double[] energyRate;
  private final List<Operation> operations = new ArrayList<>();
  private final Map<String, Integer> slots = new HashMap<>();

  @Nullable Changeovers changeovers;

  NumberedMachine(int index, Machine machine, Series minutes, PeriodArrays arrays) {
    this.index = index;
    model = machine;
    capacity = arrays.of(minutes);
    maxOvertime = arrays.of(machine.maxOvertime());
    energyRate = arrays.of(machine.energyRate());
  }

  /** Its place among the instance's machines. */
  public int index() {
    return index;
  }

  /** The machine as the user gave it, for plans and messages. */
  public Machine model() {
    return model;
  }

  public double minUnitTime() {
    return model.minUnitTime();
  }

  public double maxUnitTime() {
    return model.maxUnitTime();
  }

  public double overtimeCost() {
    return model.overtimeCost();
  }

  public boolean hasOvertime() {
    return !model.maxOvertime().isZero();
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

  /** Returns the operation's slot. */
  int add(Operation operation) {
    slots.put(operation.item().product().name(), operations.size());
    operations.add(operation);
    return operations.size() - 1;
  }

  /** The place of a product's operation among the machine's. */
  int slot(Product product) {
    return requireNonNull(slots.get(product.name()));
  }

  /** Null unless the machine has sequences. */
  public @Nullable Changeovers changeovers() {
    return changeovers;
  }

  boolean hasSpeedPenalty() {
    return minUnitTime() < maxUnitTime() && !model.energyRate().isZero();
  }
}
