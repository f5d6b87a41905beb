package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.table.HeadedZone;
import io.github.lsms.app.table.Words;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives each order line its period cell, from the cells that it has or the line above. */
final class LinePeriods {
  private static final int MOST_PERIOD_TEXTS = 500_000;

  /** A date and its hour, its minutes, and what follows the seconds. */
  private static final Pattern TIMED =
      Pattern.compile("(.{6,}?[T ]\\d{1,2}):(\\d\\d)(?::\\d\\d(?:\\.\\d+)?)?(.*)");

  private static final Pattern WEEK_AND_YEAR =
      Pattern.compile("(\\d{1,2})[./-](20\\d\\d)|(20\\d\\d)[./-]?(\\d\\d)");

  /** The day that spreadsheets count from. */
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** What systems write for no date. */
  private static final Pattern NO_DATE = Pattern.compile("00[-./0: ]{4,}");

  private final OrderColumns columns;
  private final Grid grid;
  private final Reading read;
  private final boolean inUtc;
  private final Map<String, Integer> places = new HashMap<>();
  private @Nullable Row lastDated;
  private @Nullable Cell lastYear;
  private String lastOrder = "";

  LinePeriods(OrderColumns columns, Grid grid, Reading read) {
    this.columns = columns;
    this.grid = grid;
    this.read = read;
    inUtc = HeadedZone.of(columns.period.heading()).filter(ZoneOffset.UTC::equals).isPresent();
  }

  static boolean isUndated(Cell period) {
    return Numbers.isBlank(period)
        || (period.text().startsWith("00") && NO_DATE.matcher(period.text()).matches());
  }

  boolean hasMet(Cell period) {
    return places.containsKey(period.text());
  }

  /** Every row must pass here, also one that is left out: the next may need its date. */
  void see(Row row) {
    if (!isUndated(row.at(columns.period.number()))) {
      lastDated = row;
    }
    lastOrder =
        columns
            .order
            .map(order -> row.at(order.number()).text())
            .filter(order -> !order.isEmpty())
            .orElse(lastOrder);
    lastYear =
        columns
            .year
            .map(year -> row.at(year.number()))
            .filter(year -> !year.isEmpty())
            .orElse(lastYear);
  }

  /**
   * Of the row that was seen last. A line with no number is a further one of the order above, if
   * lines are filled down.
   */
  String orderOf(Row row) {
    return read.options.lines().fillDown()
        ? lastOrder
        : columns.order.map(order -> row.at(order.number()).text()).orElse("");
  }

  /** The nearest row with a date, this one or above. */
  Optional<Row> lastDated() {
    return Optional.ofNullable(lastDated);
  }

  /** The place of a row's period among the table's period cells. */
  int placeOf(Row row) {
    Cell own = row.at(columns.period.number());
    Cell period =
        columns
            .year
            .map(year -> withYear(own, row.at(year.number())))
            .or(
                () ->
                    columns
                        .clock
                        .map(clock -> row.at(clock.number()))
                        .filter(clock -> !clock.isEmpty())
                        .map(clock -> own.withText(own.text() + " " + clock.text())))
            .orElse(own);
    if (places.size() > MOST_PERIOD_TEXTS) {
      throw grid.fault(
          own,
          "this column has too many different periods; choose another with "
              + read.options.role().periodFlag);
    }
    return places.computeIfAbsent(
        keyOf(period.text()),
        text -> {
          read.periods.add(
              inUtc && Dates.parse(period.text() + "Z").isPresent() && period.text().contains(":")
                  ? period.withText(period.text() + "Z")
                  : asDay(asWeek(period, columns.period.heading(), read)));
          return read.periods.size() - 1;
        });
  }

  /** Under a heading such as Week, 02.2027 is no month. */
  static Cell asWeek(Cell period, Cell heading, Reading read) {
    // A workbook's number has lost the zeros at the end of its year.
    Matcher parts =
        WEEK_AND_YEAR.matcher(period.text().replaceFirst("^(\\d{1,2}\\.20\\d)$", "$10"));
    if (!parts.matches()
        || !Words.WEEK.in(heading)
        || Words.MONTH.in(heading)
        || read.plantLabels.contains(period.text())) {
      return period;
    }
    boolean weekFirst = parts.group(1) != null;
    return period.withText(
        String.format(
            Locale.ROOT,
            "%s-W%02d",
            parts.group(weekFirst ? 2 : 3),
            Integer.parseInt(parts.group(weekFirst ? 1 : 4))));
  }

  /** Where dates are needed, a spreadsheet's number of a day stands for one. */
  private Cell asDay(Cell period) {
    return !read.options.horizon().isAsItIs() && period.text().matches("[45]\\d{4}")
        ? period.withText(DAY_ZERO.plusDays(Long.parseLong(period.text())).toString())
        : period;
  }

  /** No period is shorter than an hour, but time zones differ by quarters of one. */
  private String keyOf(String text) {
    Matcher timed =
        text.indexOf(':') > 0 && !read.plantLabels.contains(text) ? TIMED.matcher(text) : null;
    if (timed == null || !timed.matches()) {
      return text;
    }
    int quarter = read.options.format().zone() == null ? 0 : Integer.parseInt(timed.group(2)) / 15;
    String rounded = timed.group(1) + (quarter == 0 ? ":00" : ":" + 15 * quarter) + timed.group(3);
    return places.containsKey(rounded) || Dates.parse(rounded).isPresent() ? rounded : text;
  }

  private Cell withYear(Cell period, Cell year) {
    if (!year.isEmpty() || Dates.parse(period.text()).isPresent()) {
      return YearHeadings.withYear(period, year.text(), columns.period.heading());
    }
    if (!read.options.lines().fillDown() || lastYear == null) {
      throw grid.fault(
          year, "this order line has no year; pass --fill-down if the one above holds for it");
    }
    return withYear(period, lastYear);
  }
}
