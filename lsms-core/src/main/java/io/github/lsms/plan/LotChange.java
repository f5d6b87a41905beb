package io.github.lsms.plan;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A lot or an order that differs between two plans. Immutable and thread-safe. */
public final class LotChange {
  private final Product product;
  private final @Nullable Machine machine;
  private final int period;
  private final double before;
  private final double after;

  LotChange(Product product, @Nullable Machine machine, int period, double before, double after) {
    this.product = product;
    this.machine = machine;
    this.period = period;
    this.before = before;
    this.after = after;
  }

  /** {@return the product} */
  public Product product() {
    return product;
  }

  /** {@return the machine; nothing for a bought product's order} */
  public Optional<Machine> machine() {
    return Optional.ofNullable(machine);
  }

  /** {@return the period in the later plan, from 1} */
  public int period() {
    return period;
  }

  /** {@return the units in the earlier plan; 0 if the lot is new} */
  public double before() {
    return before;
  }

  /** {@return the units in the later plan; 0 if the lot is dropped} */
  public double after() {
    return after;
  }

  private List<Object> fields() {
    return List.of(product.name(), machine().map(Machine::name), period, before, after);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LotChange that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return product
        + (machine == null ? "" : " on " + machine)
        + " in period "
        + period
        + ": from "
        + Violations.show(before)
        + " to "
        + Violations.show(after);
  }
}
