package io.github.lsms.app.prices;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Numbers;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which one cell of a price table gives a time, or an interval. */
final class Stamps {
  /** A date, its time, and whatever follows: a zone's name, or the interval's end. */
  private static final Pattern TIMED =
      Pattern.compile(
          "(.*?\\d)[T ,]+(\\d{1,2}:\\d{2}(?::\\d{2}(?:\\.\\d+)?)?(?: ?[AaPp][Mm])?(?:Z| ?UTC| ?GMT)?(?:[+-]\\d{2}(?::?\\d{2})?(?![-./\\d])| [+-]\\d{2}:?\\d{2}\\b)?)(.*)");

  private static final Pattern CLOCK =
      Pattern.compile(".*?(?<![:+\\d])(\\d{1,2}:\\d{2})(?::\\d{2}(?:\\.\\d+)?)?( ?[AaPp][Mm])?.*");
  private static final Pattern RANGE =
      Pattern.compile(
          "(\\d{1,2})(:\\d{2})?(?::\\d{2})?\\p{Z}?[-\u2013]\\p{Z}?(\\d{1,2})(:\\d{2})?(?::\\d{2})?");
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(?:he?\\s?)?(\\d{1,3})(?:[ab*]|[.,]0+)?");
  private static final Pattern DAYS = Pattern.compile("(.+?) [-\u2013] .+");

  private Stamps() {}

  /** A number counts only as a whole day, as in 20260210. */
  static boolean isDated(Cell cell) {
    return Dates.parse(start(cell).text())
        .filter(date -> date.isDay() || !Numbers.isNumber(cell))
        .isPresent();
  }

  /** The first date in a cell, with its time if it has one. */
  static Cell start(Cell cell) {
    Matcher timed = TIMED.matcher(cell.text());
    Matcher days = DAYS.matcher(cell.text());
    return cell.withText(
        timed.matches()
            ? timed.group(1) + " " + timed.group(2)
            : days.matches() ? days.group(1) : cell.text());
  }

  static boolean isClock(Cell cell) {
    return clock(cell).isPresent();
  }

  /** A time of day, or the start of a range such as 06 - 07, as the text of a time. */
  static Optional<String> clock(Cell cell) {
    Matcher range = RANGE.matcher(cell.text());
    String time =
        range.matches()
            ? range.group(1) + Objects.requireNonNullElse(range.group(2), ":00")
            : cell.text()
                .replaceFirst("^(\\d{1,2}:\\d{2}.*?) (?:\\(.*|[-\u2013] .*|[A-Z]{3,}|Uhr)$", "$1");
    return Dates.clock(time).map(found -> time);
  }

  /** The time of day at which a cell's interval ends, if it holds one. */
  static Optional<Duration> end(Cell cell) {
    Matcher range = RANGE.matcher(cell.text());
    if (range.matches()) {
      return Dates.clock(range.group(3) + Objects.requireNonNullElse(range.group(4), ":00"));
    }
    Matcher timed = TIMED.matcher(cell.text());
    return timed.matches() ? timeOfDay(timed.group(3)) : Optional.empty();
  }

  /** The first time of day in a text. */
  static Optional<Duration> timeOfDay(String text) {
    Matcher clock = CLOCK.matcher(text);
    return clock.matches()
        ? Dates.clock(clock.group(1) + Objects.requireNonNullElse(clock.group(2), ""))
        : Optional.empty();
  }

  /** The number of an hour or a slot within its day. */
  static OptionalInt number(Cell cell) {
    Matcher numbered = NUMBERED.matcher(cell.text());
    return numbered.matches()
        ? OptionalInt.of(Integer.parseInt(numbered.group(1)))
        : OptionalInt.empty();
  }
}
