package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.table.Words;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises a column that only says the year, month, week or day of the dates beside it. */
final class CalendarParts {
  private static final Pattern NUMBER = Pattern.compile("\\D{0,12}(\\d{1,4})(?:[.,]0+)?");
  private static final int LEAST_DATES = 3;

  private static final List<TemporalField> YEARS =
      List.of(ChronoField.YEAR, IsoFields.WEEK_BASED_YEAR);
  private static final List<TemporalField> OTHERS =
      List.of(
          IsoFields.QUARTER_OF_YEAR,
          ChronoField.MONTH_OF_YEAR,
          IsoFields.WEEK_OF_WEEK_BASED_YEAR,
          WeekFields.SUNDAY_START.weekOfYear(),
          ChronoField.DAY_OF_MONTH,
          ChronoField.DAY_OF_WEEK,
          WeekFields.SUNDAY_START.dayOfWeek(),
          ChronoField.DAY_OF_YEAR);

  private CalendarParts() {}

  /**
   * Small numbers can agree with a few dates by chance. So those need a heading that says period,
   * or must change with the dates several times.
   */
  static boolean follow(Cell heading, List<Cell> values, List<Optional<Dates.Reading>> readings) {
    if (values.isEmpty()) {
      return false;
    }
    boolean telling =
        Words.PERIOD.in(heading)
            || values.stream().map(Cell::text).distinct().count() >= LEAST_DATES;

    return Stream.concat(YEARS.stream(), telling ? OTHERS.stream() : Stream.empty())
            .anyMatch(
                field ->
                    IntStream.range(0, values.size())
                        .allMatch(
                            k ->
                                readings
                                    .get(k)
                                    .filter(date -> says(values.get(k), date, field))
                                    .isPresent()))
        || ((Words.YEAR.heads(heading) || readings.stream().allMatch(Optional::isEmpty))
            && areYears(heading, values));
  }

  private static boolean areYears(Cell heading, List<Cell> values) {
    return values.stream()
            .allMatch(
                cell -> cell.text().matches(Words.YEAR.heads(heading) ? "\\d{4}" : "20[1-4][1-9]"))
        && (Words.YEAR.heads(heading) || values.stream().map(Cell::text).distinct().count() <= 2);
  }

  private static boolean says(Cell value, Dates.Reading date, TemporalField field) {
    Matcher number = NUMBER.matcher(value.text());
    Optional<Integer> said =
        number.matches()
            ? Optional.of(Integer.parseInt(number.group(1)))
            : field == ChronoField.DAY_OF_WEEK
                ? Dates.weekdayNamed(value.text()).map(DayOfWeek::getValue)
                : Dates.monthNamed(value.text())
                    .map(Month::getValue)
                    .filter(month -> field == ChronoField.MONTH_OF_YEAR);
    return said.isPresent()
        && Stream.of(date.dayFirst(), date.monthFirst())
            .anyMatch(day -> day != null && day.get(field) == said.get());
  }
}
