package io.github.lsms.app.demand;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.table.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A row for each product and place, with the quantity that lies there. */
final class StockLines {
  private final Reading read;
  private final ProductRows rows;
  private final Column quantity;
  private final List<Column> others;
  private final StatusColumns status;
  private final UnitColumn units;
  private final RunningTotals totals = new RunningTotals();
  private Row before = new Row(0, List.of());

  StockLines(Reading read) {
    this.read = read;
    rows = Layouts.rows(read.source.sample(), read);
    if (rows.heading >= 0 && rows.looksLikeData(rows.heading)) {
      throw read.unknownProduct(rows.name(rows.heading));
    }
    quantity =
        rows.named(read.options.quantityColumn(), Role.STOCK.quantityFlag)
            .orElseGet(this::chooseQuantity);
    others =
        rows.columns().stream().filter(column -> column.number() != quantity.number()).toList();
    status = new StatusColumns(others, read);
    units = new UnitColumn(others, quantity.number() + 1, read, rows.grid);
  }

  /** The only column that can be it, or the only one that is plainly headed so. */
  private Column chooseQuantity() {
    List<Column> numeric =
        rows.columns().stream()
            .filter(
                column ->
                    (rows.heading < 0 || !column.heading().isEmpty())
                        && column.hasNumbers()
                        && !column.holdsDates()
                        && !read.filter.chooses(column.heading()))
            .toList();
    List<Column> possible =
        numeric.stream()
            .filter(
                column ->
                    Stream.of(Words.MONEY, Words.IDENTIFIER, Words.PLACE)
                            .noneMatch(words -> words.in(column.heading()))
                        && Words.of(column.heading().text()).stream()
                            .noneMatch(
                                word ->
                                    word.matches(
                                        "safety|min|max|minimum|maximum|reserved|reorder|value|forecast|forecasted|incoming|outgoing")))
            .toList();
    List<Column> plain =
        possible.stream()
            .filter(
                column ->
                    Stream.of(Words.STOCK, Words.QUANTITY)
                        .anyMatch(
                            words ->
                                words.isAllOf(
                                    column.heading(),
                                    Words.STOCK,
                                    Words.QUANTITY,
                                    Words.PIECES,
                                    Words.TOTAL)))
            .toList();
    if (plain.size() == 1
        || (possible.size() == 1
            && numeric.stream()
                .noneMatch(
                    column ->
                        !possible.contains(column)
                            && Words.PLACE.in(column.heading())
                            && !Words.PLACE.isAllOf(column.heading(), Words.IDENTIFIER)))) {
      return plain.size() == 1 ? plain.get(0) : possible.get(0);
    }
    throw new BadInputException(
        rows.grid.place(),
        numeric.isEmpty()
            ? "has no column of numbers beside the products"
            : "cannot tell which column is the stock; of "
                + Column.list(numeric)
                + ", choose one with "
                + Role.STOCK.quantityFlag);
  }

  void read() {
    read.source
        .rows()
        .forEach(
            row -> {
              if (row.number() > rows.heading && row.firstFilled().isPresent()) {
                take(row);
              }
            });
    List<Column> skipped =
        others.stream()
            .filter(
                column ->
                    (column.hasNumbers() || column.holdsDates())
                        && !read.filter.chooses(column.heading()))
            .toList();
    if (!skipped.isEmpty() && read.options.quantityColumn() == null) {
      read.warn.accept(
          rows.grid.place()
              + ": skipped the numbers or dates under "
              + Column.list(skipped)
              + "; "
              + Role.STOCK.quantityFlag
              + " chooses another column");
    }
    status.warn(rows.grid, read.warn);
    units.warn();
    read.layout = "stock, with the quantity in " + Spelling.quote(quantity.name());
  }

  private void take(Row row) {
    Cell name = row.at(rows.column);
    Cell cell = row.at(quantity.number());
    Optional<String> product = read.products.in(name);
    if (row.leftOut()) {
      if (!name.isEmpty()
          && Numbers.isNumber(cell)
          && !isTotal(row, product.isPresent(), Amount.of(cell))) {
        read.filtered.add(Amount.of(cell));
      }
    } else if (product.isEmpty() && !Numbers.mayBeNumber(cell)) {
      if (!rows.repeatsHeading(row.cells().stream())) {
        read.skipped(row.firstFilled().orElseThrow(), "a row that has no quantity");
      }
    } else if (isTotal(row, product.isPresent(), Amount.of(cell))) {
      read.skipped(row.firstFilled().orElseThrow(), "a row of totals");
      totals.startGroup();
    } else {
      totals.add(name.text(), Amount.of(cell));
      before = row;
      if (product.isEmpty()) {
        read.leaveOut(name, cell, Amount.of(cell));
        return;
      }
      rows.refuseStrayCells(row, quantity.number());
      read.quantities
          .counted(cell)
          .ifPresent(counted -> read.quantities.add(product.get(), 0, counted));
      status.see(row::at);
      units.see(product.get(), row::at);
    }
  }

  /** A total says so, or sums the rows before it and lacks what they have, such as the place. */
  private boolean isTotal(Row row, boolean known, Amount units) {
    Cell name = row.at(rows.column);
    boolean sparser =
        others.stream()
            .anyMatch(
                column ->
                    row.at(column.number()).isEmpty() && !before.at(column.number()).isEmpty());
    if (!known) {
      return (name.text().length() < 20
              && Words.TOTAL.in(name.isEmpty() ? row.firstFilled().orElseThrow() : name))
          || ((name.isEmpty() || sparser) && totals.has(units));
    }
    return (sparser && totals.isOf(name.text(), units))
        || (name.text().equals(before.at(rows.column).text())
            && others.stream()
                .anyMatch(
                    column ->
                        Words.TOTAL.has(row.at(column.number()).text().toLowerCase(Locale.ROOT))));
  }
}
