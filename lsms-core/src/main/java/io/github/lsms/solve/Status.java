package io.github.lsms.solve;

/** What a result may be relied on for. */
public enum Status {
  /** The plan is proved to be within the gap tolerance of the best. */
  OPTIMAL,
  /** The plan is valid, without that proof. Two-Phase always ends here. */
  FEASIBLE,
  /** No plan exists, and the diagnosis says why. */
  INFEASIBLE,
  /**
   * A limit or a cancellation came before the first plan, or before it was proved that there is
   * none. Two-Phase also ends here where only other speeds may give a plan.
   */
  NO_PLAN
}
