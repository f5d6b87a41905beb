package io.github.lsms.app.prices;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The times in a column of a price table. An interval counts by its start. */
final class PriceTimes {
  private static final Pattern START =
      Pattern.compile(
          "(.*?\\d)[T ,]+(\\d{1,2}):(\\d{2})(?::\\d{2}(?:\\.\\d+)?)?(?: ?([AaPp])[Mm])?(?:Z|[+-]\\d{2}:?\\d{2}\\b)?.*");
  private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d{2}.*");

  private final Grid grid;
  private final int column;
  private final Map<String, Optional<Dates.Reading>> days = new HashMap<>();

  /** A time whose day and month may still be open to two readings. */
  private record Moment(Dates.Reading day, LocalTime time) {
    @Nullable LocalDateTime read(boolean dayFirst) {
      LocalDate date = dayFirst ? day.dayFirst() : day.monthFirst();
      return date == null ? null : date.atTime(time);
    }
  }

  PriceTimes(Grid grid, int column) {
    this.grid = grid;
    this.column = column;
  }

  boolean hasTime(int row) {
    return !Numbers.isNumber(grid.at(row, column)) && moment(row).isPresent();
  }

  /** The time of day may stand in the next column. */
  private Optional<Moment> moment(int row) {
    String text = grid.at(row, column).text();
    String next = grid.at(row, column + 1).text();
    Matcher start =
        START.matcher(
            !text.contains(":") && CLOCK.matcher(next).matches() ? text + " " + next : text);
    if (!start.matches()) {
      return days.computeIfAbsent(text, Dates::parse)
          .map(day -> new Moment(day, LocalTime.MIDNIGHT));
    }
    int written = Integer.parseInt(start.group(2));
    int hour =
        start.group(4) == null
            ? written
            : written % 12 + (start.group(4).equalsIgnoreCase("p") ? 12 : 0);
    int minute = Integer.parseInt(start.group(3));
    return days.computeIfAbsent(start.group(1), Dates::parse)
        .filter(day -> hour < 24 && minute < 60)
        .map(day -> new Moment(day, LocalTime.of(hour, minute)));
  }

  /**
   * The time of each of some rows. Where dots do not say so, the day comes first only if it must.
   */
  List<LocalDateTime> of(List<Integer> rows, @Nullable Boolean dayFirst) {
    List<Moment> moments = new ArrayList<>();
    for (int row : rows) {
      Cell cell = grid.at(row, column);
      moments.add(
          moment(row)
              .orElseThrow(() -> grid.fault(cell, cell.quoted() + " is not a date or a time")));
    }
    Cell first = grid.at(rows.get(0), column);
    boolean dotted = first.text().matches("\\d{1,2}\\.\\d.*");
    List<List<LocalDateTime>> readings = new ArrayList<>();
    for (boolean order :
        dotted ? List.of(true) : dayFirst != null ? List.of(dayFirst) : List.of(true, false)) {
      List<LocalDateTime> times =
          moments.stream().flatMap(moment -> Stream.ofNullable(moment.read(order))).toList();
      if (times.size() == moments.size() && !readings.contains(times)) {
        readings.add(times);
      }
    }
    if (readings.size() != 1) {
      throw grid.fault(
          first,
          readings.isEmpty()
              ? "the dates of this column do not all have day and month in the same order"
              : first.quoted()
                  + " could have the day or the month first; pass --date-order dmy or --date-order mdy");
    }
    return readings.get(0);
  }
}
