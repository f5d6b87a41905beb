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
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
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
  Uses setupUses = Uses.NONE;
  Uses setupMinuteUses = Uses.NONE;
  Uses onUses = Uses.NONE;
  private final @Nullable Switching switching;

  NumberedMachine(
      int index, Machine machine, Series minutes, double[] energyCost, PeriodArrays arrays) {
    this.index = index;
    model = machine;
    Switching rules = machine.switches() ? new Switching(machine, minutes, arrays.periods) : null;
    switching = rules;
    UnaryOperator<Series> whileOn =
        series ->
            rules == null
                ? series
                : Series.tabulate(arrays.periods, t -> rules.canBeOn(t) ? series.at(t) : 0);
    capacity = arrays.of(whileOn.apply(minutes));
    maxOvertime = arrays.of(whileOn.apply(machine.maxOvertime()));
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

  /** It is 0 where a machine that switches cannot be on. */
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

  /** What each of its setups or changeovers takes of them. */
  public Uses setupUses() {
    return setupUses;
  }

  /** What each minute of its setups and starts takes of them. */
  public Uses setupMinuteUses() {
    return setupMinuteUses;
  }

  /** What each period in which it is on takes of them. */
  public Uses onUses() {
    return onUses;
  }

  /** Null for a machine that is always on. */
  public @Nullable Switching switching() {
    return switching;
  }

  /**
   * All that it is, apart from its operations. Machines whose signatures are equal can stand in for
   * each other.
   */
  public Object signature() {
    return changeovers != null || switching != null
        ? this
        : List.of(
            Series.of(capacity),
            Series.of(maxOvertime),
            Series.of(energyRate),
            minUnitTime(),
            maxUnitTime(),
            overtimeCost(),
            speeds,
            idleKWh(),
            model.uses());
  }

  public Series unitTimesIn(Plan plan) {
    return plan.unitTime(model);
  }

  public Series overtimeIn(Plan plan) {
    return plan.overtime(model);
  }

  /** It is 1 in the periods in which the machine is on. */
  public Series statesIn(Plan plan) {
    return plan.on(model);
  }

  public void writeStates(IntPredicate isOn, int periods, Plan.Builder plan) {
    plan.on(model, Series.tabulate(periods, t -> isOn.test(t) ? 1 : 0));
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
