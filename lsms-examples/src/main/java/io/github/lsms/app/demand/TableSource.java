package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import java.util.ArrayList;
import java.util.List;

/**
 * A demand table, and enough of its rows to tell its layout and its columns by.
 *
 * @param soleProduct whether the last column was added, for a table that names no product
 */
record TableSource(RowSource rows, Grid sample, boolean commaSeparated, boolean soleProduct) {
  static final int SAMPLE_CELLS = 200_000;
  private static final int LATER_ROWS = 1000;

  /** The first rows, and if they name no product, the first later ones that do. */
  static TableSource of(RowSource rows, ProductNames products, boolean commaSeparated) {
    Grid head = rows.head(SAMPLE_CELLS);
    List<Row> later = new ArrayList<>();
    if (!head.isWhole() && head.cells().noneMatch(cell -> products.in(cell).isPresent())) {
      rows.forEachWhile(
          row -> {
            if (row.cells().stream().anyMatch(cell -> products.in(cell).isPresent())) {
              later.add(row);
            }
            return later.size() < LATER_ROWS;
          });
    }
    return new TableSource(rows, head.with(later), commaSeparated, false);
  }

  long countOf(ProductNames products) {
    return products.countIn(sample.cells());
  }
}
