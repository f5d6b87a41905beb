package io.github.lsms.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value that no plant can have. The message names the product or machine, the field, the period
 * (from 1) and the value; the accessors let an application point to the place in its own input.
 */
public final class InvalidInstanceException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The machine at fault. */
  private final @Nullable String machine;

  /** The product at fault. */
  private final @Nullable String product;

  /** The field at fault. */
  private final String field;

  InvalidInstanceException(
      @Nullable String machine, @Nullable String product, String field, String message) {
    super(message);
    this.machine = machine;
    this.product = product;
    this.field = field;
  }

  /** {@return the name of the machine at fault, if it is a machine} */
  public Optional<String> machine() {
    return Optional.ofNullable(machine);
  }

  /** {@return the name of the product at fault, if it is a product} */
  public Optional<String> product() {
    return Optional.ofNullable(product);
  }

  /** {@return the field at fault, such as {@code demand}} */
  public String field() {
    return field;
  }
}
