package io.github.lsms.timetable;

import io.github.lsms.internal.scheduling.OpenHours;
import io.github.lsms.internal.scheduling.OpenHours.Window;
import io.github.lsms.internal.scheduling.ShopTime;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.timetable.WorkCalendar.Span;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The periods of a horizon with their dates, and the time that each machine is open in them. They
 * come from a {@link WorkCalendar}. Periods count from 1. Immutable and thread-safe.
 */
public final class WorkingPeriods {
  /** After so many days beyond the horizon, all machines count as always open. */
  private static final int DAYS_BEYOND = 370;

  private static final Duration HOUR = Duration.ofHours(1);

  private final WorkCalendar calendar;
  private final List<Span> periods;

  /** In minutes from the start of the first. */
  private final List<Window> times = new ArrayList<>();

  private final ZonedDateTime origin;
  private final Map<String, List<List<Window>>> shifts = new ConcurrentHashMap<>();

  WorkingPeriods(WorkCalendar calendar, List<LocalDateTime> starts, List<LocalDateTime> ends) {
    if (starts.isEmpty() || starts.size() != ends.size()) {
      throw new IllegalArgumentException(
          "there are "
              + starts.size()
              + " starts and "
              + ends.size()
              + " ends, but each of at least one period needs both");
    }
    this.calendar = calendar;
    periods =
        IntStream.range(0, starts.size())
            .mapToObj(k -> new Span(starts.get(k), ends.get(k)))
            .toList();
    origin = starts.get(0).atZone(calendar.zone());
    for (Span period : periods) {
      boolean repeats =
          !times.isEmpty()
              && isShort(period)
              && !period.start().isAfter(periods.get(times.size() - 1).start());
      ZonedDateTime start =
          repeats
              ? period.start().atZone(calendar.zone()).withLaterOffsetAtOverlap()
              : period.start().atZone(calendar.zone());
      double last = times.isEmpty() ? 0 : times.get(times.size() - 1).to();
      double from =
          isShort(period) ? Math.max(last, minutes(origin, start)) : minutes(origin, start);
      if (!period.end().isAfter(period.start()) || from < last) {
        throw new IllegalArgumentException(
            "the period from "
                + period.start()
                + " to "
                + period.end()
                + " does not follow the one before");
      }
      times.add(
          new Window(
              from,
              isShort(period)
                  ? from + minutes(period.start(), period.end())
                  : timeOf(period.end())));
    }
  }

  /**
   * Such a period is never longer or shorter when the clocks change: an hour that repeats is two
   * periods.
   */
  private static boolean isShort(Span period) {
    return Duration.between(period.start(), period.end()).compareTo(HOUR) <= 0;
  }

  private static double minutes(Temporal from, Temporal to) {
    return Duration.between(from, to).toSeconds() / 60.0;
  }

  private double timeOf(LocalDateTime moment) {
    return minutes(origin, moment.atZone(calendar.zone()));
  }

  LocalDateTime dateOf(double minute) {
    return origin.plusSeconds(Math.round(60 * minute)).toLocalDateTime();
  }

  /** {@return how many there are} */
  public int count() {
    return periods.size();
  }

  /**
   * {@return when a period starts}
   *
   * @param period the period
   */
  public LocalDateTime start(int period) {
    return periods.get(period - 1).start();
  }

  /**
   * {@return the first moment after a period}
   *
   * @param period the period
   */
  public LocalDateTime end(int period) {
    return periods.get(period - 1).end();
  }

  /**
   * {@return a label for each period: the date of its start, with the time unless all start at
   * midnight}
   */
  public List<String> labels() {
    boolean hasTimes = periods.stream().anyMatch(period -> !isMidnight(period.start()));
    Set<LocalDateTime> seen = new HashSet<>();
    return periods.stream()
        .map(Span::start)
        .map(
            start ->
                start.toLocalDate()
                    + (hasTimes ? " " + start.toLocalTime() : "")
                    + (seen.add(start) ? "" : " (2)"))
        .toList();
  }

  private static boolean isMidnight(LocalDateTime time) {
    return time.toLocalTime().equals(LocalTime.MIDNIGHT);
  }

  /**
   * {@return the day on which to place a period's purchases, and by which to expect those that
   * arrive in it} That is its first day on which a shift starts. If it has none, it is the last
   * such day before it, unless that lies before the horizon.
   *
   * @param period the period
   */
  public LocalDate workingDay(int period) {
    LocalDate first = start(period).toLocalDate();
    return Stream.of(
            first.datesUntil(end(period).minusNanos(1).toLocalDate().plusDays(1)),
            Stream.iterate(
                first, day -> !day.isBefore(origin.toLocalDate()), day -> day.minusDays(1)),
            first.datesUntil(first.plusDays(DAYS_BEYOND)))
        .flatMap(days -> days)
        .filter(calendar::isWorkingDay)
        .findFirst()
        .orElse(first);
  }

  /**
   * {@return the minutes of a machine's shifts in each period}
   *
   * @param machine the machine
   */
  public Series capacity(Machine machine) {
    List<List<Window>> own = shiftsOf(machine);
    return Series.tabulate(count(), t -> length(own.get(t - 1)));
  }

  private static double length(List<Window> windows) {
    return windows.stream().mapToDouble(window -> window.to() - window.from()).sum();
  }

  /**
   * {@return a plant in which each machine that the calendar covers has its shifts for its
   * capacity} Its {@code maxOvertime} is cut to the time that those leave free.
   *
   * @param plant a plant with as many periods
   * @throws IllegalArgumentException if it has another number
   */
  public Instance applyTo(Instance plant) {
    requireCount(plant);
    return plant.toBuilder()
        .periods(plant.periodLabels())
        .machines(
            plant.machines().stream()
                .map(machine -> calendar.covers(machine) ? withShifts(machine) : machine)
                .toList())
        .build();
  }

  private Machine withShifts(Machine machine) {
    Series most = machine.maxOvertime();
    Series free =
        most.isZero()
            ? most
            : Series.tabulate(
                count(), t -> length(FreeTime.in(timeFor(machine, t), shiftsOf(machine), t)));
    boolean fits = IntStream.rangeClosed(1, count()).allMatch(t -> most.at(t) <= free.at(t));
    return machine.toBuilder()
        .capacity(capacity(machine))
        .maxOvertime(fits ? most : Series.tabulate(count(), t -> Math.min(most.at(t), free.at(t))))
        .build();
  }

  /** A period's time, less the end of a night shift that began before the horizon. */
  private Window timeFor(Machine machine, int period) {
    Window all = times.get(period - 1);
    return period > 1 || !hasWholeDays(1)
        ? all
        : new Window(
            calendar.open(calendar.keyOf(machine), start(1).minusDays(1), start(1), true).stream()
                .filter(shift -> shift.start().toLocalDate().isBefore(start(1).toLocalDate()))
                .mapToDouble(shift -> Math.min(all.to(), timeOf(shift.end())))
                .reduce(0, Math::max),
            all.to());
  }

  private void requireCount(Instance plant) {
    if (plant.periods() != count()) {
      throw new IllegalArgumentException(
          "the plant has " + plant.periods() + " periods, but the calendar gives " + count());
    }
  }

  /** By period, and then those after the horizon. */
  private List<List<Window>> shiftsOf(Machine machine) {
    return shifts.computeIfAbsent(calendar.keyOf(machine), this::shiftsOf);
  }

  private List<List<Window>> shiftsOf(String machine) {
    List<List<Window>> all = new ArrayList<>();
    double reached = 0;
    LocalDateTime last = end(count());
    for (int t = 1; t <= count() + 1; t++) {
      Span period = t <= count() ? periods.get(t - 1) : new Span(last, last.plusDays(DAYS_BEYOND));
      boolean wholeDays = t <= count() && hasWholeDays(t);
      List<Window> own = new ArrayList<>();
      for (Span shift : calendar.open(machine, period.start(), period.end(), wholeDays)) {
        double base = isShort(period) ? times.get(t - 1).from() : 0;
        ToDoubleFunction<LocalDateTime> time =
            moment -> isShort(period) ? base + minutes(period.start(), moment) : timeOf(moment);
        double from = Math.max(reached, time.applyAsDouble(shift.start()));
        reached = Math.max(from, time.applyAsDouble(shift.end()));
        own.add(new Window(from, reached));
      }
      all.add(own);
    }
    return all;
  }

  /**
   * A first period that starts within a day counts as whole, if those that follow are. It has the
   * rest of a shift that is under way.
   */
  private boolean hasWholeDays(int period) {
    return isMidnight(end(period))
        && (isMidnight(start(period))
            || (period == 1 && !isShort(periods.get(0)) && (count() == 1 || isMidnight(end(2)))));
  }

  /**
   * The periods and each machine's hours in a plan: its shifts and its overtime while it is on,
   * less its starts.
   */
  ShopTime shopTime(Plan plan) {
    requireCount(plan.instance());
    double[] ends = times.stream().mapToDouble(Window::to).toArray();
    List<OpenHours> hours = new ArrayList<>();
    for (Machine machine : plan.instance().machines()) {
      List<List<Window>> usual =
          calendar.covers(machine)
              ? shiftsOf(machine)
              : ownCapacity(plan.instance().capacity(machine));
      List<List<Window>> windows = new ArrayList<>();
      for (int t = 1; t <= count(); t++) {
        List<Window> own =
            plan.on(machine).at(t) == 0
                ? List.of()
                : FreeTime.withOvertime(
                    timeFor(machine, t), usual, t, plan.overtime(machine).at(t));
        windows.add(FreeTime.after(own, plan.starts(machine).at(t) * machine.startTime()));
        ends[t - 1] = Math.max(ends[t - 1], own.isEmpty() ? 0 : own.get(own.size() - 1).to());
      }
      List<Window> beyond = new ArrayList<>(usual.get(count()));
      beyond.add(
          new Window(
              Math.max(
                  ends[count() - 1], beyond.isEmpty() ? 0 : beyond.get(beyond.size() - 1).to()),
              Double.POSITIVE_INFINITY));
      windows.add(beyond);
      hours.add(new OpenHours(windows));
    }
    return new ShopTime(
        IntStream.range(0, count())
            .mapToObj(k -> new Window(times.get(k).from(), ends[k]))
            .toList(),
        hours);
  }

  /** A machine that the calendar does not cover works from the start of each period. */
  private List<List<Window>> ownCapacity(Series minutes) {
    List<List<Window>> all = new ArrayList<>();
    double reached = 0;
    for (int t = 1; t <= count(); t++) {
      double from = Math.max(reached, times.get(t - 1).from());
      reached = from + minutes.at(t);
      all.add(List.of(new Window(from, reached)));
    }
    all.add(List.of());
    return all;
  }

  @Override
  public String toString() {
    return count() + " periods from " + start(1) + " to " + end(count());
  }
}
