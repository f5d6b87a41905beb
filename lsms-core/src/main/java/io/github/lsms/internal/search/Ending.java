package io.github.lsms.internal.search;

/** How a method ended by itself. A spent clock ends it with an exception instead. */
public enum Ending {
  /** The search is over. The incumbent says whether that amounts to a proof. */
  SEARCHED,
  /** A solver found no plan, which the diagnosis has yet to confirm. */
  INFEASIBLE,
  /** Two-Phase has settled, with a plan or without. */
  CONVERGED,
  CYCLE_LIMIT
}
