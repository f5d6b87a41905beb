package io.github.lsms.app.table;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import java.util.List;
import java.util.Optional;

/** Finds the column that a flag names. */
public final class Headings {
  private Headings() {}

  /** By its heading in any letter case, or else by its letter. */
  public static Optional<Cell> find(List<Cell> headings, String name) {
    String folded = Names.fold(name);
    return headings.stream()
        .filter(cell -> Names.fold(cell.text()).equals(folded))
        .findFirst()
        .or(
            () ->
                headings.stream()
                    .filter(cell -> cell.columnLetters().equalsIgnoreCase(name))
                    .findFirst());
  }

  public static Cell named(Grid grid, List<Cell> headings, String name, String flag) {
    return find(headings, name)
        .orElseThrow(
            () ->
                new BadInputException(
                    grid.place(),
                    flag
                        + " names no column"
                        + Spelling.suggest(name, headings.stream().map(Cell::heading).toList())));
  }
}
