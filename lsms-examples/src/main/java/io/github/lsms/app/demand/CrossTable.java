package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A row for each product and a column for each period, or the same turned on its side. */
final class CrossTable {
  private final ProductRows rows;
  private final Grid grid;
  private final Consumer<String> warn;
  private final Entries entries = new Entries(false);
  private final List<Integer> periodColumns = new ArrayList<>();

  CrossTable(ProductRows rows, Consumer<String> warn) {
    this.rows = rows;
    this.grid = rows.grid;
    this.warn = warn;
  }

  Entries read() {
    Cell firstName = rows.name(rows.productRows.get(0));
    if (rows.heading < 0) {
      throw grid.fault(
          firstName, "no " + grid.rowWord() + " before this product names the periods");
    }
    List<Integer> used = rows.usedColumns();
    boolean productsLast = !used.isEmpty() && used.stream().noneMatch(c -> c > rows.column);
    for (int c = 0; c < grid.columns(); c++) {
      if (c != rows.column) {
        classify(c, c < rows.column && !productsLast);
      }
    }
    if (periodColumns.isEmpty()) {
      throw grid.fault(firstName, "found no period with quantities beside this product");
    }
    Map<String, Cell> seen = new HashMap<>();
    for (int r : rows.productRows) {
      Cell earlier = seen.put(rows.product(r), rows.name(r));
      if (earlier != null) {
        throw grid.fault(
            rows.name(r),
            "the product " + earlier.quoted() + " stands in cell " + earlier.address() + " too");
      }
      for (int k = 0; k < periodColumns.size(); k++) {
        entries.quantities.add(
            new Entries.Entry(rows.product(r), k, grid.at(r, periodColumns.get(k))));
      }
    }
    for (int r : rows.checkOtherRows(periodColumns, warn)) {
      for (int c : periodColumns) {
        entries.suspectedTotals.add(
            new Entries.SuspectedTotal(grid.at(r, c), cellsOf(c), "product"));
      }
    }
    return entries;
  }

  private List<Cell> cellsOf(int column) {
    return rows.productRows.stream().map(r -> grid.at(r, column)).toList();
  }

  private void classify(int column, boolean beforeProducts) {
    Cell label = grid.at(rows.heading, column);
    List<Cell> filled = cellsOf(column).stream().filter(cell -> !cell.isEmpty()).toList();
    boolean hasNumbers = filled.stream().anyMatch(Numbers::isNumber);
    boolean total =
        Words.TOTAL.in(label)
            || (label.isEmpty() && grid.column(column).anyMatch(Words.TOTAL::heads));
    if (total) {
      warn.accept(grid.place(label) + ": skipped the " + grid.columnWord() + " of totals");
    } else if (beforeProducts || (!hasNumbers && !isPeriod(label, filled))) {
      if (!filled.isEmpty()) {
        warn.accept(
            grid.place(filled.get(0))
                + ": skipped this "
                + grid.columnWord()
                + ", which is not a period");
      }
    } else if (label.isEmpty()) {
      for (int r : rows.productRows) {
        List<Cell> parts = periodColumns.stream().map(c -> grid.at(r, c)).toList();
        entries.suspectedTotals.add(
            new Entries.SuspectedTotal(grid.at(r, column), parts, "period"));
      }
    } else {
      periodColumns.add(column);
      entries.periods.add(label);
    }
  }

  /** Whether a heading with no numbers under it is a period, and not a note or a column of text. */
  private boolean isPeriod(Cell label, List<Cell> filled) {
    if (label.isEmpty() || Periods.isRecognised(label)) {
      return !label.isEmpty();
    }
    boolean amongRecognised = rows.filled(rows.heading).stream().anyMatch(Periods::isRecognised);
    return !amongRecognised
        && filled.stream().allMatch(cell -> cell.text().length() == 1)
        && !label.text().contains(":");
  }
}
