package io.github.lsms.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a solve had found when its listener threw. The caller gets the listener's own exception,
 * with this among its {@linkplain Throwable#getSuppressed() suppressed} ones.
 */
public final class ListenerFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Not serialised. */
  private final transient @Nullable Result result;

  ListenerFailure(Result result) {
    super("The listener ended the solve, whose result is " + result, null, false, false);
    this.result = result;
  }

  /** {@return the result, as after a cancellation; nothing once this has been serialised} */
  public Optional<Result> result() {
    return Optional.ofNullable(result);
  }
}
