package io.github.lsms.internal.sp1;

import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.model.Product;
import java.util.Arrays;
import java.util.List;

/** Consecutive machines of one product's route with no buffer between them. */
public final class Stage implements ProductionProblem.Stage {
  private final Product product;
  private final double unit;
  private final int[] machines;
  private final List<Integer> machineList;
  private final double[] work;
  private final boolean first;
  private final boolean last;

  Stage(Product product, double unit, int[] machines, double[] work, boolean first, boolean last) {
    this.product = product;
    this.unit = unit;
    this.machines = machines;
    this.work = work;
    machineList = Arrays.stream(machines).boxed().toList();
    this.first = first;
    this.last = last;
  }

  public Product product() {
    return product;
  }

  /** The user's units in one scaled unit of the product. */
  public double unit() {
    return unit;
  }

  public int steps() {
    return machines.length;
  }

  public int machineAt(int step) {
    return machines[step];
  }

  public double workAt(int step) {
    return work[step];
  }

  public boolean isFirst() {
    return first;
  }

  @Override
  public boolean isLast() {
    return last;
  }

  @Override
  public List<Integer> machines() {
    return machineList;
  }

  @Override
  public double work(int machine) {
    for (int step = 0; step < machines.length; step++) {
      if (machines[step] == machine) {
        return work[step];
      }
    }
    return 0;
  }
}
