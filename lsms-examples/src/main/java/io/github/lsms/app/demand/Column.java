package io.github.lsms.app.demand;

import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.List;
import java.util.function.Predicate;

/** A column's heading, and some of the cells that the products have in it. */
record Column(int number, Cell heading, List<Cell> filled) {
  /** So many cells show what a column holds. */
  static final int SAMPLE = 300;

  private boolean mostly(Predicate<Cell> test) {
    return !filled.isEmpty() && 2 * filled.stream().filter(test).count() >= filled.size();
  }

  boolean hasNumbers() {
    return filled.stream().anyMatch(Numbers::mayBeNumber);
  }

  boolean holdsNumbers() {
    return mostly(cell -> Numbers.mayBeNumber(cell) || Numbers.isBlank(cell));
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

  /** Dates, or such labels as W3 and May. */
  boolean holdsPeriods() {
    PeriodKinds kinds = new PeriodKinds(List.of());
    return holdsDates()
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
        || heading.text().matches(".*\\p{Sc}.*")
        || (!filled.isEmpty()
            && filled.stream()
                .allMatch(cell -> cell.number() == null && cell.text().matches(".*\\d[.,]\\d\\d")));
  }

  String name() {
    return heading.isEmpty() ? heading.columnLetters() : heading.text();
  }

  static String list(List<Column> columns) {
    return Spelling.list(columns.stream().map(Column::name).toList());
  }
}
