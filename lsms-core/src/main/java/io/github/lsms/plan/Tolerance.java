package io.github.lsms.plan;

/** How exactly a plan must keep the rules. */
final class Tolerance {
  /** The relative error that sums and quotients of doubles leave behind. */
  static final double ROUNDING = 1e-12;

  /** The share by which a rule may be missed. */
  static final double RULE = 1e-6;

  private final double floor;

  /** A plant in very small units is held to its own scale, and no plant to less than 1e-6 of 1. */
  Tolerance(double scale) {
    floor = scale > 0 ? Math.min(1, scale) : 1;
  }

  double around(double size) {
    return RULE * Math.max(floor, Math.abs(size));
  }
}
