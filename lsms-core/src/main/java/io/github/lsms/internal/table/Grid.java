package io.github.lsms.internal.table;

/** A number for each of some things, its columns, in each period. New grids hold zeros. */
public class Grid {
  private final int columns;
  private final int firstPeriod;
  private final int lastPeriod;
  final double[] values;

  Grid(int columns, int firstPeriod, int lastPeriod) {
    this.columns = columns;
    this.firstPeriod = firstPeriod;
    this.lastPeriod = lastPeriod;
    values = new double[columns * (lastPeriod - firstPeriod + 1)];
  }

  /** A grid for the periods from 1. */
  public static Grid of(int columns, int periods) {
    return new Grid(columns, 1, periods);
  }

  public final int columns() {
    return columns;
  }

  public final int periods() {
    return lastPeriod;
  }

  public final double at(int column, int period) {
    return values[place(column, period)];
  }

  public final void set(int column, int period, double value) {
    values[place(column, period)] = value;
  }

  public final void add(int column, int period, double more) {
    values[place(column, period)] += more;
  }

  /** Adds a grid of the same shape. */
  public final void add(Grid other) {
    for (int k = 0; k < values.length; k++) {
      values[k] += other.values[k];
    }
  }

  /** Takes its numbers from a longer grid, in which this one's periods are the given span. */
  public final void fillFrom(Grid longer, Span span) {
    System.arraycopy(
        longer.values, longer.place(0, span.from() + firstPeriod), values, 0, values.length);
  }

  /** Takes over a shorter grid's periods from 1, which are the given span of this one's. */
  public final void paste(Grid shorter, Span span) {
    System.arraycopy(
        shorter.values,
        shorter.place(0, 1),
        values,
        place(0, span.from() + 1),
        span.length() * columns);
  }

  final int place(int column, int period) {
    return (period - firstPeriod) * columns + column;
  }

  final boolean sameQuantities(Grid other, int from, int to) {
    for (int k = from; k < to; k++) {
      if (Math.abs(values[k] - other.values[k]) > Noise.ofQuantity(values[k])) {
        return false;
      }
    }
    return true;
  }
}
