package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.table.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row for each product, period and quantity, in any order. The rows are streamed, and only their
 * sums kept.
 */
final class OrderLines {
  private static final int MOST_PERIOD_TEXTS = 500_000;
  private static final int MOST_WARNINGS = 10;

  /** A date and its hour. No period of order lines is shorter. */
  private static final Pattern HOUR =
      Pattern.compile("(.{6,}?[T ]\\d{1,2}):\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(.*)");

  private final ProductRows rows;
  private final Grid grid;
  private final Reading read;
  private final OrderColumns columns;
  private final StatusColumns status;
  private final Map<String, Integer> periods = new HashMap<>();
  private final RunningTotals totals = new RunningTotals();

  /** The other columns that hold numbers or dates, and those that may yet. */
  private final List<Column> skipped = new ArrayList<>();

  private final List<Column> emptySoFar = new ArrayList<>();

  /**
   * A number with no period that is no total of what came before. It may be one of all that
   * follows.
   */
  private @Nullable Row unexplained;

  private final int lastColumn;
  private int passedOver;

  OrderLines(ProductRows rows, Reading read) {
    if (rows.heading >= 0 && rows.looksLikeData(rows.heading)) {
      throw read.unknownProduct(rows.name(rows.heading));
    }
    this.rows = rows;
    this.grid = rows.grid;
    this.read = read;
    columns = new OrderColumns(rows, read);
    status = new StatusColumns(columns.others, read);
    columns.others.stream().filter(column -> column.filled().isEmpty()).forEach(emptySoFar::add);
    columns.others.stream()
        .filter(column -> column.hasNumbers() || column.holdsDates() || column.holdsFigures())
        .forEach(skipped::add);
    lastColumn =
        IntStream.range(0, grid.columns())
            .filter(
                c ->
                    c == rows.column
                        || c == columns.quantity.number()
                        || c == columns.period.number()
                        || !rows.heading(c).isEmpty())
            .max()
            .orElseThrow();
  }

  void read(RowSource source) {
    source.forEach(
        row -> {
          if (row.number() > rows.heading) {
            take(row);
          }
        });
    if (unexplained != null) {
      explainAtEnd(unexplained);
    }
    if (read.periods.isEmpty()) {
      throw new BadInputException(grid.place(), "has no order line with a product of the plant");
    }
    skipped.removeIf(column -> read.filter.chooses(column.heading()));
    if (!skipped.isEmpty()) {
      read.warn.accept(
          grid.place()
              + ": skipped the numbers or dates under "
              + Column.list(skipped)
              + "; --period-column and --quantity-column choose other columns, and --skip silences this");
    }
    if (passedOver > MOST_WARNINGS) {
      read.warn.accept(
          grid.place()
              + ": skipped "
              + (passedOver - MOST_WARNINGS)
              + " more rows of totals or notes");
    }
    status.warn(grid, read.warn);
    Cell products = rows.heading(rows.column);
    read.layout =
        "order lines, with "
            + (products.isEmpty() ? "" : "the product in " + products.quoted() + ", ")
            + "the period in "
            + Spelling.quote(columns.period.name())
            + columns.year.map(year -> " and " + Spelling.quote(year.name())).orElse("")
            + " and the quantity in "
            + Spelling.quote(columns.quantity.name());
  }

  private void take(Row row) {
    Cell name = row.at(rows.column);
    Cell period = row.at(columns.period.number());
    Cell quantity = row.at(columns.quantity.number());
    Optional<String> product = read.products.in(name);
    if (read.skips.has(name) || read.skips.has(period)) {
      totals.add(name.text(), Amount.of(quantity));
    } else if (product.isPresent()
        && (periods.containsKey(period.text()) || !mayBeTotal(row, period))) {
      refuseStrayCells(row);
      totals.add(name.text(), read.quantities.add(product.get(), placeOf(period, row), quantity));
      status.see(row::at);
      emptySoFar.removeIf(
          column ->
              !row.at(column.number()).isEmpty() && noteIfNumeric(column, row.at(column.number())));
    } else if (row.firstFilled().isPresent()) {
      takeOther(row, name.isEmpty() ? row.firstFilled().get() : name, period, quantity);
    }
  }

  private boolean noteIfNumeric(Column column, Cell cell) {
    if (Numbers.isNumber(cell) || Dates.parse(cell.text()).isPresent()) {
      skipped.add(column);
    }
    return true;
  }

  /** A total has no period, but may have a word in its place. */
  private boolean mayBeTotal(Row row, Cell period) {
    return period.isEmpty()
        || (period.text().chars().noneMatch(Character::isDigit)
            && !Periods.isRecognised(period)
            && (Words.TOTAL.in(period)
                || (!read.periods.isEmpty()
                    && Periods.isRecognised(read.periods.get(0))
                    && totals.has(Amount.of(row.at(columns.quantity.number()))))));
  }

  private void takeOther(Row row, Cell label, Cell period, Cell quantity) {
    Cell name = row.at(rows.column);
    boolean known = read.products.in(name).isPresent();
    if (!Numbers.mayBeNumber(quantity)) {
      if (!rows.repeatsHeading(row.cells().stream())) {
        passOver(label, "the row " + label.quoted() + ", which has no quantity");
      }
    } else if (!mayBeTotal(row, period) && !(name.text().length() < 20 && Words.TOTAL.in(name))) {
      leaveOut(row);
      totals.add(name.text(), Amount.of(quantity));
    } else if ((!known && Words.TOTAL.in(label))
        || Words.TOTAL.in(period)
        || totals.has(Amount.of(quantity))) {
      passOver(label, "the row of totals " + label.quoted());
      totals.startGroup();
    } else if (known) {
      throw grid.fault(period, "this order line has no period");
    } else if (unexplained == null) {
      unexplained = row;
    } else {
      leaveOut(row);
    }
  }

  private void explainAtEnd(Row row) {
    if (totals.isGrandTotal(Amount.of(row.at(columns.quantity.number())))) {
      passOver(row.firstFilled().orElseThrow(), "a row that sums the others");
    } else {
      leaveOut(row);
    }
  }

  private void leaveOut(Row row) {
    Cell quantity = row.at(columns.quantity.number());
    read.leaveOut(row.at(rows.column), quantity, Amount.of(quantity));
  }

  private void passOver(Cell label, String what) {
    if (passedOver++ < MOST_WARNINGS) {
      read.skipped(label, what);
    }
  }

  /** A number with an unquoted comma in it spills into a column that has no heading. */
  private void refuseStrayCells(Row row) {
    for (int c = lastColumn + 1; c < row.cells().size(); c++) {
      if (Numbers.isNumber(row.at(c)) && !read.skips.has(new Cell(0, c, "", null))) {
        throw grid.fault(
            row.at(c),
            "this number has no heading; put a number with a comma in quotes, or pass --skip "
                + row.at(c).columnLetters());
      }
    }
  }

  private int placeOf(Cell own, Row row) {
    Cell period = columns.year.map(year -> withYear(own, row.at(year.number()))).orElse(own);
    String key = period.text();
    Matcher timed =
        key.indexOf(':') > 0 && !read.plantLabels.contains(key) ? HOUR.matcher(key) : null;
    if (timed != null && timed.matches()) {
      String hour = timed.group(1) + ":00" + timed.group(2);
      key = periods.containsKey(hour) || Dates.parse(hour).isPresent() ? hour : key;
    }
    if (periods.size() > MOST_PERIOD_TEXTS) {
      throw grid.fault(
          own, "this column has too many different periods; choose another with --period-column");
    }
    return periods.computeIfAbsent(
        key,
        text -> {
          read.periods.add(period);
          return read.periods.size() - 1;
        });
  }

  private Cell withYear(Cell period, Cell year) {
    String number = period.text().replaceFirst("^\\D*", "");
    if (!number.matches("\\d{1,2}") || !year.text().matches("\\d{4}")) {
      return Dates.parse(period.text()).isPresent()
          ? period
          : new Cell(period.row(), period.column(), period.text() + " " + year.text(), null);
    }
    List<String> words = Words.of(columns.period.heading().text());

    String kind =
        Words.MONTH.heads(columns.period.heading())
            ? "-"
            : period.text().matches("(?i)q\\d") || words.contains("quarter") ? "-Q" : "-W";
    String padded = number.length() == 1 && !kind.equals("-Q") ? "0" + number : number;
    return new Cell(period.row(), period.column(), year.text() + kind + padded, null);
  }
}
