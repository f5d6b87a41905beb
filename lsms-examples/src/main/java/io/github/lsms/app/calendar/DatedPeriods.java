package io.github.lsms.app.calendar;

import io.github.lsms.app.calendar.Periods.Ranked;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DateColumn;
import io.github.lsms.app.spreadsheet.DateOrder;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts periods that are dates in order, without guessing between day and month. */
final class DatedPeriods {
  private static final long MINUTES_PER_DAY = 24 * 60;

  /** Ranks below this count days, as a spreadsheet's serial numbers do, and not minutes. */
  private static final long SERIAL_LIMIT = 1_000_000;

  private final Grid grid;
  private final PeriodCells table;
  private final List<Cell> cells;

  DatedPeriods(PeriodCells table) {
    this.table = table;
    grid = table.grid();
    cells = table.cells();
  }

  private static boolean isDate(Cell cell) {
    return Dates.parse(cell.text()).isPresent();
  }

  /** A time at midnight in UTC is mostly a date that a program has dressed up. */
  private DateColumn dates() {
    DateColumn dates = new DateColumn(grid, cells, table.format());
    refuseMissingWeeks(dates);
    cells.stream()
        .filter(
            cell ->
                table.format().zone() == null
                    && ZoneOffset.UTC.equals(dates.reading(cell).offset())
                    && !dates.reading(cell).time().equals(LocalTime.MIDNIGHT))
        .findFirst()
        .ifPresent(
            cell ->
                table
                    .warn()
                    .accept(
                        grid.place(cell)
                            + ": this time is in UTC, and is taken as the plant's; if its clocks differ, pass --zone"));
    return dates;
  }

  /** Where a year has 52 weeks, its week 53 would pass for the next year's first. */
  private void refuseMissingWeeks(DateColumn dates) {
    for (Cell cell : cells) {
      LocalDate start = dates.reading(cell).dayFirst();
      if (!dates.reading(cell).isDay()
          && start != null
          && cell.text().matches(".*(?<!\\d)53(?!\\d).*")
          && start.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) == 1
          && cells.stream()
              .anyMatch(
                  other ->
                      start.equals(dates.reading(other).dayFirst())
                          && !other.text().contains("53"))) {
        throw grid.fault(
            cell,
            cell.quoted()
                + " is not a week of the ISO calendar, whose year has 52 there; give the dates, or the ISO weeks");
      }
    }
  }

  /** Returns nothing if the periods are not dates. */
  Optional<List<Ranked>> rank() {
    Map<Boolean, List<Cell>> dated =
        cells.stream().collect(Collectors.partitioningBy(DatedPeriods::isDate));
    List<Cell> some = dated.getOrDefault(true, List.of());
    List<Cell> others = dated.getOrDefault(false, List.of());
    if (some.size() < others.size() || some.isEmpty() || areDaysWithoutYear(some)) {
      return Optional.empty();
    }
    if (!others.isEmpty()) {
      throw Periods.notAPeriod(grid, others.get(0), some.get(0));
    }
    DateColumn dates = dates();
    List<List<Ranked>> rankings = dates.orders().stream().map(order -> rank(dates, order)).toList();
    List<List<Ranked>> sorted = rankings.stream().map(DatedPeriods::distinctInOrder).toList();
    refuseIfOrderDiffers(sorted.get(0), sorted.get(sorted.size() - 1));
    if (sorted.stream()
        .allMatch(periods -> IntStream.range(1, periods.size()).anyMatch(gapsIn(periods)))) {
      Periods.warnOfGaps(
          grid,
          sorted.get(0),
          gapsIn(sorted.get(0)),
          ", so the periods are uneven; --bucket day, workday, week or month makes them even",
          table.warn());
    }
    if (table.orderLines()
        && cells.stream().map(cell -> dates.reading(cell).time()).distinct().count() > 1) {
      table.warn().accept(grid.place() + ": order lines are added up by day, whatever their time");
    }
    return Optional.of(rankings.get(0));
  }

  /** When each period cell is due. A date without a time is due at its end. */
  List<Horizon.Due> due(@Nullable Bucket bucket) {
    for (Cell cell : cells) {
      if (!isDate(cell)) {
        throw grid.fault(
            cell,
            cell.quoted() + " is not a date, as a dated horizon needs (--bucket, --from, --to)");
      }
    }
    if (areDaysWithoutYear(cells)) {
      throw grid.fault(
          cells.get(0),
          "these dates have no year, as a dated horizon needs (--bucket, --from, --to)");
    }
    DateColumn dates = dates();
    List<Horizon.Due> due = new ArrayList<>();
    for (Cell cell : cells) {
      LocalDateTime start = dates.time(cell);
      if (bucket != null
          && !dates.reading(cell).isDay()
          && bucket
              != (cell.text().toLowerCase(Locale.ROOT).contains("w")
                  ? Bucket.WEEK
                  : Bucket.MONTH)) {
        throw grid.fault(
            cell,
            cell.quoted()
                + " is longer than a day, and does not say in which period of --bucket it is due");
      }
      due.add(
          new Horizon.Due(
              cell,
              start,
              cell.text().contains(":") ? start : start.with(LocalTime.MAX),
              dates.isInRepeatedHour(cell)));
    }
    return due;
  }

  /** "Jan-26" is a month, unless its neighbours are "Jan-19" and "Feb-02". */
  private static boolean areDaysWithoutYear(List<Cell> dates) {
    var years =
        dates.stream()
            .map(Cell::text)
            .filter(text -> text.matches("\\p{L}+\\.?-\\d{2}"))
            .mapToInt(text -> Integer.parseInt(text.substring(text.length() - 2)))
            .summaryStatistics();
    return years.getCount() == dates.size()
        && years.getMax() - years.getMin() > 1 + dates.size() / 12;
  }

  /** A table with a column for each shift is ranked by the minute, and any other by the day. */
  private List<Ranked> rank(DateColumn dates, DateOrder order) {
    List<LocalDateTime> times = cells.stream().map(cell -> dates.time(cell, order)).toList();
    boolean settled = cells.stream().allMatch(dates::isSettled);
    boolean byShift =
        !table.orderLines()
            && times.stream().map(LocalDateTime::toLocalDate).distinct().count() < times.size();
    List<Ranked> ranked = new ArrayList<>();
    for (int k = 0; k < cells.size(); k++) {
      Cell cell = cells.get(k);
      LocalDate date = times.get(k).toLocalDate();
      LocalTime time = times.get(k).toLocalTime();
      long rank = date.toEpochDay() * MINUTES_PER_DAY + (byShift ? time.toSecondOfDay() / 60 : 0);
      String iso = byShift ? date + " " + time : date.toString();
      ranked.add(
          new Ranked(cell, rank, dates.reading(cell).isDay() && settled ? iso : cell.text()));
    }
    return ranked;
  }

  private static List<Ranked> distinctInOrder(List<Ranked> ranked) {
    NavigableMap<Long, Ranked> distinct = new TreeMap<>();
    ranked.forEach(period -> distinct.putIfAbsent(period.rank(), period));
    return List.copyOf(distinct.values());
  }

  private void refuseIfOrderDiffers(List<Ranked> dayFirst, List<Ranked> monthFirst) {
    for (int k = 0; k < dayFirst.size(); k++) {
      Cell cell = dayFirst.get(k).cell();
      if (dayFirst.size() != monthFirst.size() || !cell.equals(monthFirst.get(k).cell())) {
        throw grid.fault(
            cell,
            cell.quoted()
                + " could have the day or the month first, which changes the order of the periods;"
                + " pass --date-order dmy or --date-order mdy");
      }
    }
  }

  /**
   * A step that is longer than the shortest skips some time. Months may differ by an eighth, and
   * shifts by half.
   */
  static IntPredicate gapsIn(List<Ranked> sorted) {
    IntToLongFunction step = k -> sorted.get(k).rank() - sorted.get(k - 1).rank();
    long shortest =
        IntStream.range(1, sorted.size()).mapToLong(step).filter(size -> size > 0).min().orElse(0);
    long days = sorted.get(0).rank() > SERIAL_LIMIT ? shortest / MINUTES_PER_DAY : shortest;
    long slack = days == 0 ? shortest / 2 : days >= 28 ? shortest / 8 : 0;
    return k -> step.applyAsLong(k) > shortest + slack;
  }
}
