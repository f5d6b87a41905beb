package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of one table or sheet, which can also be seen with rows and columns swapped. */
public final class Grid {
  /** The place of cells that come from no file. */
  public static final Grid NOWHERE = new Grid("", "", List.of(), false, false);

  static final int MOST_CELLS = 5_000_000;

  private final String source;
  private final String sheet;
  private final List<List<Cell>> cells;
  private final int width;
  private final boolean transposed;

  private final boolean whole;

  Grid(String source, String sheet, List<List<Cell>> cells, boolean transposed, boolean whole) {
    this.whole = whole;
    this.source = source;
    this.sheet = sheet;
    this.cells = cells;
    this.transposed = transposed;
    width = cells.stream().mapToInt(List::size).max().orElse(0);
    if ((long) width * cells.size() > 4L * MOST_CELLS) {
      throw tooLarge(source);
    }
  }

  static BadInputException tooLarge(String source) {
    return new BadInputException(source, "has more than the limit of " + MOST_CELLS + " cells");
  }

  /** The sheet's name; empty for a text table. */
  public String sheet() {
    return sheet;
  }

  public Grid transposed() {
    return new Grid(source, sheet, cells, !transposed, whole);
  }

  public boolean isTransposed() {
    return transposed;
  }

  /** Whether the table has no more rows than these. */
  public boolean isWhole() {
    return whole;
  }

  /** These rows, and some from further down the table. */
  public Grid with(List<Row> later) {
    return new Grid(
        source,
        sheet,
        Stream.concat(cells.stream(), later.stream().map(Row::cells)).toList(),
        transposed,
        whole);
  }

  /** This table with some cells changed. */
  public Grid replacing(List<Cell> changes) {
    List<List<Cell>> changed = new ArrayList<>(cells);
    Set<Integer> copied = new HashSet<>();
    for (Cell cell : changes) {
      if (copied.add(cell.row())) {
        changed.set(cell.row(), new ArrayList<>(cells.get(cell.row())));
      }
      Row.put(changed.get(cell.row()), cell);
    }
    return new Grid(source, sheet, changed, transposed, whole);
  }

  public int rows() {
    return transposed ? width : cells.size();
  }

  public int columns() {
    return transposed ? cells.size() : width;
  }

  /** What a row of this view is in the file. */
  public String rowWord() {
    return transposed ? "column" : "row";
  }

  public String columnWord() {
    return transposed ? "row" : "column";
  }

  public Cell at(int row, int column) {
    int r = transposed ? column : row;
    int c = transposed ? row : column;
    return r < cells.size() && c < cells.get(r).size()
        ? cells.get(r).get(c)
        : new Cell(r, c, "", null);
  }

  public Stream<Cell> row(int row) {
    return IntStream.range(0, columns()).mapToObj(column -> at(row, column));
  }

  public Stream<Cell> column(int column) {
    return IntStream.range(0, rows()).mapToObj(row -> at(row, column));
  }

  public Stream<Cell> cells() {
    return cells.stream().flatMap(List::stream);
  }

  public String place() {
    return sheet.isEmpty() ? source : source + ", sheet " + Spelling.quote(sheet);
  }

  public String place(Cell cell) {
    return place() + ", cell " + cell.address();
  }

  public BadInputException fault(Cell cell, String problem) {
    return new BadInputException(place(cell), problem);
  }
}
