package io.github.lsms.internal.search;

import io.github.lsms.internal.solver.Solver;

/** A method. It may be run again, on another backend, after an answer that did not hold. */
public interface Procedure {
  /** Hands each better plan and bound to the incumbent as soon as it has them. */
  Ending run(Solver solver);
}
