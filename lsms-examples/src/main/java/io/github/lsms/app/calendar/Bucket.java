package io.github.lsms.app.calendar;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Locale;

/** The lengths of period that dated demand can be grouped into. */
public enum Bucket {
  HOUR,
  DAY,
  WORKDAY,
  WEEK,
  MONTH;

  /** The start of the period in which something is due. A weekend's is the Friday before. */
  public LocalDateTime startOf(LocalDateTime time) {
    LocalDateTime day = time.truncatedTo(ChronoUnit.DAYS);
    int weekday = day.getDayOfWeek().getValue();
    return switch (this) {
      case HOUR -> time.truncatedTo(ChronoUnit.HOURS);
      case DAY -> day;
      case WORKDAY -> day.minusDays(Math.max(0, weekday - DayOfWeek.FRIDAY.getValue()));
      case WEEK -> day.with(DayOfWeek.MONDAY);
      case MONTH -> day.withDayOfMonth(1);
    };
  }

  LocalDateTime endOf(LocalDateTime start) {
    return switch (this) {
      case HOUR -> start.plusHours(1);
      case DAY, WORKDAY -> start.plusDays(1);
      case WEEK -> start.plusWeeks(1);
      case MONTH -> start.plusMonths(1);
    };
  }

  /** The start of the first period that does not end by a time. */
  LocalDateTime firstFrom(LocalDateTime time) {
    LocalDateTime start = startOf(time);
    return endOf(start).isAfter(time) ? start : start.plusDays(3);
  }

  /** By how many periods the second time comes after the first. */
  long between(LocalDateTime one, LocalDateTime other) {
    LocalDateTime from = startOf(one);
    LocalDateTime to = startOf(other);
    return switch (this) {
      case HOUR -> ChronoUnit.HOURS.between(from, to);
      case DAY -> ChronoUnit.DAYS.between(from, to);
      case WORKDAY -> DAY.between(from, to) - 2 * WEEK.between(from, to);
      case WEEK -> ChronoUnit.WEEKS.between(from, to);
      case MONTH -> ChronoUnit.MONTHS.between(from, to);
    };
  }

  String label(LocalDateTime start) {
    return switch (this) {
      case HOUR -> start.toLocalDate() + " " + start.toLocalTime();
      case DAY, WORKDAY -> start.toLocalDate().toString();
      case WEEK ->
          String.format(
              Locale.ROOT,
              "%d-W%02d",
              start.get(IsoFields.WEEK_BASED_YEAR),
              start.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case MONTH -> YearMonth.from(start).toString();
    };
  }
}
