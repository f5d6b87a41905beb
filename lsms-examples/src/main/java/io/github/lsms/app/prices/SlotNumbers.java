package io.github.lsms.app.prices;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.table.Words;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the numbers that a market gives its hours, half-hours or quarter-hours into their starts.
 */
final class SlotNumbers {
  private static final int MINUTES_PER_DAY = 24 * 60;

  private final Grid grid;
  private final @Nullable ZoneId zone;
  private final Map<LocalDate, Integer> lastOfDay = new HashMap<>();
  private final int first;
  private final int minutes;

  /** The two lists have the day and the number of each row. */
  SlotNumbers(
      Grid grid,
      TimeColumns columns,
      List<LocalDateTime> days,
      List<Cell> cells,
      @Nullable ZoneId zone) {
    this.grid = grid;
    this.zone = zone;
    for (int k = 0; k < days.size(); k++) {
      lastOfDay.merge(days.get(k).toLocalDate(), numberIn(cells.get(k)), Math::max);
    }
    int last = Collections.max(lastOfDay.values());
    Cell heading = columns.parts().get(0);
    first =
        cells.stream().anyMatch(cell -> numberIn(cell) == 0) || (columns.saysStart() && last < 24)
            ? 0
            : 1;
    minutes =
        Words.HOUR.in(heading) && last <= 25
            ? 60
            : IntStream.of(60, 30, 15, 5)
                .filter(length -> Math.abs((last - first + 1) * length - MINUTES_PER_DAY) <= 60)
                .findFirst()
                .orElseThrow(
                    () ->
                        grid.fault(
                            heading,
                            "these numbers end at "
                                + last
                                + ", which does not show how long a slot is; give the prices of a whole day"));
  }

  int numberIn(Cell cell) {
    return Stamps.number(cell)
        .orElseThrow(
            () -> grid.fault(cell, cell.quoted() + " is not the number of an hour or a slot"));
  }

  Duration length() {
    return Duration.ofMinutes(minutes);
  }

  /**
   * On a day on which the clocks change, most markets count on, and so end an hour early or late.
   */
  LocalDateTime startOf(LocalDate day, Cell cell) {
    Duration since = length().multipliedBy(numberIn(cell) - first);
    int extra = (lastOfDay.getOrDefault(day, 0) - first + 1) * minutes - MINUTES_PER_DAY;
    if (extra == 60 || (extra == -60 && new ClockChanges(zone).changeOn(day, false))) {
      if (zone == null || !new ClockChanges(zone).changeOn(day, extra > 0)) {
        throw grid.fault(
            cell,
            day
                + " has "
                + (24 + extra / 60)
                + " hours here; pass the --zone whose clocks change on that day, such as Europe/Madrid");
      }
      return day.atStartOfDay(zone).plus(since).toLocalDateTime();
    }
    return day.atStartOfDay().plus(since);
  }

  @Override
  public String toString() {
    return "slots of " + minutes + " minutes, of which number " + first + " starts at midnight";
  }
}
