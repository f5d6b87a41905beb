package io.github.lsms.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Machine;
import io.github.lsms.model.PowerCurve;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A machine with its number, its minutes in each period and the operations that it works in. */
public final class NumberedMachine implements Limit {
  /**
   * A measured speed on the lower hull of the machine's power curve.
   *
   * @param extraKWh what a unit of load takes beyond idling for its minutes; it may be negative
   */
  public record Speed(double unitTime, double kWhPerUnit, double extraKWh) {}

  private final int index;
  private final Machine model;
  private final double[] capacity;
  private final double[] maxOvertime;
  private final double[] energyRate;
  private final List<Operation> operations = new ArrayList<>();
  private final Map<String, Integer> slots = new HashMap<>();

  private final double[] energyCost;
  private final @Nullable PowerCurve power;
  private final List<Speed> speeds;
  @Nullable Changeovers changeovers;
  Uses kWhUses = Uses.NONE;

  NumberedMachine(
      int index, Machine machine, Series minutes, double[] energyCost, PeriodArrays arrays) {
    this.index = index;
    model = machine;
    capacity = arrays.of(minutes);
    maxOvertime = arrays.of(machine.maxOvertime());
    energyRate = arrays.of(machine.energyRate());
    this.energyCost = energyCost;
    power = machine.power().orElse(null);
    speeds =
        machine.power().map(PowerCurve::hull).orElse(List.of()).stream()
            .map(
                point ->
                    new Speed(
                        point.unitTime(),
                        point.kWhPerUnit(),
                        point.kWhPerUnit() - machine.idlePower() * point.unitTime() / 60))
            .toList();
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

  public boolean isMetered() {
    return power != null;
  }

  /** From the fastest to the slowest; none unless it is metered. */
  public List<Speed> speeds() {
    return speeds;
  }

  /** The kWh of a unit of load at any unit time, or 0 unless it is metered. */
  public double kWhPerUnit(double unitTime) {
    return power == null ? 0 : power.kWhPerUnit(unitTime);
  }

  /** The kWh of a minute in which it is open but does not run. */
  public double idleKWh() {
    return model.idlePower() / 60;
  }

  /** The price of a kWh. */
  public double energyCost(int period) {
    return energyCost[period];
  }

  /** What each of its kWh takes of the shared limits. */
  public Uses kWhUses() {
    return kWhUses;
  }

  /**
   * All that it is, apart from its operations. Machines whose signatures are equal can stand in for
   * each other.
   */
  public Object signature() {
    return changeovers != null
        ? this
        : List.of(
            Series.of(capacity),
            Series.of(maxOvertime),
            Series.of(energyRate),
            minUnitTime(),
            maxUnitTime(),
            overtimeCost(),
            speeds,
            idleKWh());
  }

  public Series unitTimesIn(Plan plan) {
    return plan.unitTime(model);
  }

  public Series overtimeIn(Plan plan) {
    return plan.overtime(model);
  }

  public void writeUnitTimes(Series minutes, Plan.Builder plan) {
    plan.unitTime(model, minutes);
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
