package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.RowFilter;
import io.github.lsms.app.table.TableSource;
import io.github.lsms.app.table.Words;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table of periods and quantities alone, for a plant that sells one product. */
final class SoleProduct {
  private SoleProduct() {}

  /**
   * Adds a column with the product's name. Empty if anything in the table might name another
   * product, unless the user vouches for it.
   */
  static Optional<TableSource> addTo(
      TableSource table,
      String product,
      ProductNames products,
      RowFilter filter,
      boolean vouchedFor) {
    Grid grid = table.sample();
    OptionalInt top =
        IntStream.range(0, grid.rows())
            .filter(r -> grid.row(r).filter(cell -> !cell.isEmpty()).count() > 1)
            .findFirst();
    if (top.isEmpty()
        || grid.row(top.getAsInt()).anyMatch(Words.PRODUCT::heads)
        || (grid.columns() == 2 && grid.row(top.getAsInt()).anyMatch(Numbers::isNumber))) {
      return Optional.empty();
    }
    int headings = top.getAsInt();
    int column = grid.columns();
    boolean hasNames =
        IntStream.range(headings + 1, grid.rows())
            .filter(r -> grid.row(r).anyMatch(Numbers::isNumber))
            .boxed()
            .flatMap(grid::row)
            .anyMatch(cell -> mayBeName(cell, grid.at(headings, cell.column()), filter));
    if (hasNames && !vouchedFor) {
      return Optional.empty();
    }
    RowSource named =
        table
            .rows()
            .changed(
                () ->
                    row ->
                        row.number() <= headings
                                || row.cells().stream().noneMatch(Numbers::mayBeNumber)
                            ? row
                            : row.with(
                                Cell.ofText(
                                    row.number(), Math.max(column, row.cells().size()), product)));
    Grid sample = named.head(TableSource.SAMPLE_CELLS);
    return Optional.of(new TableSource(named, sample, table.commaSeparated(), true))
        .filter(source -> source.countOf(products) > 0);
  }

  private static boolean mayBeName(Cell cell, Cell heading, RowFilter filter) {
    return !Numbers.isBlank(cell)
        && !Numbers.mayBeNumber(cell)
        && !Words.PERIOD.heads(heading)
        && !filter.chooses(heading)
        && !Periods.isRecognised(cell)
        && Stream.of(Words.QUANTITY, Words.PIECES, Words.TOTAL).noneMatch(words -> words.in(cell));
  }
}
