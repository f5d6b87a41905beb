package io.github.lsms.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The paper's A or P matrix, with one row for each product. In A, the entry in a machine's column
 * is 1 where the product visits it. In P, a row lists the numbers of the visited machines in order,
 * padded with 0. Rows, columns and machine numbers count from 1. Immutable and thread-safe.
 */
public final class RouteMatrix {
  private final int[][] entries;

  private RouteMatrix(int[][] entries) {
    this.entries = entries;
  }

  /**
   * {@return the matrix of the given rows}
   *
   * @param rows at least one row, all of one length, which are copied
   * @throws InvalidInstanceException if the rows differ in length
   */
  public static RouteMatrix of(int[]... rows) {
    Owner.PLANT.count("matrix rows", rows.length, Instance.MAX_PRODUCTS);
    int[][] entries = new int[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != rows[0].length) {
        throw Owner.PLANT.fault(
            "matrix",
            "row "
                + (i + 1)
                + " has "
                + rows[i].length
                + " entries, but row 1 has "
                + rows[0].length);
      }
      entries[i] = rows[i].clone();
    }
    return new RouteMatrix(entries);
  }

  /** {@return the number of rows} */
  public int rows() {
    return entries.length;
  }

  /** {@return the number of columns} */
  public int columns() {
    return entries[0].length;
  }

  /**
   * {@return one entry}
   *
   * @param row the product's number, from 1
   * @param column the column, from 1
   */
  public int at(int row, int column) {
    if (row < 1 || row > rows() || column < 1 || column > columns()) {
      throw new IndexOutOfBoundsException(
          "(" + row + ", " + column + ") is outside (1, 1) to (" + rows() + ", " + columns() + ")");
    }
    return entries[row - 1][column - 1];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RouteMatrix that && Arrays.deepEquals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(entries);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(entries);
  }
}
