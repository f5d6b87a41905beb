package io.github.lsms.model;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Something of which each period has only so much, and that products and machines share: a crew, a
 * supplier's output, a tank or an allowance of CO2. Products and machines say what they {@linkplain
 * Use use} of it. Immutable and thread-safe.
 */
public final class Resource {
  /** What a resource is used for. Later releases may add constants. */
  public enum Use {
    /** Each unit of a product that is finished or ordered. */
    UNIT("unit"),
    /** Each unit of a product that is in stock at the end of the period. */
    STOCK("stock"),
    /** Each unit of a machine's load. */
    LOAD("load"),
    /** Each setup or changeover of a machine. */
    SETUP("setup"),
    /** Each minute of a machine's setups and starts. */
    SETUP_MINUTE("setupMinute"),
    /**
     * Each period in which a machine is on. Such a machine {@linkplain Machine#switches()
     * switches}.
     */
    ON("on");

    private final String field;

    Use(String field) {
      this.field = field;
    }

    /** {@return whether it is a product's use, and not a machine's} */
    public boolean isOfProduct() {
      return this == UNIT || this == STOCK;
    }

    /** {@return its name in files} */
    @Override
    public String toString() {
      return field;
    }
  }

  private final String name;
  private final Series capacity;
  private final OptionalDouble excessCost;

  private Resource(String name, Series capacity, OptionalDouble excessCost) {
    this.name = name;
    this.capacity = capacity;
    this.excessCost = excessCost;
  }

  /**
   * {@return a builder of a resource, which needs a capacity}
   *
   * @param name the name, distinct among a plant's resources
   */
  public static Builder named(String name) {
    return new Builder(name);
  }

  /** {@return the name, by which products and machines know it} */
  public String name() {
    return name;
  }

  /** {@return how much of it each period has} */
  public Series capacity() {
    return capacity;
  }

  /**
   * {@return the cost of each unit beyond a period's capacity, or nothing if it may not be
   * exceeded}
   */
  public OptionalDouble excessCost() {
    return excessCost;
  }

  /** {@return a builder that starts from this resource's values} */
  public Builder toBuilder() {
    Builder builder = named(name).capacity(capacity);
    builder.excessCost = excessCost;
    return builder;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Resource that
        && name.equals(that.name)
        && capacity.equals(that.capacity)
        && excessCost.equals(that.excessCost);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, capacity, excessCost);
  }

  @Override
  public String toString() {
    return name;
  }

  /**
   * Builds a resource. Each method throws {@link InvalidInstanceException} for a value that is
   * negative or not finite. Not thread-safe.
   */
  public static final class Builder {
    private final Owner owner;
    private final String name;
    private @Nullable Series capacity;
    private OptionalDouble excessCost = OptionalDouble.empty();

    private Builder(String name) {
      owner = Owner.ofResource(name);
      this.name = name;
    }

    /**
     * Sets the capacity.
     *
     * @param amount how much there is in every period
     * @return this builder
     */
    public Builder capacity(double amount) {
      return capacity(Series.constant(amount));
    }

    /**
     * Sets the capacity by period.
     *
     * @param amounts how much there is in each period
     * @return this builder
     */
    public Builder capacity(Series amounts) {
      capacity = owner.amounts("capacity", amounts);
      return this;
    }

    /**
     * Lets a plan exceed the capacity, which by default it may not.
     *
     * @param cost money for each unit beyond a period's capacity
     * @return this builder
     */
    public Builder excessCost(double cost) {
      excessCost = OptionalDouble.of(owner.amount("excessCost", cost));
      return this;
    }

    /** {@return the resource} */
    public Resource build() {
      if (capacity == null) {
        throw owner.fault("capacity", "is needed");
      }
      return new Resource(name, capacity, excessCost);
    }
  }
}
