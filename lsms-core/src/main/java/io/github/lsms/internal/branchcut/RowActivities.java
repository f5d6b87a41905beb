package io.github.lsms.internal.branchcut;

import java.util.Arrays;

/**
 * Keeps every row's sum up to date. A step moves few columns, so each of those is followed into its
 * rows, which is far less work than adding up all rows again.
 */
final class RowActivities {
  /** After the columns have moved this far in all, rounding could begin to show in the sums. */
  private static final double MOST_TRAVEL = 1e4;

  private final Variables all;
  private final int[][] rowsOf;
  private final double[][] weightsOf;
  private final int[] lengths;

  /** The columns' values that the sums are for, followed by the sums. */
  private double[] values;

  private int known;
  private double travel;

  RowActivities(Variables all) {
    this.all = all;
    rowsOf = new int[all.columns][8];
    weightsOf = new double[all.columns][8];
    lengths = new int[all.columns];
    values = new double[all.columns];
    known = all.columns;
  }

  /** For when the rows have new numbers. */
  void forget() {
    known = all.columns;
    Arrays.fill(lengths, 0);
  }

  /** Catches up with the columns' values and with any new rows. */
  void update() {
    for (int column = 0; column < all.columns; column++) {
      double by = all.value[column] - values[column];
      if (by != 0) {
        follow(column, by);
      }
    }
    if (!(travel <= MOST_TRAVEL)) {
      travel = 0;
      for (int row = all.columns; row < known; row++) {
        values[row] = all.sum(row);
      }
    }
    while (known < all.count) {
      enter(known++);
    }
  }

  private void follow(int column, double by) {
    int[] rows = rowsOf[column];
    double[] weights = weightsOf[column];
    int length = lengths[column];
    for (int k = 0; k < length; k++) {
      values[rows[k]] += by * weights[k];
    }
    values[column] = all.value[column];
    travel += Math.abs(by);
    all.work += 8 + length;
  }

  private void enter(int row) {
    values = row < values.length ? values : Arrays.copyOf(values, 2 * all.count);
    values[row] = all.sum(row);
    int[] terms = all.terms(row);
    for (int k = 0; k < terms.length; k++) {
      int column = terms[k];
      int place = lengths[column]++;
      if (place == rowsOf[column].length) {
        rowsOf[column] = Arrays.copyOf(rowsOf[column], 2 * place);
        weightsOf[column] = Arrays.copyOf(weightsOf[column], 2 * place);
      }
      rowsOf[column][place] = row;
      weightsOf[column][place] = all.weights(row)[k];
    }
    all.work += 4L * terms.length;
  }

  /** A row's sum, or a column's value, at the last update. */
  double at(int variable) {
    return values[variable];
  }
}
