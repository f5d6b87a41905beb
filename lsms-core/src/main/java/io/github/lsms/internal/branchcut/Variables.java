package io.github.lsms.internal.branchcut;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The columns and the rows of a program as variables, each with two limits. The columns come first.
 * A row's value is its weighted sum as it was last worked out.
 */
final class Variables {
  final int columns;
  int count;
  double[] min;
  double[] max;
  double[] value;

  /** Whether each variable is held at a limit by the {@link Tableau}. */
  boolean[] isTight;

  private int[][] terms;
  private double[][] weights;

  /** The numbers touched so far, as a measure of time that is the same in every run. */
  long work;

  Variables(int columns) {
    this.columns = columns;
    count = columns;
    min = new double[2 * columns + 8];
    max = new double[min.length];
    value = new double[min.length];
    isTight = new boolean[min.length];
    terms = new int[min.length][];
    weights = new double[min.length][];
  }

  /** Adds a row, scaled to length 1 so that rows can be compared by how far they are missed. */
  void addRow(int[] rowTerms, double[] rowWeights, double least, double most) {
    if (count == min.length) {
      min = Arrays.copyOf(min, 2 * count);
      max = Arrays.copyOf(max, 2 * count);
      value = Arrays.copyOf(value, 2 * count);
      isTight = Arrays.copyOf(isTight, 2 * count);
      terms = Arrays.copyOf(terms, 2 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    double squares = 0;
    for (double weight : rowWeights) {
      squares += weight * weight;
    }
    double length = Math.sqrt(squares);
    for (int k = 0; k < rowWeights.length; k++) {
      rowWeights[k] /= length;
    }
    terms[count] = rowTerms;
    weights[count] = rowWeights;
    min[count] = least / length;
    max[count] = most / length;
    isTight[count] = false;
    value[count] = sum(count);
    work += 200 + 30L * rowTerms.length;
    count++;
  }

  /** Removes the other rows. The kept ones close ranks, in order. */
  void keepRows(IntPredicate kept) {
    int next = columns;
    for (int row = columns; row < count; row++) {
      if (kept.test(row)) {
        min[next] = min[row];
        max[next] = max[row];
        value[next] = value[row];
        isTight[next] = isTight[row];
        terms[next] = terms[row];
        weights[next++] = weights[row];
      }
    }
    count = next;
  }

  int[] terms(int row) {
    return terms[row];
  }

  double[] weights(int row) {
    return weights[row];
  }

  double sum(int row) {
    int[] columnsIn = terms[row];
    double[] factors = weights[row];
    double sum = 0;
    for (int k = 0; k < columnsIn.length; k++) {
      sum += factors[k] * value[columnsIn[k]];
    }
    work += 8 + columnsIn.length;
    return sum;
  }

  /** By how much a variable's value is outside its limits; not above 0 if it is inside. */
  double miss(int variable) {
    double below = min[variable] - value[variable];
    double above = value[variable] - max[variable];
    return below > above ? below : above;
  }

  /** Adds a multiple of a row's weights to a number for each column. */
  void addTo(double[] byColumn, int row, double times) {
    int[] columnsIn = terms[row];
    double[] factors = weights[row];
    for (int k = 0; k < columnsIn.length; k++) {
      byColumn[columnsIn[k]] += times * factors[k];
    }
    work += 8 + columnsIn.length;
  }
}
