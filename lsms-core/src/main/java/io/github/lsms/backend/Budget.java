package io.github.lsms.backend;

/**
 * The time that one solve may take. Thread-safe. Only the library implements this type, which may
 * gain methods.
 */
public interface Budget {
  /** {@return the wall-clock seconds left: infinite without a limit, and never negative} */
  double secondsLeft();

  /** {@return whether to stop now, for lack of time or because the caller has cancelled} */
  boolean isSpent();
}
