package io.github.lsms.internal.mip;

/** A value for each column of a model. It must not change once it has been handed on. */
public final class Point {
  private final double[] values;

  public Point(int columns) {
    values = new double[columns];
  }

  /** The value of a column, and 0 for {@link LinearModel#NONE}. */
  public double at(int column) {
    return column == LinearModel.NONE ? 0 : values[column];
  }

  public void set(int column, double value) {
    values[column] = value;
  }

  /** A copy for a model with the same first columns; any others are 0. */
  public Point resized(int columns) {
    Point copy = new Point(columns);
    System.arraycopy(values, 0, copy.values, 0, Math.min(columns, values.length));
    return copy;
  }
}
