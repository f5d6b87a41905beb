package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Bucket;
import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.table.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Chooses the period and the quantity of order lines. What a column holds makes it a candidate, in
 * any language. Of several, a heading can put one beyond doubt; otherwise the user is asked.
 */
final class OrderColumns {

  final Column period;
  final Column quantity;
  final OpenQuantity open;
  final Optional<Column> year;

  /** The time of day, where it has a column of its own and the periods are hours. */
  final Optional<Column> clock;

  /** The number or name of each line's order. */
  final Optional<Column> order;

  /** All that are neither of those. */
  final List<Column> others;

  private final ProductRows rows;
  private final Reading read;
  private final Role role;
  private final List<Column> columns;

  OrderColumns(ProductRows rows, Reading read) {
    this.rows = rows;
    this.read = read;
    role = read.options.role();
    columns =
        rows.columns().stream()
            .filter(
                column ->
                    rows.heading < 0 ? !column.filled().isEmpty() : !column.heading().isEmpty())
            .toList();
    Optional<Column> counted = rows.named(read.options.quantityColumn(), role.quantityFlag);
    Column when =
        rows.named(read.options.periodColumn(), role.periodFlag)
            .orElseGet(() -> choosePeriod(counted));
    period = when;
    Optional<Column> years =
        columns.stream()
            .filter(
                column ->
                    !column.equals(when)
                        && Words.YEAR.heads(column.heading())
                        && !when.holdsDates())
            .findFirst();
    year = years;
    open =
        counted
            .map(given -> new OpenQuantity(given, Optional.empty()))
            .orElseGet(() -> chooseOpenQuantity(when, years));
    Column howMany = open.column();
    quantity = howMany;
    if (period.equals(quantity)) {
      throw rows.grid.fault(
          period.heading(),
          "this column cannot be both; pass " + role.periodFlag + " and " + role.quantityFlag);
    }
    clock =
        columns.stream()
            .filter(
                column -> read.options.horizon().bucket() == Bucket.HOUR && isClockOf(column, when))
            .findFirst();
    order =
        columns.stream()
            .filter(
                column -> !column.equals(when) && !column.equals(howMany) && numbersOrders(column))
            .min(Comparator.comparing(column -> Words.CUSTOMER.in(column.heading())));
    others =
        rows.columns().stream()
            .filter(
                column ->
                    !column.equals(when)
                        && !column.equals(howMany)
                        && Stream.of(years, open.done(), clock)
                            .noneMatch(Optional.of(column)::equals))
            .toList();
  }

  private static boolean isClockOf(Column column, Column date) {
    return column.number() == date.number() + 1
        && column.holdsClocks()
        && date.filled().stream().noneMatch(cell -> cell.text().contains(":"));
  }

  private static boolean numbersOrders(Column column) {
    return !column.filled().isEmpty()
        && !column.holdsPeriods()
        && (Words.DOCUMENT.isAllOf(column.heading(), Words.NUMBER)
            || column.filled().stream().allMatch(cell -> cell.text().matches("#\\d+")));
  }

  private static List<Column> some(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).toList();
  }

  private BadInputException ask(List<Column> candidates, String what, String flag) {
    return new BadInputException(
        rows.grid.place(),
        "cannot tell which column is "
            + what
            + (candidates.isEmpty()
                ? "; choose one with " + flag
                : "; of " + Column.list(candidates) + ", choose one with " + flag)
            + (read.options.layout() == null && role == Role.DEMAND
                ? " (or pass --layout products-down if the headings are periods)"
                : ""));
  }

  private Column choosePeriod(Optional<Column> counted) {
    List<Column> free =
        some(
            columns,
            column ->
                !counted.equals(Optional.of(column))
                    && !saysQuantity(column)
                    && !(column.holdsClocks() && columns.stream().anyMatch(Column::holdsDates)));
    List<Column> dates = some(free, Column::holdsDates);
    List<Column> found =
        some(
            free,
            column ->
                column.holdsPeriods()
                    || (Words.PERIOD.heads(column.heading())
                        && !column.filled().isEmpty()
                        && !column.looksLikeMoney()
                        && !Words.VAGUE.in(column.heading())));
    found =
        some(
            found,
            column ->
                column.holdsDates() || dates.stream().noneMatch(date -> follows(column, date)));
    found =
        withoutTwins(
            found.size() > 1
                ? some(found, column -> !Words.STAMP.in(column.heading()) && !isPlaceOrCode(column))
                : found);
    if (found.isEmpty()) {
      return theOneLeft(free);
    }
    List<Column> dueLike =
        some(found, column -> role.isDue(column.heading()) || Words.SHIPPING.in(column.heading()));
    if (found.size() > 1 && !(dueLike.size() == 1 && isPlainlyDue(dueLike.get(0).heading()))) {
      throw ask(found, "the due date", role.periodFlag);
    }
    Column chosen = found.size() == 1 ? found.get(0) : dueLike.get(0);
    if ((Words.ORDER.in(chosen.heading()) || Words.STAMP.in(chosen.heading()))
        && !role.isDue(chosen.heading())) {
      read.warn.accept(
          rows.grid.place(chosen.heading())
              + ": "
              + chosen.heading().quoted()
              + " is the only date, and so is taken as the due date");
    }
    return chosen;
  }

  private boolean isPlainlyDue(Cell heading) {
    return Words.DUE.isAllOf(heading, Words.PERIOD)
        || (role == Role.RECEIPTS && Words.ARRIVAL.isAllOf(heading, Words.PERIOD, Words.DUE));
  }

  /** A warehouse may be called W1, as a week is. */
  private static boolean isPlaceOrCode(Column column) {
    return !column.holdsDates()
        && !Words.PERIOD.in(column.heading())
        && (Words.PLACE.in(column.heading()) || Words.IDENTIFIER.in(column.heading()));
  }

  /**
   * Of two columns, the one that is not the quantity, unless it looks like the number of an order.
   */
  private Column theOneLeft(List<Column> free) {
    List<Column> texts = some(free, column -> !column.holdsNumbers());
    List<Column> left =
        columns.size() != 2
            ? List.of()
            : free.size() == 1
                ? free
                : texts.size() == 1
                    ? texts
                    : some(free, column -> !Words.VAGUE.in(column.heading()));
    if (left.size() != 1
        || Words.IDENTIFIER.in(left.get(0).heading())
        || Words.ORDER.in(left.get(0).heading())
        || left.get(0).looksLikeMoney()
        || Words.HELD.in(left.get(0).heading())
        || (left.get(0).holdsNumbers() && !countsUp(left.get(0)))
        || left.get(0).filled().stream().anyMatch(cell -> cell.text().matches("\\D+\\d{4,}"))) {
      throw ask(columns, "the period", role.periodFlag);
    }
    if (rows.heading >= 0) {
      read.warn.accept(
          rows.grid.place(left.get(0).heading())
              + ": "
              + Column.list(left)
              + " is taken as the period, because no other column is left");
    }
    return left.get(0);
  }

  /** Numbers of periods leave few out. */
  private static boolean countsUp(Column column) {
    DoubleSummaryStatistics numbers =
        Arrays.stream(Sums.lineOf(column.filled().stream())).distinct().summaryStatistics();
    return numbers.getMax() - numbers.getMin() < 2.0 * numbers.getCount()
        || numbers.getMin() > Periods.SERIAL_DATES;
  }

  private List<Integer> sampleRows() {
    return rows.productRows.subList(0, Math.min(rows.productRows.size(), Column.SAMPLE));
  }

  private boolean follows(Column part, Column date) {
    List<Integer> dated =
        sampleRows().stream().filter(r -> !rows.grid.at(r, date.number()).isEmpty()).toList();
    return CalendarParts.follow(
        part.heading(),
        dated.stream().map(r -> rows.grid.at(r, part.number())).toList(),
        dated.stream().map(r -> Dates.parse(rows.grid.at(r, date.number()).text())).toList());
  }

  /** Columns that agree throughout are one candidate. Only a whole table can show that. */
  private List<Column> withoutTwins(List<Column> candidates) {
    Set<List<String>> seen = new HashSet<>();
    return some(
        candidates,
        column ->
            !rows.grid.isWhole()
                || seen.add(rows.cellsOf(column.number()).map(Cell::text).toList()));
  }

  private static boolean saysQuantity(Column column) {
    return column.holdsNumbers()
        && (Words.QUANTITY.in(column.heading()) || Words.PIECES.in(column.heading()))
        && !Words.PERIOD.in(column.heading());
  }

  private OpenQuantity chooseOpenQuantity(Column when, Optional<Column> years) {
    List<Column> numeric =
        some(
            columns,
            column ->
                !column.equals(when)
                    && !years.equals(Optional.of(column))
                    && !read.filter.chooses(column.heading())
                    && (Words.QUANTITY.in(column.heading())
                        ? column.hasNumbers() || !column.holdsPeriods()
                        : (column.holdsNumbers() || column.holdsFigures())
                            && !column.holdsPeriods()
                            && !follows(column, when)));
    return OpenQuantity.among(some(numeric, column -> !isSomethingElse(column)), rows, role)
        .orElseGet(() -> new OpenQuantity(chooseQuantity(numeric, when), Optional.empty()));
  }

  private Column chooseQuantity(List<Column> numeric, Column when) {
    List<Column> open = some(numeric, column -> !isSomethingElse(column));
    List<Column> quantities =
        withoutTwins(
            some(
                open,
                column ->
                    Words.QUANTITY.in(column.heading())
                        && (column.hasNumbers() || open.size() == 1)));
    List<Column> named =
        quantities.isEmpty() ? some(open, column -> Words.PIECES.in(column.heading())) : quantities;
    if (named.size() == 1
        && !Words.HELD.in(named.get(0).heading())
        && (open.size() == 1 || isPlainQuantity(named.get(0).heading()))) {
      return named.get(0);
    }
    if (numeric.size() == 1 && isUnitsSold(numeric.get(0))) {
      read.warn.accept(
          rows.grid.place(numeric.get(0).heading())
              + ": "
              + Column.list(numeric)
              + " is the only column of numbers, and they are whole, so it is taken as units and not as money");
      return numeric.get(0);
    }
    // Beside a price, an amount is more likely its product with a quantity that has no known
    // heading.
    if (named.isEmpty()
        && open.size() == 1
        && !Words.HELD.in(open.get(0).heading())
        && !open.get(0).looksLikeMoney()
        && !Words.TOTAL.in(open.get(0).heading())
        && columns.stream().noneMatch(Column::holdsCurrencies)
        && (numeric.size() == 1
            || (Words.VAGUE.in(open.get(0).heading())
                && numeric.stream().noneMatch(Column::looksLikeMoney)))) {
      return open.get(0);
    }
    throw ask(
        numeric.isEmpty() ? some(columns, column -> !column.equals(when)) : numeric,
        "the quantity",
        role.quantityFlag);
  }

  private static boolean isUnitsSold(Column column) {
    return Words.of(column.heading().text()).equals(List.of("sales"))
        && column.filled().stream().allMatch(cell -> cell.text().matches("\\d+"));
  }

  private static boolean isSomethingElse(Column column) {
    Cell heading = column.heading();
    boolean counts = Words.QUANTITY.in(heading) || Words.PIECES.in(heading);
    return counts
        ? Words.MONEY.in(heading) && Words.VAGUE.in(heading)
        : Stream.of(Words.MONEY, Words.IDENTIFIER, Words.YEAR, Words.STATUS, Words.PRIORITY)
            .anyMatch(words -> words.in(heading));
  }

  static boolean isPlainQuantity(Cell heading) {
    return Words.QUANTITY.isAllOf(
            heading, Words.ORDER, Words.PIECES, Words.DUE, Words.PRODUCT, Words.TOTAL, Words.LINE)
        || Words.PIECES.isAllOf(heading, Words.ORDER);
  }
}
