package io.github.lsms.internal.network;

import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.Arrays;
import java.util.List;

/**
 * Machines that work together on an item: its steps that have no alternates, or one machine of a
 * step that has them. What an operation makes in one period is a lot.
 */
public final class Operation {
  private final int index;
  private final Item item;
  private final List<Resource> resources;
  private final int[] machines;
  private final double[] work;
  private final double[] setupTimes;
  private final double[] setupCosts;
  private final double[] unitCosts;
  private final boolean[] closed;
  private final boolean takesSetupTime;
  private final boolean paysSetup;

  /** If it finishes the product, it pays the product's unit cost. */
  Operation(int index, Item item, List<Resource> resources, boolean finishes, PeriodArrays arrays) {
    this.index = index;
    this.item = item;
    this.resources = resources;
    Product product = item.product();
    machines = new int[resources.size()];
    work = new double[machines.length];
    setupTimes = new double[machines.length];
    closed = new boolean[arrays.periods + 1];
    double[] setup = arrays.of(product.setupCost(resources.get(0).machine()));
    double processing = 0;
    for (int k = 0; k < machines.length; k++) {
      Resource resource = resources.get(k);
      resource.operations.add(this);
      machines[k] = resource.index();
      work[k] = product.work(resource.machine());
      setupTimes[k] = product.setupTime(resource.machine());
      setup = k == 0 ? setup : arrays.sum(setup, product.setupCost(resource.machine()));
      processing += resource.machine().processingCost();
      for (int t = 1; t <= arrays.periods; t++) {
        closed[t] |= resource.mostMinutes(t) <= setupTimes[k];
      }
    }
    double own = processing;
    setupCosts = setup;
    unitCosts =
        arrays.of(finishes ? product.unitCosts().map(cost -> own + cost) : Series.constant(own));
    takesSetupTime = Arrays.stream(setupTimes).anyMatch(minutes -> minutes > 0);
    paysSetup = takesSetupTime || Arrays.stream(setupCosts).anyMatch(cost -> cost > 0);
  }

  /** Its place among the network's operations. */
  public int index() {
    return index;
  }

  public Item item() {
    return item;
  }

  public List<Resource> resources() {
    return resources;
  }

  /** The number of its machines. */
  public int steps() {
    return machines.length;
  }

  /** The index of a step's machine. */
  public int machine(int step) {
    return machines[step];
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

  /** Whether a lot costs money or minutes beyond its units, in any period. */
  public boolean paysSetup() {
    return paysSetup;
  }

  /** Whether making nothing in a period differs from making very little. */
  public boolean setsUp(int period) {
    return takesSetupTime || setupCosts[period] > 0 || item.minLot() > 0;
  }

  /** Whether each machine has minutes left after its setup. */
  public boolean canRun(int period) {
    return !closed[period];
  }

  /** The most that the machines can make in a period if they make nothing else. */
  public double fitting(int period) {
    double most = Double.POSITIVE_INFINITY;
    for (int k = 0; k < machines.length; k++) {
      Resource resource = resources.get(k);
      double minutes = Math.max(0, resource.mostMinutes(period) - setupTimes[k]);
      most = Math.min(most, minutes / (resource.machine().minUnitTime() * work[k]));
    }
    return most;
  }

  /** Whether it makes all of its item, with no alternate to share that. */
  public boolean isOnlyChoice() {
    return item.choices().contains(List.of(this));
  }
}
