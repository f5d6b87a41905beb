package io.github.lsms.plan;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One place where a plan breaks a rule. Immutable and thread-safe. */
public final class Violation {
  /** The rules of a plan. Later releases may add more. */
  public enum Rule {
    /** Production, stock, WIP and backlog are not negative. */
    NOT_NEGATIVE,
    /** A machine's load times its unit time, and its setups, fit its minutes and its overtime. */
    CAPACITY,
    /** A unit time lies in the machine's range. */
    SPEED,
    /** What one step makes is taken by the next, or waits. */
    WIP_BALANCE,
    /** Work waits only in front of a machine with a buffer. */
    WIP_BUFFER,
    /** What is finished meets demand, or changes stock and backlog. */
    STOCK_BALANCE,
    /** Stock is at least the product's minimum. */
    MIN_STOCK,
    /** All stock fits the warehouse, and a product's stock fits its own limit. */
    MAX_STOCK,
    /** All work in process fits its limit. */
    MAX_WIP,
    /** Only a product with a backlog cost is late, and at the end only with a closing one. */
    BACKLOG,
    /** Overtime is from 0 to the machine's most. */
    OVERTIME,
    /** A lot, or a run where the setup is kept, is at least the product's minimum. */
    MIN_LOT,
    /** A lot is a whole multiple of the product's quantity. */
    LOT_MULTIPLE,
    /** Only a product with a lost sale cost loses demand, and no more than the period's. */
    LOST_SALE,
    /** A component is there when a parent draws it; only its own demand can be late. */
    COMPONENT,
    /** All metered energy fits its limit. */
    MAX_ENERGY,
    /** A firm lot is made or ordered exactly. */
    FIRM_LOT,
    /** Nothing is made or ordered that would arrive after the horizon. */
    LEAD_TIME,
    /** A machine's sequence has every product that it makes in the period. */
    SEQUENCE,
    /**
     * Backlog grows by at most a period's demand, so that no stock is counted before it is made.
     */
    BACKLOG_GROWTH,
    /** A resource with no excess cost is used only up to its capacity. */
    RESOURCE,
    /**
     * A machine that is off does no work, and one that switches is off where it has no capacity.
     */
    OFF,
    /** A machine that is on has its least load. */
    MIN_LOAD,
    /** A machine stays on for its least periods. */
    MIN_ON,
    /** A machine stays off for its least periods. */
    MIN_OFF
  }

  private final Rule rule;
  private final @Nullable Product product;
  private final @Nullable Machine machine;
  private final @Nullable Resource resource;
  private final int period;
  private final double amount;
  private final String message;

  Violation(
      Rule rule,
      @Nullable Product product,
      @Nullable Machine machine,
      @Nullable Resource resource,
      int period,
      double amount,
      String message) {
    this.rule = rule;
    this.product = product;
    this.machine = machine;
    this.resource = resource;
    this.period = period;
    this.amount = amount;
    this.message = message;
  }

  /** {@return the broken rule} */
  public Rule rule() {
    return rule;
  }

  /** {@return the product, where the rule is about one} */
  public Optional<Product> product() {
    return Optional.ofNullable(product);
  }

  /** {@return the machine, where the rule is about one} */
  public Optional<Machine> machine() {
    return Optional.ofNullable(machine);
  }

  /** {@return the resource, where the rule is about one} */
  public Optional<Resource> resource() {
    return Optional.ofNullable(resource);
  }

  /** {@return the period, from 1} */
  public int period() {
    return period;
  }

  /**
   * {@return by how much the rule is missed: minutes, minutes per unit, kWh, periods or units, as
   * it has them}
   */
  public double amount() {
    return amount;
  }

  /** {@return the place and the cause, for a person} */
  public String message() {
    return message;
  }

  private List<Object> fields() {
    return List.of(rule, period, amount, message);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Violation that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return message;
  }
}
