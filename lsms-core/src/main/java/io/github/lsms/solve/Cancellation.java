package io.github.lsms.solve;

/**
 * Stops solves from any thread; each returns its best plan so far. One cancellation may serve
 * several solves, and cannot be undone. Thread-safe.
 */
public final class Cancellation {
  private volatile boolean cancelled;

  /** Creates a cancellation that has not been asked for yet. */
  public Cancellation() {}

  /** Asks the solves to stop, and returns at once. */
  public void cancel() {
    cancelled = true;
  }

  /** {@return whether {@link #cancel()} has been called} */
  public boolean isCancelled() {
    return cancelled;
  }
}
