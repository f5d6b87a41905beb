package io.github.lsms.app.demand;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row for each product, period and quantity, in any order. Other columns are ignored. */
final class OrderLines {
  private final ProductRows rows;
  private final Grid grid;
  private final TableOptions options;
  private final List<Integer> columns;

  OrderLines(ProductRows rows, TableOptions options) {
    this.rows = rows;
    this.grid = rows.grid;
    this.options = options;
    columns =
        IntStream.range(0, grid.columns())
            .filter(c -> c != rows.column && (!heading(c).isEmpty() || rows.heading < 0))
            .filter(c -> rows.heading >= 0 || !grid.at(rows.productRows.get(0), c).isEmpty())
            .boxed()
            .toList();
  }

  private Cell heading(int column) {
    return rows.heading < 0 ? new Cell(0, column, "", null) : grid.at(rows.heading, column);
  }

  Entries read(Consumer<String> warn) {
    if (rows.heading >= 0 && rows.looksLikeData(rows.heading)) {
      throw rows.unknownProduct(rows.heading);
    }
    OptionalInt named = find(options.periodColumn(), "--period-column", List.of(Words.PERIOD));
    OptionalInt counted =
        find(
            options.quantityColumn(),
            "--quantity-column",
            List.of(Words.QUANTITY, Words.LIKE_QUANTITY));
    int period = named.orElseGet(() -> periodByContent(counted));
    int quantity = counted.orElseGet(() -> theOther(period, "the quantity", "--quantity-column"));
    if (period == quantity) {
      throw grid.fault(
          heading(period),
          "this column cannot be both; pass --period-column and --quantity-column");
    }
    Entries entries = new Entries(true);
    OptionalInt year =
        columns.stream()
            .mapToInt(c -> c)
            .filter(c -> c != period && Words.YEAR.heads(heading(c)))
            .findFirst();
    for (int r : rows.productRows) {
      refuseStrayCells(r);
      if (grid.at(r, period).isEmpty()) {
        throw grid.fault(grid.at(r, period), "this order line has no period");
      }
      entries.quantities.add(
          new Entries.Entry(rows.product(r), entries.periods.size(), grid.at(r, quantity)));
      entries.periods.add(
          year.isPresent()
              ? withYear(grid.at(r, period), grid.at(r, year.getAsInt()))
              : grid.at(r, period));
    }
    List<Cell> all = entries.quantities.stream().map(Entries.Entry::quantity).toList();
    for (int r : rows.checkOtherRows(List.of(quantity), warn)) {
      List<Cell> parts = grid.at(r, period).isEmpty() ? all : List.of();
      entries.suspectedTotals.add(
          new Entries.SuspectedTotal(grid.at(r, quantity), parts, "product"));
    }
    return entries;
  }

  /** A number with an unquoted comma in it spills into a column that has no heading. */
  private void refuseStrayCells(int row) {
    int last = Math.max(rows.column, Collections.max(columns));
    for (int c = last + 1; c < grid.columns(); c++) {
      if (Numbers.isNumber(grid.at(row, c))) {
        throw grid.fault(
            grid.at(row, c), "this number has no heading; put a number with a comma in quotes");
      }
    }
  }

  private Cell withYear(Cell period, Cell year) {
    String number = period.text().replaceFirst("^\\D*", "");
    if (!number.matches("\\d{1,2}") || !year.text().matches("\\d{4}")) {
      return Dates.parse(period.text()).isPresent()
          ? period
          : new Cell(period.row(), period.column(), period.text() + " " + year.text(), null);
    }
    String kind =
        Words.MONTH.heads(heading(period.column()))
            ? "-"
            : period.text().matches("(?i)q\\d") ? "-Q" : "-W";
    String padded = number.length() == 1 && !kind.equals("-Q") ? "0" + number : number;
    return new Cell(period.row(), period.column(), year.text() + kind + padded, null);
  }

  private OptionalInt find(@Nullable String given, String flag, List<Words> usual) {
    if (given != null) {
      return OptionalInt.of(
          columns.stream()
              .filter(c -> Names.fold(heading(c).text()).equals(Names.fold(given)))
              .findFirst()
              .or(
                  () ->
                      columns.stream()
                          .filter(c -> heading(c).columnLetters().equalsIgnoreCase(given))
                          .findFirst())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          grid.place(),
                          flag + " names no column" + Spelling.suggest(given, names(columns)))));
    }
    for (Words words : usual) {
      List<Integer> found =
          columns.stream()
              .filter(
                  c ->
                      words.heads(heading(c))
                          && (words == Words.PERIOD || !Words.PERIOD.heads(heading(c))))
              .toList();
      if (found.size() > 1) {
        throw grid.fault(
            heading(found.get(0)),
            "any of " + Spelling.list(names(found)) + " could be meant; choose one with " + flag);
      }
      if (found.size() == 1) {
        return OptionalInt.of(found.get(0));
      }
    }
    return OptionalInt.empty();
  }

  private int periodByContent(OptionalInt quantity) {
    List<Integer> texts =
        columns.stream()
            .filter(
                c ->
                    rows.productRows.stream()
                        .map(r -> grid.at(r, c))
                        .allMatch(cell -> !Numbers.isNumber(cell) && Periods.isRecognised(cell)))
            .toList();
    return texts.size() == 1
        ? texts.get(0)
        : theOther(quantity.orElse(-1), "the period", "--period-column");
  }

  private int theOther(int taken, String what, String flag) {
    List<Integer> rest = columns.stream().filter(c -> c != taken).toList();
    if (rest.size() != 1) {
      throw new BadInputException(
          grid.place(),
          "cannot tell which column is "
              + what
              + "; name one of "
              + Spelling.list(names(rest))
              + " with "
              + flag);
    }
    return rest.get(0);
  }

  private List<String> names(List<Integer> some) {
    return some.stream()
        .map(this::heading)
        .map(cell -> cell.isEmpty() ? cell.columnLetters() : cell.text())
        .toList();
  }
}
