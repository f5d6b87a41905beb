package io.github.lsms.backend;

/**
 * SP1, kept open. The methods change a few terms and solve again thousands of times, so start each
 * solve from the last basis. The answers may be read after {@link Outcome#OPTIMAL}, until the next
 * change. Numbers and units are those of the {@link ProductionProblem}. Used by one thread at a
 * time.
 */
public interface ProductionLp extends AutoCloseable {
  /**
   * Sets the terms of one load. It is called for every load before the first solve.
   *
   * @param machine the machine, from 0
   * @param period the period, from 1
   * @param terms the limits and the price
   */
  void setLoad(int machine, int period, LoadTerms terms);

  /**
   * Limits the sum of {@code space * level} over all stores of a kind. Without a call there is no
   * limit.
   *
   * @param kind {@code STOCK} or {@code WIP}
   * @param period the period, from 0
   * @param limit the finite limit
   */
  void limitStorage(ProductionProblem.Store.Kind kind, int period, double limit);

  /**
   * Solves the program.
   *
   * @param budget says when to give up
   * @return how it ended
   */
  Outcome solve(Budget budget);

  /**
   * {@return a store's level, from which production follows}
   *
   * @param store the store, from 0
   * @param period the period, from 0
   */
  double level(int store, int period);

  /**
   * {@return the dual value of a balance: what it would cost to draw one more unit from a stage}
   *
   * @param stage the stage, from 0
   * @param period the period, from 1
   */
  double unitValue(int stage, int period);

  /**
   * {@return the dual value of a load: what one more unit of load, for nothing, would cost}
   *
   * @param machine the machine, from 0
   * @param period the period, from 1
   */
  double loadValue(int machine, int period);

  /**
   * {@return the dual value of a storage limit: what one more unit of room would save}
   *
   * @param kind {@code STOCK} or {@code WIP}
   * @param period a period in which that kind has a limit
   */
  double storageValue(ProductionProblem.Store.Kind kind, int period);

  /** Frees what the program holds. A second call does nothing. */
  @Override
  void close();
}
