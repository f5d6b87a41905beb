package io.github.lsms.internal.sp1;

/** A plan pays a cost that the plant had capped, so the method must start again with it in full. */
public final class Understated extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Understated() {
    super(null, null, false, false);
  }
}
