package io.github.lsms.internal.clock;

/** Unwinds a method when its clock is spent. It never reaches the caller. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  Stopped() {
    super(null, null, false, false);
  }
}
