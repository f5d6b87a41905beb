package io.github.lsms.solve;

/** Why a solve ended. Later releases may add more. */
public enum StopReason {
  /** The plan was proved optimal, or the instance infeasible. */
  PROVED,
  /** A cycle of Two-Phase changed nothing. */
  CONVERGED,
  /** Two-Phase ran the most cycles allowed. */
  ITERATION_LIMIT,
  /** The time ran out. */
  TIME_LIMIT,
  /** The solve was cancelled, or its thread interrupted. */
  CANCELLED,
  /** After the first plan, the solvers failed, or lacked the precision or the memory to go on. */
  SOLVER_TROUBLE,
  /** The work limit was reached. */
  WORK_LIMIT
}
