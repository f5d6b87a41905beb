package io.github.lsms.explain;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.network.Words;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One line of a customer's order. It says whose units a period's demand is, and adds nothing to
 * that demand. Lines with the same number are one order. Immutable and thread-safe.
 */
public final class CustomerOrder {
  private final String number;
  private final String product;
  private final double quantity;
  private final int period;
  private final @Nullable LocalDateTime due;
  private final OptionalInt priority;

  private CustomerOrder(
      String number,
      String product,
      double quantity,
      int period,
      @Nullable LocalDateTime due,
      OptionalInt priority) {
    this.number = requireNonNull(number, "number");
    this.product = requireNonNull(product, "product");
    this.quantity = quantity;
    this.period = period;
    this.due = due;
    this.priority = priority;
  }

  /**
   * {@return a line with no date and no priority}
   *
   * @param number the order's number; empty for demand that has none
   * @param product the product's name
   * @param quantity the units, above 0
   * @param period the period in which it is due, from 1. An overdue line has 0 for the period
   *     before the first, −1 for the one before that, and so on; its units are part of the opening
   *     backlog, or else of the first period's demand.
   * @throws IllegalArgumentException if the quantity is not above 0 and finite
   */
  public static CustomerOrder of(String number, String product, double quantity, int period) {
    if (!(quantity > 0 && Double.isFinite(quantity))) {
      throw new IllegalArgumentException(
          "order \"" + number + "\": the quantity must be above 0, but is " + quantity);
    }
    return new CustomerOrder(number, product, quantity, period, null, OptionalInt.empty());
  }

  /**
   * {@return this line with a due date, which ranks it among those of its period}
   *
   * @param date a time in its period
   */
  public CustomerOrder withDueDate(LocalDateTime date) {
    return new CustomerOrder(
        number, product, quantity, period, requireNonNull(date, "date"), priority);
  }

  /**
   * {@return this line with a priority} It ranks the orders of one product only, and does not
   * change the plan.
   *
   * @param rank a lower one is served first, and a line with none last
   */
  public CustomerOrder withPriority(int rank) {
    return new CustomerOrder(number, product, quantity, period, due, OptionalInt.of(rank));
  }

  /** {@return the order's number; empty for demand that has none} */
  public String number() {
    return number;
  }

  /** {@return the product's name} */
  public String product() {
    return product;
  }

  /** {@return the units} */
  public double quantity() {
    return quantity;
  }

  /** {@return the period in which it is due; 0 or less if it is overdue} */
  public int period() {
    return period;
  }

  /** {@return its due date, if it has one} */
  public Optional<LocalDateTime> dueDate() {
    return Optional.ofNullable(due);
  }

  /** {@return its priority, if it has one} */
  public OptionalInt priority() {
    return priority;
  }

  private List<Object> fields() {
    return List.of(number, product, quantity, period, dueDate(), priority);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CustomerOrder that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return (number.isEmpty() ? "" : number + ": ")
        + Words.show(quantity)
        + " "
        + product
        + " in period "
        + period;
  }
}
