package io.github.lsms.backend;

/** How the solve of a linear program ended. */
public enum Outcome {
  /** The program's answers may be read. */
  OPTIMAL,
  /** The program has no solution. Never the answer to a limit or to numerical trouble. */
  INFEASIBLE,
  /** The budget ran out, or the user interrupted the solver. The planner returns what it has. */
  STOPPED,
  /** The solver gave up. The planner tries again. */
  FAILED
}
