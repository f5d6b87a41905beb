package io.github.lsms.app.demand;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.calendar.Bucket;
import io.github.lsms.app.demand.Periods.Ranked;
import io.github.lsms.app.demand.TableOptions.DateOrder;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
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
  private final Reading read;
  private final @Nullable DateOrder given;
  private final Consumer<String> warn;
  private final Map<String, Optional<Dates.Reading>> readings = new HashMap<>();

  DatedPeriods(Grid grid, Reading read) {
    this.grid = grid;
    this.read = read;
    given = read.options.dateOrder();
    warn = read.warn;
  }

  private Optional<Dates.Reading> reading(Cell cell) {
    return readings.computeIfAbsent(cell.text(), Dates::parse);
  }

  private @Nullable LocalDate date(Cell cell, DateOrder order) {
    Dates.Reading reading = reading(cell).orElseThrow();
    return order == DateOrder.DMY ? reading.dayFirst() : reading.monthFirst();
  }

  /** Returns nothing if the periods are not dates. */
  Optional<List<Ranked>> rank() {
    Map<Boolean, List<Cell>> dated =
        read.periods.stream().collect(Collectors.partitioningBy(cell -> reading(cell).isPresent()));
    List<Cell> dates = dated.getOrDefault(true, List.of());
    List<Cell> others = dated.getOrDefault(false, List.of());
    if (dates.size() < others.size() || dates.isEmpty() || areDaysWithoutYear(dates)) {
      return Optional.empty();
    }
    if (!others.isEmpty()) {
      throw Periods.notAPeriod(grid, others.get(0), dates.get(0));
    }
    List<DateOrder> orders = possibleOrders();
    boolean settled =
        dates.stream()
            .allMatch(
                cell -> orders.stream().map(order -> date(cell, order)).distinct().count() == 1);
    List<List<Ranked>> rankings = orders.stream().map(order -> rank(order, settled)).toList();
    List<List<Ranked>> sorted = rankings.stream().map(DatedPeriods::distinctInOrder).toList();
    refuseIfOrderDiffers(sorted.get(0), sorted.get(sorted.size() - 1));
    if (sorted.stream()
        .allMatch(periods -> IntStream.range(1, periods.size()).anyMatch(gapsIn(periods)))) {
      Periods.warnOfGaps(
          grid,
          sorted.get(0),
          gapsIn(sorted.get(0)),
          ", so the periods are uneven; --bucket day, workday, week or month makes them even",
          warn);
    }
    if (read.orderLines
        && readings.values().stream()
                .flatMap(Optional::stream)
                .map(Dates.Reading::time)
                .distinct()
                .count()
            > 1) {
      warn.accept(grid.place() + ": order lines are added up by day, whatever their time");
    }
    return Optional.of(rankings.get(0));
  }

  /** When each period cell is due. A date without a time is due at its end. */
  List<Horizon.Due> due(@Nullable Bucket bucket) {
    for (Cell cell : read.periods) {
      if (reading(cell).isEmpty()) {
        throw grid.fault(cell, cell.quoted() + " is not a date, as --bucket and --from need");
      }
    }
    if (areDaysWithoutYear(read.periods)) {
      throw grid.fault(
          read.periods.get(0), "these dates have no year, as --bucket and --from need");
    }
    List<DateOrder> orders = possibleOrders();
    List<Horizon.Due> due = new ArrayList<>();
    for (Cell cell : read.periods) {
      Dates.Reading reading = reading(cell).orElseThrow();
      if (orders.stream().map(order -> date(cell, order)).distinct().count() > 1) {
        throw grid.fault(
            cell,
            cell.quoted()
                + " could have the day or the month first; pass --date-order dmy or --date-order mdy");
      }
      if (bucket != null
          && !reading.isDay()
          && bucket
              != (cell.text().toLowerCase(Locale.ROOT).contains("w")
                  ? Bucket.WEEK
                  : Bucket.MONTH)) {
        throw grid.fault(
            cell,
            cell.quoted()
                + " is longer than a day, and does not say in which period of --bucket it is due");
      }
      LocalDateTime start = requireNonNull(date(cell, orders.get(0))).atTime(reading.time());
      due.add(
          new Horizon.Due(
              cell, start, cell.text().contains(":") ? start : start.with(LocalTime.MAX)));
    }
    return due;
  }

  /** "Jan-26" is a month, unless its neighbours are "Jan-19" and "Feb-02". */
  private boolean areDaysWithoutYear(List<Cell> dates) {
    var years =
        dates.stream()
            .filter(cell -> cell.text().matches("\\p{L}+\\.?-\\d{2}"))
            .mapToInt(cell -> requireNonNull(date(cell, DateOrder.DMY)).getYear())
            .summaryStatistics();
    return years.getCount() == dates.size()
        && years.getMax() - years.getMin() > 1 + dates.size() / 12;
  }

  private List<DateOrder> possibleOrders() {
    List<DateOrder> allowed = given == null ? List.of(DateOrder.values()) : List.of(given);
    List<DateOrder> possible = allowed.stream().filter(order -> misfit(order).isEmpty()).toList();
    if (possible.isEmpty()) {
      Cell cell = misfit(allowed.get(0)).orElseThrow();
      String against =
          given != null
              ? "--date-order"
              : misfit(DateOrder.MDY)
                  .map(other -> other.quoted() + " in cell " + other.address())
                  .orElseThrow();
      throw grid.fault(cell, cell.quoted() + " has day and month in another order than " + against);
    }
    // Where dots separate the parts, the day comes first.
    boolean dotted = read.periods.stream().noneMatch(cell -> cell.text().matches(".*\\d[-/]\\d.*"));
    return dotted ? possible.subList(0, 1) : possible;
  }

  private Optional<Cell> misfit(DateOrder order) {
    return read.periods.stream().filter(cell -> date(cell, order) == null).findFirst();
  }

  /** A table with a column for each shift is ranked by the minute, and any other by the day. */
  private List<Ranked> rank(DateOrder order, boolean settled) {
    boolean byShift =
        !read.orderLines
            && read.periods.stream().map(cell -> date(cell, order)).distinct().count()
                < read.periods.size();
    List<Ranked> ranked = new ArrayList<>();
    for (Cell cell : read.periods) {
      Dates.Reading reading = reading(cell).orElseThrow();
      LocalDate date = requireNonNull(date(cell, order));
      long rank =
          date.toEpochDay() * MINUTES_PER_DAY + (byShift ? reading.time().toSecondOfDay() / 60 : 0);
      String iso = byShift ? date + " " + reading.time() : date.toString();
      ranked.add(new Ranked(cell, rank, reading.isDay() && settled ? iso : cell.text()));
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
