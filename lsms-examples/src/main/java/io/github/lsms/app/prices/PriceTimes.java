package io.github.lsms.app.prices;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DateColumn;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.app.table.HeadedZone;
import io.github.lsms.app.table.Words;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stretch of the plant's local time for which each row of a price table holds. */
final class PriceTimes {
  /** A row's interval. */
  record Stretch(int row, LocalDateTime start, Duration length) {}

  private final PriceRows table;
  private final Grid grid;
  private final TimeColumns columns;
  private final TableFormat format;
  private final Consumer<String> warn;

  /** By row of data, as the table has them. A length is null unless the table states it. */
  private final List<LocalDateTime> times = new ArrayList<>();

  private final List<@Nullable Duration> lengths = new ArrayList<>();
  private final List<@Nullable ZoneId> clocks = new ArrayList<>();

  private boolean ends;
  private String meaning = "";

  PriceTimes(PriceRows table, TimeColumns columns, TableFormat format, Consumer<String> warn) {
    this.table = table;
    this.columns = columns;
    this.format = format;
    this.warn = warn;
    grid = table.grid();
    boolean numbered =
        !columns.parts().isEmpty()
            && table.cellsOf(columns.parts().get(0)).noneMatch(Stamps::isClock);
    List<Cell> stamps =
        withoutFalseOffsets(table.rows().stream().map(row -> stampOf(row, numbered)).toList());
    DateColumn dates = new DateColumn(grid, stamps, format);
    ZoneId headed = columns.zone().orElse(null);
    for (Cell stamp : stamps) {
      LocalDateTime time = dates.written(stamp);
      ends |= time.toLocalTime().equals(LocalTime.MAX);
      times.add(time.toLocalTime().equals(LocalTime.MAX) ? time.plusNanos(1) : time);
      ZoneOffset offset = dates.reading(stamp).offset();
      clocks.add(offset != null ? offset : headed);
    }
    if (numbered) {
      readNumbers(
          new SlotNumbers(
              grid,
              columns,
              times,
              table.cellsOf(columns.parts().get(0)).toList(),
              headed != null ? headed : format.zone()));
    } else {
      readLengths();
    }
  }

  private Cell stampOf(int row, boolean numbered) {
    Cell date = Stamps.start(grid.at(row, columns.date().column()));
    if (columns.parts().isEmpty()) {
      return date;
    }
    String day = date.text().replaceFirst(" \\d{1,2}:\\d\\d.*", "");
    Cell part = grid.at(row, columns.parts().get(0).column());
    return date.withText(
        numbered
            ? day
            : day
                + " "
                + Stamps.clock(part)
                    .orElseThrow(() -> grid.fault(part, part.quoted() + " is not a time of day")));
  }

  /** "06:00-07:00" is an interval, if what looks like its offset changes from row to row. */
  private static List<Cell> withoutFalseOffsets(List<Cell> stamps) {
    Pattern minus = Pattern.compile("(?<=:\\d\\d)-\\d\\d:\\d\\d$");
    return stamps.stream()
                .flatMap(stamp -> minus.matcher(stamp.text()).results().map(MatchResult::group))
                .distinct()
                .count()
            <= 2
        ? stamps
        : stamps.stream()
            .map(stamp -> stamp.withText(minus.matcher(stamp.text()).replaceFirst("")))
            .toList();
  }

  private void readNumbers(SlotNumbers slots) {
    List<Cell> cells = table.cellsOf(columns.parts().get(0)).toList();
    int[] inner =
        columns.parts().size() < 2
            ? new int[cells.size()]
            : table.cellsOf(columns.parts().get(1)).mapToInt(slots::numberIn).toArray();
    IntSummaryStatistics within = Arrays.stream(inner).summaryStatistics();
    Duration length = slots.length().dividedBy(within.getMax() - within.getMin() + 1L);
    for (int k = 0; k < cells.size(); k++) {
      times.set(
          k,
          slots
              .startOf(times.get(k).toLocalDate(), cells.get(k))
              .plus(length.multipliedBy(inner[k] - within.getMin())));
      lengths.add(length);
    }
    meaning = slots.toString();
  }

  /** An end may stand in the start's cell or in the next column. */
  private void readLengths() {
    Cell heading = columns.headings().get(columns.parts().size());
    boolean intervals = table.cellsOf(heading).anyMatch(cell -> Stamps.end(cell).isPresent());
    Optional<Cell> endColumn =
        table.headings().stream()
            .skip(heading.column() + 1L)
            .findFirst()
            .filter(Words.END::in)
            .filter(
                next -> !columns.saysEnd() && HeadedZone.of(next).equals(HeadedZone.of(heading)));
    for (int k = 0; k < times.size(); k++) {
      int row = table.rows().get(k);
      LocalDateTime start = times.get(k);
      lengths.add(
          Stamps.end(grid.at(row, heading.column()))
              .or(
                  () ->
                      endColumn.flatMap(end -> Stamps.timeOfDay(grid.at(row, end.column()).text())))
              .map(
                  end ->
                      start
                          .toLocalDate()
                          .atStartOfDay()
                          .plus(end.isZero() ? Duration.ofDays(1) : end))
              .map(end -> new ClockChanges(null).between(start, end))
              .filter(length -> length.toMinutes() > 0 && length.toMinutes() <= 60)
              .orElse(null));
    }
    ends =
        !intervals && endColumn.isEmpty() && ((ends && !columns.saysStart()) || columns.saysEnd());
    Intervals steps = new Intervals(times, new ClockChanges(null));
    if (!ends
        && !intervals
        && endColumn.isEmpty()
        && !columns.saysStart()
        && steps.runFromAfterMidnightToMidnight()) {
      // Hours from 01:00 on may as well be a day of UTC, shown in Central Europe.
      ends = steps.areShorterThanHours();
      warn.accept(
          grid.place(heading)
              + ": these times run from just after midnight to midnight, and are read as the "
              + (ends
                  ? "ends of their intervals; if they are not, put \"start\""
                  : "starts of their intervals; if they are not, put \"ending\"")
              + " into the heading");
    }
    meaning = ends ? "ends of intervals" : "starts of intervals";
  }

  private boolean areTurned() {
    return format.zone() != null && !clocks.contains(null);
  }

  /** What the times are, for the line that says what was read. */
  String meaning() {
    return meaning
        + ", "
        + (areTurned() ? "turned into " + format.zone() : areInUtc() ? "in UTC" : "in local time");
  }

  private boolean areInUtc() {
    return clocks.stream().allMatch(ZoneOffset.UTC::equals);
  }

  /** The earliest first. */
  List<Stretch> stretches() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, times.size()).boxed().toList());
    if (times.get(0).isAfter(times.get(times.size() - 1))) {
      Collections.reverse(order);
    }
    List<LocalDateTime> marks = clocks.contains(null) ? times : inUtc(order);
    order.sort(Comparator.comparing(marks::get));
    if (!areTurned() && areInUtc()) {
      warn.accept(
          grid.place(columns.date())
              + ": these times are in UTC, and are taken as the plant's; if its clocks differ, pass --zone, such as --zone Europe/Berlin");
    }
    Intervals steps =
        new Intervals(marks, new ClockChanges(clocks.contains(null) ? null : ZoneOffset.UTC));
    boolean turned = areTurned();
    List<Stretch> stretches = new ArrayList<>();
    for (int k : order) {
      Duration stated = lengths.get(k);
      Duration length = stated != null ? stated : steps.lengthAt(marks.get(k), ends);
      LocalDateTime start = (turned ? marks : times).get(k).minus(ends ? length : Duration.ZERO);
      stretches.add(
          new Stretch(
              table.rows().get(k),
              turned
                  ? LocalDateTime.ofInstant(start.toInstant(ZoneOffset.UTC), format.zone())
                  : start,
              length));
    }
    return stretches;
  }

  /** Of a time that a zone's clocks show twice, the second is the later. */
  private List<LocalDateTime> inUtc(List<Integer> order) {
    List<LocalDateTime> universal = new ArrayList<>(times);
    Set<LocalDateTime> met = new HashSet<>();
    for (int k : order) {
      ZonedDateTime time = times.get(k).atZone(requireNonNull(clocks.get(k)));
      universal.set(
          k,
          LocalDateTime.ofInstant(
              (met.add(times.get(k)) ? time : time.withLaterOffsetAtOverlap()).toInstant(),
              ZoneOffset.UTC));
    }
    return universal;
  }
}
