package io.github.lsms.backend;

import java.util.function.IntToDoubleFunction;

/**
 * A general linear or mixed-integer program, for the plants that SP1 cannot state: minimise the sum
 * of {@code cost * value} over the columns, with each column and each row's weighted sum between
 * two limits. Columns and rows count from 0 in the order in which they are added. A row's limit may
 * be infinite and a column's never is. The numbers are scaled to suit a solver. Used by one thread
 * at a time.
 *
 * <p>A linear program may get more rows between solves, so start from the last basis. A mixed one
 * is solved once.
 */
public interface Program extends AutoCloseable {
  /** Whether any column must be whole. */
  enum Kind {
    /** None must, and the dual values are wanted. */
    LINEAR,
    /** Some may, and a bound is wanted. */
    MIXED
  }

  /**
   * Adds a column.
   *
   * @param min its least value
   * @param max its greatest value
   * @param cost the cost of each unit, which may be negative
   * @param whole whether it must be a whole number; never so in a linear program
   */
  void addColumn(double min, double max, double cost, boolean whole);

  /**
   * Adds a row with no columns in it.
   *
   * @param min the least value of its sum
   * @param max the greatest value of its sum
   */
  void addRow(double min, double max);

  /**
   * Puts a column into a row, once.
   *
   * @param row the row
   * @param column the column
   * @param weight its weight in the row's sum
   */
  void setWeight(int row, int column, double weight);

  /**
   * Offers a solution from which the search of a mixed program may start.
   *
   * @param values gives each column's value
   */
  void suggest(IntToDoubleFunction values);

  /**
   * Says how far a mixed program is to be searched. It is called before the solve.
   *
   * @param gap a solution is optimal once the bound is this near, in units of cost; may be infinite
   * @param nodes the most nodes of branch and bound; {@link Long#MAX_VALUE} asks for a proof
   */
  void limitSearch(double gap, long nodes);

  /**
   * Solves the program.
   *
   * @param budget says when to give up
   * @return how it ended; {@link Outcome#STOPPED} also when the nodes have run out
   */
  Outcome solve(Budget budget);

  /** {@return whether the values may be read: after {@code OPTIMAL}, and perhaps after a stop} */
  boolean hasSolution();

  /**
   * {@return a column's value in the best solution}
   *
   * @param column the column
   */
  double value(int column);

  /**
   * {@return by how much the least cost of a linear program rises as a row's limits rise by 1}
   *
   * @param row the row
   */
  double dual(int row);

  /** {@return a cost below which a mixed program that has a solution has no other} */
  double bound();

  /** Frees what the program holds. A second call does nothing. */
  @Override
  void close();
}
