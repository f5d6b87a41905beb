package io.github.lsms.internal.network;

import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A row of the network's table of limits. In each period it demands
 *
 * <pre>
 * Σ use × units in an item's store + Σ use × units of an operation
 *   + Σ use × a machine's kWh, setups, setup minutes or being on ≤ amount + excess
 * </pre>
 *
 * <p>The excess is 0 unless the row has a price for it. That is paid in each period, or once for
 * the largest excess. The methods treat all rows alike. Only {@link SharedLimits} knows which field
 * of the model a row stands for, and only a report asks for its kind.
 */
public final class SharedLimit implements Limit {
  private final int index;
  private final Subject subject;
  private final double[] amounts;
  private final double excessCost;
  final List<Item> stores = new ArrayList<>();
  final List<Operation> operations = new ArrayList<>();
  final List<NumberedMachine> machines = new ArrayList<>();

  /** What a row stands for. */
  record Subject(Bottleneck.Kind kind, Optional<Product> product, Optional<Resource> resource) {
    static Subject of(Bottleneck.Kind kind) {
      return new Subject(kind, Optional.empty(), Optional.empty());
    }
  }

  SharedLimit(int index, Subject subject, double[] amounts, double excessCost) {
    this.index = index;
    this.subject = subject;
    this.amounts = amounts;
    this.excessCost = excessCost;
  }

  /** Its place in the table. */
  public int index() {
    return index;
  }

  public double amount(int period) {
    return amounts[period];
  }

  /** The price of each unit beyond the amount; infinite if there may be none. */
  public double excessCost() {
    return excessCost;
  }

  public boolean isHard() {
    return excessCost == Double.POSITIVE_INFINITY;
  }

  /** Whether only the largest excess of any period is paid for. */
  public boolean isPaidOnce() {
    return subject.kind == Bottleneck.Kind.PEAK;
  }

  /** The items whose stored units use it. */
  public List<Item> stores() {
    return stores;
  }

  /** The operations whose units use it. */
  public List<Operation> operations() {
    return operations;
  }

  /** The machines that use it by their kWh, their setups or being on. */
  public List<NumberedMachine> machines() {
    return machines;
  }

  /** What a report calls it. */
  public Bottleneck.Kind kind() {
    return subject.kind;
  }

  /** The product that a report names, if the limit is that product's own. */
  public Optional<Product> product() {
    return subject.product;
  }

  public Optional<Resource> resource() {
    return subject.resource;
  }

  /** What a plan uses of it in each period. */
  public Series usedBy(Plan plan) {
    return switch (subject.kind) {
      case RESOURCE -> plan.use(subject.resource.orElseThrow());
      case STOCK -> subject.product.map(plan::stock).orElseGet(plan::totalStock);
      case WIP -> plan.totalWip();
      default -> plan.totalEnergy();
    };
  }
}
