package io.github.lsms.internal.sp1;

import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.model.Product;
import java.util.Arrays;
import java.util.List;

/**
 * An item in scaled units, which in the paper's model has one operation; or the delivery of a
 * product to its customers. A delivery visits no machine and stores nothing. Since no stage makes a
 * negative quantity, it keeps the backlog from growing by more than the demand.
 */
public final class Stage implements ProductionProblem.Stage {
  private final Item item;
  private final Operation operation;
  private final boolean isDelivery;
  private final boolean isLast;
  private final double unit;
  private final List<Integer> machines;
  private final double[] work;

  private Stage(Item item, Units units, boolean isDelivery, boolean isLast) {
    this.item = item;
    this.isDelivery = isDelivery;
    this.isLast = isLast;
    operation = item.choices().get(0).get(0);
    unit = units.quantity(item.product());
    machines =
        isDelivery ? List.of() : operation.machines().stream().map(NumberedMachine::index).toList();
    work = new double[machines.size()];
    Arrays.setAll(work, k -> operation.work(k) * unit / units.load(item.steps().get(k)));
  }

  static Stage making(Item item, Units units, boolean isLast) {
    return new Stage(item, units, false, isLast);
  }

  static Stage delivering(Item item, Units units) {
    return new Stage(item, units, true, true);
  }

  boolean isDelivery() {
    return isDelivery;
  }

  Item item() {
    return item;
  }

  public Product product() {
    return item.product();
  }

  /** The user's units in one scaled unit of the product. */
  public double unit() {
    return unit;
  }

  int steps() {
    return work.length;
  }

  int machineAt(int step) {
    return operation.machine(step);
  }

  double workAt(int step) {
    return work[step];
  }

  boolean isFirst() {
    return !isDelivery && item.parts().isEmpty();
  }

  @Override
  public boolean isLast() {
    return isLast;
  }

  @Override
  public List<Integer> machines() {
    return machines;
  }

  @Override
  public double work(int machine) {
    int step = machines.indexOf(machine);
    return step < 0 ? 0 : work[step];
  }
}
