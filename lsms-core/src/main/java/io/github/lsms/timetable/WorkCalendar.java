package io.github.lsms.timetable;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Machine;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plant's shifts and holidays, in local time. They give {@linkplain WorkingPeriods dated
 * periods}, each machine's capacity in those, and the dates of a {@link Timetable}.
 *
 * <p>What is said of one machine comes before what is said of the plant, and a date comes before
 * its weekday. Time that two shifts share counts once. Immutable and thread-safe.
 */
public final class WorkCalendar {
  /** Stands for the plant where a machine's name does. */
  private static final String PLANT = "";

  /** From the midnight that starts its day; the end may lie in the next day. */
  record Shift(Duration from, Duration to) {}

  /** A stretch of local time. */
  record Span(LocalDateTime start, LocalDateTime end) {}

  /** By machine, and then by weekday or by date. An empty list closes the day. */
  private final Map<String, Map<Object, List<Shift>>> shifts = new HashMap<>();

  private final ZoneId zone;

  private WorkCalendar(Builder builder) {
    builder.shifts.forEach(
        (machine, days) ->
            shifts.put(
                machine,
                days.entrySet().stream()
                    .collect(
                        Collectors.toMap(
                            Map.Entry::getKey,
                            day ->
                                day.getValue().stream()
                                    .sorted(Comparator.comparing(Shift::from))
                                    .toList()))));
    zone = builder.zone;
  }

  /** {@return a builder of a calendar in which nothing is open} */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * {@return periods of equal length, one after another} Each is labelled with its start.
   *
   * @param first the start of the first
   * @param length hours, days, weeks or months
   * @param count how many
   * @throws IllegalArgumentException for any other length, or a count below 1
   */
  public WorkingPeriods periods(LocalDateTime first, ChronoUnit length, int count) {
    if (!List.of(ChronoUnit.HOURS, ChronoUnit.DAYS, ChronoUnit.WEEKS, ChronoUnit.MONTHS)
        .contains(length)) {
      throw new IllegalArgumentException("periods are hours, days, weeks or months, not " + length);
    }
    List<LocalDateTime> starts =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    length == ChronoUnit.HOURS
                        ? first.atZone(zone).plusHours(k).toLocalDateTime()
                        : first.plus(k, length))
            .toList();
    return periods(starts, starts.stream().map(start -> start.plus(1, length)).toList());
  }

  /**
   * {@return periods with the given starts and ends} They may leave gaps. A period of whole days
   * has the shifts that start in it, and any other has what falls into it. The hour that repeats
   * when the clocks go back may be given twice.
   *
   * @param starts in order
   * @param ends the first moment after each period
   * @throws IllegalArgumentException if there is no period, or one does not follow the one before
   */
  public WorkingPeriods periods(List<LocalDateTime> starts, List<LocalDateTime> ends) {
    return new WorkingPeriods(this, starts, ends);
  }

  /**
   * {@return whether it gives a machine a weekday, or opens it on a date} Any other machine keeps
   * its own capacity.
   *
   * @param machine the machine
   */
  public boolean covers(Machine machine) {
    return Stream.of(machine.name(), PLANT)
        .flatMap(name -> daysOf(name).entrySet().stream())
        .anyMatch(day -> day.getKey() instanceof DayOfWeek || !day.getValue().isEmpty());
  }

  ZoneId zone() {
    return zone;
  }

  private Map<Object, List<Shift>> daysOf(String machine) {
    return shifts.getOrDefault(machine, Map.of());
  }

  /** Machines with equal keys have the same shifts. */
  String keyOf(Machine machine) {
    return shifts.containsKey(machine.name()) ? machine.name() : PLANT;
  }

  private List<Shift> on(String machine, LocalDate day) {
    Map<Object, List<Shift>> own = daysOf(machine);
    List<Shift> dated = own.getOrDefault(day, daysOf(PLANT).get(day));
    return dated != null
        ? dated
        : (own.keySet().stream().anyMatch(DayOfWeek.class::isInstance) ? own : daysOf(PLANT))
            .getOrDefault(day.getDayOfWeek(), List.of());
  }

  /** Whether any shift starts on a day. */
  boolean isWorkingDay(LocalDate day) {
    return shifts.keySet().stream().anyMatch(machine -> !on(machine, day).isEmpty());
  }

  /**
   * A machine's open time between two moments, in order, with or without the shifts that start
   * before the first day. A shift that lasts beyond the end is cut there, unless the stretch is one
   * of whole days.
   */
  List<Span> open(String machine, LocalDateTime first, LocalDateTime last, boolean wholeDays) {
    List<Span> spans = new ArrayList<>();
    LocalDateTime reached = first;
    for (LocalDateTime day = first.toLocalDate().minusDays(1).atStartOfDay();
        day.isBefore(last);
        day = day.plusDays(1)) {
      for (Shift shift : on(machine, day.toLocalDate())) {
        LocalDateTime start = Collections.max(List.of(reached, day.plus(shift.from)));
        LocalDateTime end =
            wholeDays ? day.plus(shift.to) : Collections.min(List.of(last, day.plus(shift.to)));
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

  /**
   * Builds a calendar. Each method adds to the plant's days, or after {@link #machine} to that
   * machine's. Not thread-safe.
   */
  public static final class Builder {
    private final Map<String, Map<Object, List<Shift>>> shifts = new HashMap<>();
    private String machine = PLANT;
    private ZoneId zone = ZoneOffset.UTC;

    private Builder() {}

    /**
     * Sets the plant's time zone, so that a night shift is an hour longer or shorter when the
     * clocks change. By default they never do.
     *
     * @param zone the zone
     * @return this builder
     */
    public Builder zone(ZoneId zone) {
      this.zone = requireNonNull(zone, "zone");
      return this;
    }

    /**
     * Lets the calls that follow speak of one machine. A machine with any weekday of its own takes
     * none from the plant.
     *
     * @param name the machine's name, or null for the whole plant again
     * @return this builder
     */
    public Builder machine(@Nullable String name) {
      machine = name == null ? PLANT : name;
      return this;
    }

    /**
     * Adds a weekly shift.
     *
     * @param days the weekdays on which it starts
     * @param from its start
     * @param to its end, which lies in the next day unless it is after the start
     * @return this builder
     */
    public Builder shift(Set<DayOfWeek> days, LocalTime from, LocalTime to) {
      days.forEach(day -> add(day, from, to));
      return this;
    }

    /**
     * Adds a shift on one date, which then has none of its weekday's.
     *
     * @param date the date on which it starts
     * @param from its start
     * @param to its end, which lies in the next day unless it is after the start
     * @return this builder
     */
    public Builder shift(LocalDate date, LocalTime from, LocalTime to) {
      add(date, from, to);
      return this;
    }

    /**
     * Says that a weekday has no shifts but those that are added.
     *
     * @param day the weekday
     * @return this builder
     */
    public Builder closed(DayOfWeek day) {
      shiftsOn(day);
      return this;
    }

    /**
     * Makes a date a holiday, which has no shifts but those that are added for that date.
     *
     * @param date the date
     * @return this builder
     */
    public Builder closed(LocalDate date) {
      shiftsOn(date);
      return this;
    }

    private List<Shift> shiftsOn(Object day) {
      return shifts
          .computeIfAbsent(machine, absent -> new HashMap<>())
          .computeIfAbsent(requireNonNull(day, "day"), absent -> new ArrayList<>());
    }

    private void add(Object day, LocalTime from, LocalTime to) {
      shiftsOn(day)
          .add(
              new Shift(
                  Duration.ofNanos(from.toNanoOfDay()),
                  Duration.ofNanos(to.toNanoOfDay()).plusDays(to.isAfter(from) ? 0 : 1)));
    }

    /** {@return the calendar} */
    public WorkCalendar build() {
      return new WorkCalendar(this);
    }
  }
}
