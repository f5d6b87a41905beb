package io.github.lsms.internal.mip;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A weighted sum of columns. It must not grow once it is in a row. */
public final class Sum {
  private int[] columns = new int[4];
  private double[] weights = new double[4];
  private int size;

  public static Sum of(int column, double weight) {
    return new Sum().plus(column, weight);
  }

  /** Adds a term, unless it has no weight or its column is {@link LinearModel#NONE}. */
  public Sum plus(int column, double weight) {
    if (column != LinearModel.NONE && weight != 0) {
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
      }
      columns[size] = column;
      weights[size++] = weight;
    }
    return this;
  }

  public Sum plus(Sum other, double times) {
    for (int k = 0; k < other.size; k++) {
      plus(other.columns[k], times * other.weights[k]);
    }
    return this;
  }

  /** The same sum with one term for each column. */
  public Sum merged() {
    Map<Integer, Double> terms = new LinkedHashMap<>();
    IntStream.range(0, size).forEach(k -> terms.merge(columns[k], weights[k], Double::sum));
    Sum merged = new Sum();
    terms.forEach(merged::plus);
    return merged;
  }

  public int size() {
    return size;
  }

  public int column(int term) {
    return columns[term];
  }

  public double weight(int term) {
    return weights[term];
  }

  public double at(Point point) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += weights[k] * point.at(columns[k]);
    }
    return sum;
  }
}
