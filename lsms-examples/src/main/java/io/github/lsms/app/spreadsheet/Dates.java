package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.names.Names;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The usual spellings of a day, a week, a month and a quarter. */
public final class Dates {

  /**
   * The first day of a period, read with the day or the month first; null where that reading is
   * impossible. Most spellings have one meaning, and then both are the same.
   *
   * @param time {@link LocalTime#MAX} for 24:00
   * @param offset from UTC, where the text gives one
   */
  public record Reading(
      @Nullable LocalDate dayFirst,
      @Nullable LocalDate monthFirst,
      boolean isDay,
      LocalTime time,
      @Nullable ZoneOffset offset) {}

  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|,? )(?<clock>\\d{1,2}:\\d{2}(?::\\d{2}(?:\\.\\d+)?)?(?: ?[ap]m)?)(?<utc> ?(?:z|utc|gmt))?(?: ?(?<offset>[+-]\\d{2}(?::?\\d{2})?))?$");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d{1,5}):([0-5]\\d)(?::([0-5]\\d)(?:\\.\\d+)?)?(?: ?([ap])\\.?m\\.?)?");
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})[-/. \u5e74\ub144] ?(\\d{1,2})[-/. \u6708\uc6d4] ?(\\d{1,2})[.\u65e5\uc77c]?");
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})([01]\\d)([0-3]\\d)");
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
  private static final Pattern DAY_MONTH =
      Pattern.compile(
          "(\\d{1,2})(?:st|nd|rd|th)?[-/. ]*(?:de )?(\\p{L}+)[-/., ]*(?:de )?(\\d{4}|\\d{2})");
  private static final Pattern MONTH_DAY =
      Pattern.compile("(\\p{L}+)[-/. ]+(\\d{1,2})(?:st|nd|rd|th)?[-/, ]+(\\d{4}|\\d{2})");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/. ]*(\\p{L}*)[-. ]*(\\d{0,2})");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\p{L}*)[-. ]*(\\d{0,2})[-/., ]+(\\d{4})");
  private static final Pattern SHORT_MONTH = Pattern.compile("(\\p{L}+)\\.?(?:-| ?')(\\d{2})");
  private static final Pattern LEADING_WORDS =
      Pattern.compile("^(week (?:of|ending|starting|commencing)|w/[ce]|\\p{L}+)[.,]* (.+)");
  private static final Duration DAY = Duration.ofDays(1);
  private static final Set<String> WEEK = Set.of("w", "wk", "week", "kw", "cw");

  private static final Map<String, Month> MONTHS = new HashMap<>();
  private static final Map<String, DayOfWeek> WEEKDAYS = new HashMap<>();

  static {
    for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl", "tr")) {
      Locale locale = Locale.forLanguageTag(language);
      for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
        for (Month month : Month.values()) {
          MONTHS.putIfAbsent(bare(month.getDisplayName(style, locale)), month);
        }
        for (DayOfWeek day : DayOfWeek.values()) {
          WEEKDAYS.putIfAbsent(bare(day.getDisplayName(style, locale)), day);
        }
      }
    }
    MONTHS.put("mrz", Month.MARCH);
    MONTHS.put("sept", Month.SEPTEMBER);
    WEEKDAYS.put("tues", DayOfWeek.TUESDAY);
    WEEKDAYS.put("thur", DayOfWeek.THURSDAY);
    WEEKDAYS.put("thurs", DayOfWeek.THURSDAY);
  }

  private Dates() {}

  private static String bare(String name) {
    return Names.fold(name).replace(".", "");
  }

  /** The folded names of the months or of the weekdays in a language, long and short. */
  public static List<String> namesIn(String language, boolean months) {
    Locale locale = Locale.forLanguageTag(language);
    return Stream.of(
            TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)
        .flatMap(
            style ->
                months
                    ? Stream.of(Month.values()).map(month -> month.getDisplayName(style, locale))
                    : Stream.of(DayOfWeek.values()).map(day -> day.getDisplayName(style, locale)))
        .map(Dates::bare)
        .toList();
  }

  public static Optional<Month> monthNamed(String text) {
    return Optional.ofNullable(MONTHS.get(bare(text)));
  }

  public static Optional<DayOfWeek> weekdayNamed(String text) {
    return Optional.ofNullable(WEEKDAYS.get(bare(text)));
  }

  /**
   * A time of day such as 6:30 or 6:30 pm, as the time since midnight; or a length such as 40:00.
   */
  public static Optional<Duration> clock(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      return Optional.empty();
    }
    int hours =
        clock.group(4) == null
            ? number(clock, 1)
            : number(clock, 1) % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0);
    return Optional.of(
        Duration.ofHours(hours)
            .plusMinutes(number(clock, 2))
            .plusSeconds(clock.group(3) == null ? 0 : number(clock, 3)));
  }

  public static Optional<Reading> parse(String raw) {
    if (raw.length() > 60) {
      return Optional.empty();
    }
    String text = Names.fold(raw);
    try {
      LocalTime time = LocalTime.MIDNIGHT;
      Matcher clock = TIME.matcher(text);
      ZoneOffset offset = null;
      if (clock.find()) {
        Duration since = clock(clock.group("clock")).orElse(null);
        if (since == null || since.compareTo(DAY) > 0) {
          return Optional.empty();
        }
        time =
            since.equals(DAY) ? LocalTime.MAX : LocalTime.MIDNIGHT.plusMinutes(since.toMinutes());
        offset =
            clock.group("offset") != null
                ? ZoneOffset.of(clock.group("offset"))
                : clock.group("utc") != null ? ZoneOffset.UTC : null;
        text = text.substring(0, clock.start());
      }
      Reading reading = read(text, time, offset);
      Matcher led = LEADING_WORDS.matcher(text);
      if (reading == null
          && led.matches()
          && (weekdayNamed(led.group(1)).isPresent() || led.group(1).startsWith("w"))) {
        reading = read(led.group(2), time, offset);
      }
      return Optional.ofNullable(reading);
    } catch (DateTimeException impossible) {
      return Optional.empty();
    }
  }

  private static @Nullable Reading read(String text, LocalTime time, @Nullable ZoneOffset offset) {
    Matcher m = NUMERIC.matcher(text);
    if (m.matches()) {
      LocalDate dayFirst = dayOrNull(year(m.group(4)), number(m, 3), number(m, 1));
      LocalDate monthFirst = dayOrNull(year(m.group(4)), number(m, 1), number(m, 3));
      return dayFirst == null && monthFirst == null
          ? null
          : new Reading(dayFirst, monthFirst, true, time, offset);
    }
    LocalDate day = day(text);
    LocalDate start = day != null ? day : longerPeriod(text);
    return start == null ? null : new Reading(start, start, day != null, time, offset);
  }

  private static @Nullable LocalDate day(String text) {
    for (Pattern pattern : List.of(ISO, COMPACT)) {
      Matcher m = pattern.matcher(text);
      if (m.matches()) {
        return LocalDate.of(number(m, 1), number(m, 2), number(m, 3));
      }
    }
    for (Pattern pattern : List.of(DAY_MONTH, MONTH_DAY)) {
      Matcher m = pattern.matcher(text);
      int monthGroup = pattern.equals(DAY_MONTH) ? 2 : 1;
      if (m.matches() && MONTHS.containsKey(m.group(monthGroup))) {
        return LocalDate.of(
            year(m.group(3)), MONTHS.get(m.group(monthGroup)), number(m, 3 - monthGroup));
      }
    }
    return null;
  }

  private static @Nullable LocalDate longerPeriod(String text) {
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches() && !text.matches("\\d+")) {
      return start(number(m, 1), m.group(2), m.group(3));
    }
    m = YEAR_LAST.matcher(text);
    if (m.matches()) {
      return start(number(m, 3), m.group(1), m.group(2));
    }
    m = SHORT_MONTH.matcher(text);
    return m.matches() ? start(year(m.group(2)), m.group(1), "") : null;
  }

  private static @Nullable LocalDate start(int year, String word, String digits) {
    if (digits.isEmpty()) {
      return MONTHS.containsKey(word) ? LocalDate.of(year, MONTHS.get(word), 1) : null;
    }
    int number = Integer.parseInt(digits);
    if (MONTHS.containsKey(word)) {
      return LocalDate.of(year, MONTHS.get(word), number);
    }
    if (WEEK.contains(word)) {
      return LocalDate.of(year, 1, 4)
          .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, number)
          .with(DayOfWeek.MONDAY);
    }
    return switch (word) {
      case "", "m" -> LocalDate.of(year, number, 1);
      case "q" -> LocalDate.of(year, 3 * number - 2, 1);
      default -> null;
    };
  }

  private static @Nullable LocalDate dayOrNull(int year, int month, int day) {
    return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? LocalDate.of(year, month, day)
        : null;
  }

  private static int year(String digits) {
    return Integer.parseInt(digits) + (digits.length() == 2 ? 2000 : 0);
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
