package io.github.lsms.app.table;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A table, and enough of its rows to tell its layout and its columns by.
 *
 * @param soleProduct whether the last column was added, for a table that names no product
 */
public record TableSource(
    RowSource rows, Grid sample, boolean commaSeparated, boolean soleProduct) {
  public static final int SAMPLE_CELLS = 200_000;
  private static final int LATER_ROWS = 1000;

  /** The first rows, and if they have no cell that is sought, the first later ones that do. */
  public static TableSource of(RowSource rows, Predicate<Cell> sought, boolean commaSeparated) {
    Grid head = rows.head(SAMPLE_CELLS);
    List<Row> later = new ArrayList<>();
    if (!head.isWhole() && head.cells().noneMatch(sought)) {
      rows.forEachWhile(
          row -> {
            if (!row.leftOut() && row.cells().stream().anyMatch(sought)) {
              later.add(row);
            }
            return later.size() < LATER_ROWS;
          });
    }
    return new TableSource(rows, head.with(later), commaSeparated, false);
  }

  /** Empty for a text table. */
  public String sheet() {
    return rows.sheet();
  }

  public long countOf(ProductNames products) {
    return products.countIn(sample.cells());
  }
}
