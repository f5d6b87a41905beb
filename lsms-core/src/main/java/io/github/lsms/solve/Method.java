package io.github.lsms.solve;

/** The ways to solve an instance. Later releases may add more. */
public enum Method {
  /** Searches for the best plan, and gives a lower bound. */
  OPTIMAL,
  /** The paper's heuristic: the cheapest stock at full speed, then the slowest speeds that fit. */
  TWO_PHASE
}
