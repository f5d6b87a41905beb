package io.github.lsms.internal.network;

import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Machines that work together on an item: its steps that have no alternates, or one machine of a
 * step that has them. What an operation makes in one period is a lot. Its setup costs and times
 * leave out the machines that have {@link Changeovers}, and its least lot those that keep their
 * setups.
 */
public final class Operation {
  private final int index;
  private final Item item;
  private final List<NumberedMachine> machines;
  private final int[] machineIndexes;
  private final int[] slots;
  private final double[] work;
  private final double[] setupTimes;
  private final double[] setupCosts;
  private final double[] unitCosts;
  private final boolean[] closed;

  /** Whether a setup takes minutes or a resource. */
  private final boolean takesRoom;

  private final double minLot;

  /** The firm lots by period, with NaN for a free one; empty if all are free. */
  private final double[] firm;

  private final int lastPeriod;
  private final boolean paysSetup;
  private final boolean isSequenced;
  Uses unitUses = Uses.NONE;

  /** If it finishes the product, it pays the product's unit cost. */
  Operation(
      int index, Item item, List<NumberedMachine> machines, boolean finishes, PeriodArrays arrays) {
    this.index = index;
    this.item = item;
    this.machines = machines;
    Product product = item.product();
    machineIndexes = new int[machines.size()];
    slots = new int[machineIndexes.length];
    work = new double[machineIndexes.length];
    setupTimes = new double[machineIndexes.length];
    closed = new boolean[arrays.periods + 1];
    double[] setup =
        arrays.of(
            product.isBought() ? product.orderCost() : plainSetupCost(machines.get(0).model()));
    lastPeriod = arrays.periods - item.lead();
    Arrays.fill(closed, lastPeriod + 1, closed.length, true);
    minLot =
        machines.stream()
            .mapToDouble(
                machine -> machine.model().keepsSetup() ? 0 : product.minLot(machine.model()))
            .max()
            .orElse(product.minLot());
    firm = new double[firmLots().allMatch(Map::isEmpty) ? 0 : arrays.periods + 1];
    Arrays.fill(firm, Double.NaN);
    firmLots()
        .forEach(
            lots ->
                lots.forEach(
                    (t, units) ->
                        firm[t] = Double.isNaN(firm[t]) ? units : Math.max(firm[t], units)));
    double processing = 0;
    for (int k = 0; k < machineIndexes.length; k++) {
      NumberedMachine machine = machines.get(k);
      slots[k] = machine.add(this);
      machineIndexes[k] = machine.index();
      work[k] = product.work(machine.model());
      setupTimes[k] = machine.model().hasSequence() ? 0 : product.setupTime(machine.model());
      setup = k == 0 ? setup : arrays.sum(setup, plainSetupCost(machine.model()));
      processing += machine.model().processingCost() + product.processingCost(machine.model());
      for (int t = 1; t <= arrays.periods; t++) {
        closed[t] |= machine.mostMinutes(t) <= setupTimes[k];
      }
    }
    double own = processing;
    setupCosts = setup;
    unitCosts =
        arrays.of(finishes ? product.unitCosts().map(cost -> own + cost) : Series.constant(own));
    takesRoom =
        Arrays.stream(setupTimes).anyMatch(minutes -> minutes > 0)
            || machines.stream()
                .flatMap(machine -> machine.model().uses().values().stream())
                .anyMatch(kinds -> kinds.getOrDefault(Resource.Use.SETUP, 0.0) > 0);
    isSequenced = machines.stream().anyMatch(machine -> machine.model().hasSequence());
    paysSetup = isSequenced || takesRoom || Arrays.stream(setupCosts).anyMatch(cost -> cost > 0);
  }

  private Series plainSetupCost(Machine machine) {
    return machine.hasSequence() ? Series.constant(0) : item.product().setupCost(machine);
  }

  /** Those of each of its machines, or its firm orders. */
  public Stream<NavigableMap<Integer, Double>> firmLots() {
    Product product = item.product();
    return product.isBought()
        ? Stream.of(product.firmOrders())
        : machines.stream().map(machine -> product.firmLots(machine.model()));
  }

  boolean hasFirmLots() {
    return firm.length > 0;
  }

  public boolean isFirm(int period) {
    return period < firm.length && !Double.isNaN(firm[period]);
  }

  /** The firm lot, or 0. If its machines disagree there is no plan, and this is the largest. */
  public double firm(int period) {
    return isFirm(period) ? firm[period] : 0;
  }

  /** Why no plan can have a period's firm lot; empty if one may. */
  public Optional<String> faultOfFirmLot(int period) {
    double lot = firm(period);
    if (!isFirm(period) || lot == 0) {
      return Optional.empty();
    }
    double multiple = item.multiple();
    return Optional.ofNullable(
        firmLots().anyMatch(lots -> lots.getOrDefault(period, lot) < lot * (1 - Noise.QUANTITY))
            ? "differs from that of another step, with no buffer between them"
            : !arrivesInTime(period)
                ? "would arrive after the horizon"
                : lot < minLot * (1 - Noise.QUANTITY)
                    ? "is below the minLot"
                    : multiple > 0
                            && Math.abs(lot - multiple * Math.rint(lot / multiple))
                                > Noise.QUANTITY * lot
                        ? "is no multiple of the lotMultiple"
                        : null);
  }

  public boolean arrivesInTime(int period) {
    return period <= lastPeriod;
  }

  public double minLot() {
    return minLot;
  }

  /** The least that a whole run makes, which counts the machines that keep their setups too. */
  double leastRun() {
    return machines.stream()
        .mapToDouble(machine -> item.product().minLot(machine.model()))
        .max()
        .orElse(minLot);
  }

  public Series lotsIn(Plan plan) {
    return machines.isEmpty()
        ? plan.bought(item.product())
        : plan.production(item.product(), machines.get(0).model());
  }

  public void writeLots(Series units, Plan.Builder plan) {
    if (machines.isEmpty()) {
      plan.bought(item.product(), units);
    }
    machines.forEach(machine -> plan.production(item.product(), machine.model(), units));
  }

  /** Its place among the network's operations. */
  public int index() {
    return index;
  }

  public Item item() {
    return item;
  }

  public List<NumberedMachine> machines() {
    return machines;
  }

  /** The number of its machines. */
  public int steps() {
    return machineIndexes.length;
  }

  /** The index of a step's machine. */
  public int machine(int step) {
    return machineIndexes[step];
  }

  /** The step that one of its machines does. */
  public int stepOn(NumberedMachine machine) {
    return machines.indexOf(machine);
  }

  /** Its place among the operations of a step's machine. */
  public int slot(int step) {
    return slots[step];
  }

  /** Whether any of its machines has sequences. */
  public boolean isSequenced() {
    return isSequenced;
  }

  /** About what the setups of a lot cost, changeovers included. */
  public double usualSetupCost() {
    double cost = setupCosts[1];
    for (int k = 0; k < machineIndexes.length && isSequenced; k++) {
      Changeovers changeovers = machines.get(k).changeovers();
      cost += changeovers == null ? 0 : changeovers.usualCost(slots[k]);
    }
    return cost;
  }

  /** The load that a unit puts on a step's machine. */
  public double work(int step) {
    return work[step];
  }

  public double setupTime(int step) {
    return setupTimes[step];
  }

  public double setupCost(int period) {
    return setupCosts[period];
  }

  /** The production cost of a unit. */
  public double unitCost(int period) {
    return unitCosts[period];
  }

  /** What each unit takes of the shared limits, by itself and by its load. */
  public Uses unitUses() {
    return unitUses;
  }

  /** Whether a lot costs money, minutes or a resource beyond its units, in any period. */
  public boolean paysSetup() {
    return paysSetup;
  }

  /** Whether making nothing in a period differs from making very little. */
  public boolean setsUp(int period) {
    return isSequenced || takesRoom || setupCosts[period] > 0 || minLot > 0;
  }

  /** Whether each machine has minutes left after its setup, and a lot would arrive in time. */
  public boolean canRun(int period) {
    return !closed[period];
  }

  /** The most that the machines can make in a period if they make nothing else. */
  public double fitting(int period) {
    double most = arrivesInTime(period) ? Double.POSITIVE_INFINITY : 0;
    for (int k = 0; k < machineIndexes.length; k++) {
      NumberedMachine machine = machines.get(k);
      double minutes = Math.max(0, machine.mostMinutes(period) - setupTimes[k]);
      most = Math.min(most, minutes / (machine.minUnitTime() * work[k]));
    }
    return most;
  }

  /** Whether it makes all of its item, with no alternate to share that. */
  public boolean isOnlyChoice() {
    return item.choices().contains(List.of(this));
  }

  /**
   * All that it is, apart from its machine. Only alternates of one step can have equal signatures.
   */
  public Object signature() {
    List<Operation> choice =
        item.choices().stream().filter(each -> each.contains(this)).findAny().orElseThrow();
    return choice.size() == 1
        ? this
        : List.of(
            choice,
            work[0],
            setupTimes[0],
            minLot,
            Series.of(setupCosts),
            Series.of(unitCosts),
            firmLots().toList());
  }
}
