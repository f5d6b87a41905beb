package io.github.lsms.solve;

/** One cycle of Two-Phase, in the instance's money. Immutable and thread-safe. */
public final class Cycle {
  private final double sp1Objective;
  private final double sp2Objective;

  Cycle(double sp1Objective, double sp2Objective) {
    this.sp1Objective = sp1Objective;
    this.sp2Objective = sp2Objective;
  }

  /** {@return the objective with the new production and the speeds that the cycle began with} */
  public double sp1Objective() {
    return sp1Objective;
  }

  /** {@return the objective with the new production and the new speeds} */
  public double sp2Objective() {
    return sp2Objective;
  }

  @Override
  public String toString() {
    return "SP1 " + sp1Objective + ", SP2 " + sp2Objective;
  }
}
