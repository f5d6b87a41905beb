package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.names.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One row of a table, with its number from 0. Its list of cells may end early.
 *
 * @param leftOut whether a filter has refused it. It is then in no {@link Grid}.
 */
public record Row(int number, List<Cell> cells, boolean leftOut) {
  public Row(int number, List<Cell> cells) {
    this(number, cells, false);
  }

  /** This row with one cell more, or replaced. */
  public Row with(Cell cell) {
    List<Cell> changed = new ArrayList<>(cells);
    put(changed, cell);
    return new Row(number, changed, leftOut);
  }

  public Cell at(int column) {
    return column < cells.size() ? cells.get(column) : new Cell(number, column, "", null);
  }

  public Optional<Cell> firstFilled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).findFirst();
  }

  /** The column of a heading, in any letter case, or -1. */
  public int columnOf(String heading) {
    String folded = Names.fold(heading);
    return cells.stream()
        .filter(cell -> Names.fold(cell.text()).equals(folded))
        .mapToInt(Cell::column)
        .findFirst()
        .orElse(-1);
  }

  /** Puts a cell into a list of cells, which is filled up to its column. */
  public static void put(List<Cell> cells, Cell cell) {
    while (cells.size() < cell.column()) {
      cells.add(new Cell(cell.row(), cells.size(), "", null));
    }
    if (cells.size() == cell.column()) {
      cells.add(cell);
    } else {
      cells.set(cell.column(), cell);
    }
  }
}
