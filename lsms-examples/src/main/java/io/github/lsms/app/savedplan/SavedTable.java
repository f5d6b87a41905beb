package io.github.lsms.app.savedplan;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * One table of a saved plan: a CSV file with a number in each row, or a sheet with a series in
 * each.
 */
final class SavedTable {

  private static final int MOST_TITLE_ROWS = 20;

  final RowSource rows;
  private final Row headings;
  private final List<Integer> columns;
  private final boolean isText;

  /** The cells that name a series. */
  record Name(Cell measure, Cell product, Cell machine) {}

  interface Visitor {
    void visit(Name name, Cell period, Cell value);
  }

  private SavedTable(RowSource rows, Row headings, List<Integer> columns) {
    this.rows = rows;
    this.headings = headings;
    this.columns = columns;
    isText = rows.sheet().isEmpty();
  }

  static Optional<SavedTable> find(RowSource rows, List<String> wanted) {
    List<SavedTable> found = new ArrayList<>();
    rows.forEachWhile(
        row -> {
          List<Integer> columns = wanted.stream().map(row::columnOf).toList();
          if (!columns.contains(-1)) {
            found.add(new SavedTable(rows, row, columns));
          }
          return found.isEmpty() && row.number() + 1 < MOST_TITLE_ROWS;
        });
    return found.stream().findFirst();
  }

  void forEach(Visitor visitor) {
    rows.forEach(
        row -> {
          if (row.number() > headings.number() && row.firstFilled().isPresent()) {
            if (isText) {
              visitNumber(row, visitor);
            } else {
              visitSeries(row, visitor);
            }
          }
        });
  }

  private void visitNumber(Row row, Visitor visitor) {
    Cell value = row.at(columns.get(4));
    Cell next = row.at(value.column() + 1);
    if (!next.isEmpty() && headings.at(next.column()).isEmpty() && Numbers.isNumber(next)) {
      throw rows.places()
          .fault(value, "the number goes on into the next column; use a decimal point");
    }
    visitor.visit(
        new Name(row.at(columns.get(1)), unguarded(row, 2), unguarded(row, 3)),
        unguarded(row, 0),
        value);
  }

  private Cell unguarded(Row row, int heading) {
    Cell cell = row.at(columns.get(heading));
    return cell.raw().startsWith("'")
        ? new Cell(cell.row(), cell.column(), cell.text(), null, Names.unguarded(cell.raw()))
        : cell;
  }

  private void visitSeries(Row row, Visitor visitor) {
    Name name = new Name(row.at(columns.get(2)), row.at(columns.get(0)), row.at(columns.get(1)));
    for (int c = Collections.max(columns) + 1;
        c < Math.max(row.cells().size(), headings.cells().size());
        c++) {
      if (!row.at(c).isEmpty() || !headings.at(c).isEmpty()) {
        visitor.visit(name, headings.at(c), row.at(c));
      }
    }
  }
}
