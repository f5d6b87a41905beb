package io.github.lsms.app.calendar;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * When each machine is open. A machine's own rows come before the plant's, and a date's before its
 * weekday's.
 */
public final class Shifts {
  /** Stands for the plant where a machine's name does. */
  static final String PLANT = "";

  /** From the midnight that starts its day; the end may lie in the next day. */
  record Shift(Duration from, Duration to) {}

  /** A stretch of local time. */
  public record Span(LocalDateTime start, LocalDateTime end) {}

  private final Map<String, Map<DayOfWeek, List<Shift>>> weekdays = new HashMap<>();
  private final Map<String, Map<LocalDate, List<Shift>>> dates = new HashMap<>();

  Shifts() {}

  /** The shifts of a weekday, to add to. An empty list closes it. */
  List<Shift> of(String machine, DayOfWeek day) {
    return weekdays
        .computeIfAbsent(machine, name -> new EnumMap<>(DayOfWeek.class))
        .computeIfAbsent(day, absent -> new ArrayList<>());
  }

  List<Shift> of(String machine, LocalDate day) {
    return dates
        .computeIfAbsent(machine, name -> new HashMap<>())
        .computeIfAbsent(day, absent -> new ArrayList<>());
  }

  /** Whether any row gives a machine a weekday, or opens it on a date. */
  public boolean covers(String machine) {
    return Stream.of(machine, PLANT)
        .anyMatch(
            name ->
                weekdays.containsKey(name)
                    || dates.getOrDefault(name, Map.of()).values().stream()
                        .anyMatch(shifts -> !shifts.isEmpty()));
  }

  /** Whether any row for a date, be it only a holiday, applies to a machine. */
  boolean hasDates(String machine) {
    return dates.containsKey(machine) || dates.containsKey(PLANT);
  }

  private List<Shift> on(String machine, LocalDate day) {
    return Stream.of(machine, PLANT)
        .flatMap(name -> Stream.ofNullable(dates.getOrDefault(name, Map.of()).get(day)))
        .findFirst()
        .orElseGet(
            () ->
                weekdays
                    .getOrDefault(machine, weekdays.getOrDefault(PLANT, Map.of()))
                    .getOrDefault(day.getDayOfWeek(), List.of()));
  }

  /**
   * A machine's open time in a period, within the horizon and in order. A period of whole days has
   * the shifts that start in it, and a shorter one what falls into it. Time that two shifts share
   * counts once.
   */
  public List<Span> open(String machine, Slot slot, Horizon horizon) {
    boolean wholeDays = isMidnight(slot.start()) && isMidnight(slot.end());
    LocalDateTime first = horizon.notBefore(slot.start());
    LocalDateTime last =
        horizon.to() != null && horizon.to().isBefore(slot.end()) ? horizon.to() : slot.end();
    LocalDateTime stop = wholeDays && isMidnight(last) ? LocalDateTime.MAX : last;
    List<Span> spans = new ArrayList<>();
    LocalDateTime reached = first;
    for (LocalDateTime day = first.toLocalDate().minusDays(1).atStartOfDay();
        day.isBefore(last);
        day = day.plusDays(1)) {
      for (Shift shift :
          on(machine, day.toLocalDate()).stream()
              .sorted(Comparator.comparing(Shift::from))
              .toList()) {
        LocalDateTime start = Collections.max(List.of(reached, day.plus(shift.from())));
        LocalDateTime end = Collections.min(List.of(stop, day.plus(shift.to())));
        if (end.isAfter(start)) {
          reached = end;
          if (!wholeDays || day.plusDays(1).isAfter(first)) {
            spans.add(new Span(start, end));
          }
        }
      }
    }
    return spans;
  }

  private static boolean isMidnight(LocalDateTime time) {
    return time.toLocalTime().equals(LocalTime.MIDNIGHT);
  }
}
