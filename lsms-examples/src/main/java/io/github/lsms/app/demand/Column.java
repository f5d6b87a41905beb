package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.PeriodKinds;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.table.OtherColumns;
import io.github.lsms.app.table.Words;
import java.util.Currency;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A column's heading, and some of the cells that the products have in it. */
record Column(int number, Cell heading, List<Cell> filled) {
  /** So many cells show what a column holds. */
  static final int SAMPLE = 300;

  private static final Pattern WITHOUT_YEAR =
      Pattern.compile(
          "\\d{1,2}(?:/\\d{1,2}|\\.\\d{1,2}\\.)|(?:\\d{1,2}[-. ]+(\\p{L}+)|(\\p{L}+)[-. ]+\\d{1,2})\\.?");

  private boolean mostly(Predicate<Cell> test) {
    return !filled.isEmpty() && 2 * filled.stream().filter(test).count() >= filled.size();
  }

  boolean hasNumbers() {
    return filled.stream().anyMatch(Numbers::mayBeNumber);
  }

  boolean holdsNumbers() {
    return mostly(cell -> Numbers.mayBeNumber(cell) || Numbers.isBlank(cell));
  }

  /** Numbers with a unit or a currency, which are not read but may be what is meant. */
  boolean holdsFigures() {
    return mostly(cell -> OtherColumns.WITH_UNIT.matcher(cell.text()).matches()) && !holdsPeriods();
  }

  /** Times of day with no date. */
  boolean holdsClocks() {
    return !filled.isEmpty()
        && filled.stream().allMatch(cell -> Dates.clock(cell.text()).isPresent());
  }

  /** Codes such as EUR. */
  boolean holdsCurrencies() {
    return mostly(
        cell ->
            Currency.getAvailableCurrencies().stream()
                .anyMatch(currency -> currency.getCurrencyCode().equals(cell.text())));
  }

  /** Days, weeks, months or quarters with their year. */
  boolean holdsDates() {
    return mostly(Column::isDate);
  }

  /** 1.2026 is taken for a number, but 20260105 for a date. */
  private static boolean isDate(Cell cell) {
    return Dates.parse(cell.text())
        .filter(date -> date.isDay() || !Numbers.isNumber(cell))
        .isPresent();
  }

  private static boolean isDayWithoutYear(Cell cell) {
    Matcher day = WITHOUT_YEAR.matcher(cell.text());
    return day.matches()
        && Stream.of(day.group(1), day.group(2))
            .allMatch(word -> word == null || Dates.monthNamed(word).isPresent());
  }

  /**
   * Dates, with or without a year or as a spreadsheet's serial numbers, or such labels as W3 and
   * May.
   */
  boolean holdsPeriods() {
    PeriodKinds kinds = new PeriodKinds(List.of());
    boolean due =
        (Words.DUE.in(heading) || Words.SHIPPING.in(heading)) && !Words.IDENTIFIER.in(heading);
    return holdsDates()
        || mostly(Column::isDayWithoutYear)
        || (due && mostly(cell -> cell.text().matches("[45]\\d{4}")))
        || mostly(
            cell ->
                !Numbers.isNumber(cell)
                    && cell.text().length() < 16
                    && (Dates.monthNamed(cell.text()).isPresent()
                        || Dates.weekdayNamed(cell.text()).isPresent()
                        || (cell.text().matches("\\D*\\d{1,3}") && isTimeUnit(kinds.of(cell)))));
  }

  /** A single letter could as well be that of a customer or a shelf. */
  private static boolean isTimeUnit(String kind) {
    return kind.equals("w #")
        || kind.equals("q #")
        || (kind.length() > 3 && PeriodKinds.isPlain(kind));
  }

  /** By its heading, a currency sign, or cents in every row. */
  boolean looksLikeMoney() {
    return Words.MONEY.in(heading)
        || Stream.concat(Stream.of(heading), filled.stream().limit(1))
            .anyMatch(cell -> cell.text().matches(".*\\p{Sc}.*"))
        || (!filled.isEmpty()
            && !Words.FILLER.isAllOf(heading)
            && filled.stream()
                .allMatch(cell -> cell.number() == null && cell.text().matches(".*\\d[.,]\\d\\d")));
  }

  String name() {
    return heading.heading();
  }

  static String list(List<Column> columns) {
    return Spelling.list(columns.stream().map(Column::name).toList());
  }
}
