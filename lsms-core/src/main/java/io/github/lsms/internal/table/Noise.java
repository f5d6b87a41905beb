package io.github.lsms.internal.table;

/** The sizes below which a number in scaled units says nothing. */
public final class Noise {
  /** The share of a quantity that rounding leaves in a vertex solution. */
  public static final double ROUNDING = 1e-12;

  /** The share by which two costs must differ to count as different. */
  public static final double COST = 1e-9;

  /** The amount by which a solver may miss a limit, or two quantities differ and still be one. */
  public static final double QUANTITY = 1e-7;

  /** The share by which a solver's prices may fail to prove its solution optimal. */
  public static final double DUALITY = 1e-7;

  private Noise() {}

  public static double ofCost(double cost) {
    return COST * (1 + Math.abs(cost));
  }

  public static double ofQuantity(double quantity) {
    return QUANTITY * (1 + Math.abs(quantity));
  }
}
