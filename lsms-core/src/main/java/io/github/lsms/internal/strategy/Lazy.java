package io.github.lsms.internal.strategy;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is made when it is first needed, so that a method which never runs costs nothing.
 */
final class Lazy<T> {
  private final Supplier<T> make;
  private @Nullable T value;

  Lazy(Supplier<T> make) {
    this.make = make;
  }

  synchronized T get() {
    value = value != null ? value : make.get();
    return value;
  }

  synchronized Optional<T> ifMade() {
    return Optional.ofNullable(value);
  }
}
