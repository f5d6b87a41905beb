package io.github.lsms.backend;

/** SP2 for one {@link SpeedProblem}. Used by one thread at a time. */
public interface SpeedLp extends AutoCloseable {
  /**
   * Solves the program.
   *
   * @param budget says when to give up
   * @return how it ended
   */
  Outcome solve(Budget budget);

  /**
   * {@return a machine's minutes per unit, after {@link Outcome#OPTIMAL}}
   *
   * @param machine the machine's place in the instance, from 0
   * @param period the period, from 1
   */
  double unitTime(int machine, int period);

  /** Frees what the program holds. A second call does nothing. */
  @Override
  void close();
}
