package io.github.lsms.app.calendar;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.table.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts labels by their shape, so that W1 and W2 are of one kind, and Q1, FY26 and Price of three
 * others. That needs no word of the label's language but its months and weekdays, which the JDK
 * knows.
 */
public final class PeriodKinds {
  /** The kind of a label that is words alone. */
  public static final String WORDS = "";

  private static final String DAY = "<day>";
  private static final String MONTH = "<month>";
  private static final String WEEKDAY = "<weekday>";
  private static final String YEAR = "<year>";
  private static final Pattern PARTS = Pattern.compile("[\\p{L}\\p{M}]+|\\d+");
  private static final Set<String> IGNORED = Set.of("st", "nd", "rd", "th", "am", "pm");
  private static final List<String> MORE_LANGUAGES =
      List.of(
          "pl cs sk sl hr hu ro bg ru uk el sv da nb fi et lv lt id ms ca th ar he fa hi"
              .split(" "));

  private final Map<String, String> calendar = new HashMap<>();
  private final boolean hasYears;

  /**
   * The labels show whether "mar" is a month or a weekday, and whether 2026 is a year or a count.
   */
  public PeriodKinds(List<Cell> labels) {
    Set<String> words = new HashSet<>();
    labels.forEach(label -> words.addAll(parts(label)));
    hasYears = words.stream().noneMatch(word -> word.matches("18\\d\\d"));
    words.removeIf(word -> Character.isDigit(word.charAt(0)));
    List<String> months =
        words.stream().filter(word -> Dates.monthNamed(word).isPresent()).toList();
    List<String> weekdays =
        words.stream().filter(word -> Dates.weekdayNamed(word).isPresent()).toList();
    weekdays.forEach(word -> calendar.put(word, WEEKDAY));
    months.stream()
        .filter(word -> months.size() >= weekdays.size() || !weekdays.contains(word))
        .forEach(word -> calendar.put(word, MONTH));
    if (words.size() >= 3 && words.size() > calendar.size()) {
      learnLanguage(words);
    }
  }

  private void learnLanguage(Set<String> words) {
    long most = Math.max(2, calendar.size());
    for (String language : MORE_LANGUAGES) {
      for (boolean months : new boolean[] {true, false}) {
        Set<String> found = new HashSet<>(Dates.namesIn(language, months));
        found.retainAll(words);
        if (found.size() > most) {
          most = found.size();
          found.forEach(word -> calendar.put(word, months ? MONTH : WEEKDAY));
        }
      }
    }
  }

  private static List<String> parts(Cell label) {
    return PARTS.matcher(Names.fold(label.text())).results().map(MatchResult::group).toList();
  }

  public String of(Cell label) {
    Optional<Dates.Reading> date = Dates.parse(label.text());
    if (date.isPresent() && date.get().isDay()) {
      return DAY;
    }
    String shape =
        parts(label).stream()
            .filter(part -> !IGNORED.contains(part))
            .map(this::shapeOf)
            .collect(Collectors.joining(" "));
    return date.isPresent() && shape.contains(MONTH)
        ? MONTH + " " + YEAR
        : shape.contains("#") || shape.contains("<") ? shape : WORDS;
  }

  private String shapeOf(String part) {
    if (Character.isDigit(part.charAt(0))) {
      return hasYears && part.matches("(19|20)\\d\\d") ? YEAR : "#";
    }
    return calendar.getOrDefault(part, Words.WEEK.has(part) ? "w" : part);
  }

  /** Whether labels of a kind can hardly be anything but periods: W3 and May, but not Tax 1. */
  public static boolean isPlain(String kind) {
    return !kind.equals(WORDS)
        && Stream.of(kind.split(" "))
            .allMatch(part -> part.length() == 1 || part.startsWith("<") || Words.PERIOD.has(part));
  }

  /** The first label that is a total's, or of another kind than the first. */
  public static Optional<Cell> firstOdd(List<Cell> labels) {
    PeriodKinds kinds = new PeriodKinds(labels);
    return labels.stream()
        .filter(label -> Words.TOTAL.in(label) || !kinds.of(label).equals(kinds.of(labels.get(0))))
        .findFirst();
  }
}
