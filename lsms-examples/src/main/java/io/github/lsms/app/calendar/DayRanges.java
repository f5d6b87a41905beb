package io.github.lsms.app.calendar;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the days of a calendar's row: weekdays, dates, or a range of either. */
final class DayRanges {
  private static final Pattern UNTIL =
      Pattern.compile(" ?(?:\\.{2,3}|[-\u2013\u2014/~]) ?| (?:to|until|bis|au|a|al) ");
  private static final Pattern AND = Pattern.compile(" ?[,;/+&] ?| and ");

  private DayRanges() {}

  /** Such as "Mon", "Fri-Mon" or "Mon-Wed, Fri"; empty for anything else. */
  static Set<DayOfWeek> weekdays(Cell cell) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (String part : AND.splitAsStream(Names.fold(cell.text())).toList()) {
      List<Optional<DayOfWeek>> ends =
          (Dates.weekdayNamed(part).isPresent()
                  ? Stream.of(part)
                  : Stream.of(UNTIL.split(part, -1)))
              .map(Dates::weekdayNamed)
              .toList();
      if (ends.size() > 2 || ends.contains(Optional.<DayOfWeek>empty())) {
        return Set.of();
      }
      DayOfWeek last = ends.get(ends.size() - 1).orElseThrow();
      Stream.iterate(ends.get(0).orElseThrow(), day -> day != last, day -> day.plus(1))
          .forEach(days::add);
      days.add(last);
    }
    return days;
  }

  /** The first and the last date, which may be the same; empty for anything else. */
  static List<Cell> dates(Cell cell) {
    String text = cell.text();
    if (isDay(text)) {
      return List.of(cell, cell);
    }
    // A date has hyphens of its own, so each is tried as the one between the two.
    Matcher until = UNTIL.matcher(text);
    for (int at = 0; text.length() < 100 && until.find(at); at = until.start() + 1) {
      List<String> halves = List.of(text.substring(0, until.start()), text.substring(until.end()));
      if (halves.stream().allMatch(DayRanges::isDay)) {
        return halves.stream().map(half -> Cell.ofText(cell.row(), cell.column(), half)).toList();
      }
    }
    return List.of();
  }

  private static boolean isDay(String text) {
    return Dates.parse(text)
        .filter(date -> date.isDay() && date.time().equals(LocalTime.MIDNIGHT))
        .isPresent();
  }
}
