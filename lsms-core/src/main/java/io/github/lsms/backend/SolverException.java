package io.github.lsms.backend;

import org.jspecify.annotations.Nullable;

/** The LP solver cannot run, or it and all its fallbacks failed on one linear program. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what failed and what to do
   * @param cause the failure behind it, if there is one
   */
  public SolverException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
