package io.github.lsms.app.calendar;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plant's dated periods, and the time that each machine is open in them. */
public final class Timetable {
  private final Shifts shifts;
  private final List<Slot> slots;
  private final Horizon horizon;
  private final @Nullable ZoneId zone;
  private final String place;

  public Timetable(
      Path calendar,
      Instance plant,
      List<Slot> slots,
      Horizon horizon,
      TableFormat format,
      Consumer<String> warn) {
    shifts =
        ShiftTable.read(
            calendar, plant.machines().stream().map(Machine::name).toList(), format, warn);
    this.slots = slots;
    this.horizon = horizon;
    zone = format.zone();
    place = calendar.toString();
  }

  /**
   * When some pieces of work start and end, if a machine does one after the other from the start of
   * a period. What its shifts cannot hold is overtime, and follows the last. Empty for a machine
   * that the calendar leaves alone.
   *
   * @param period from 1
   */
  public List<Shifts.Span> schedule(Machine machine, int period, double[] minutes) {
    if (!shifts.covers(machine.name())) {
      return List.of();
    }
    Slot slot = slots.get(period - 1);
    List<Shifts.Span> open = shifts.open(machine.name(), slot, horizon);
    List<Shifts.Span> pieces = new ArrayList<>();
    double used = 0;
    for (double length : minutes) {
      LocalDateTime start = after(open, slot, used, true);
      used += length;
      pieces.add(
          new Shifts.Span(start, Collections.max(List.of(start, after(open, slot, used, false)))));
    }
    return pieces;
  }

  /**
   * The time after so many open minutes, to the minute. At the end of a shift, a start waits for
   * the next.
   */
  private LocalDateTime after(List<Shifts.Span> open, Slot slot, double minutes, boolean starts) {
    ZoneId clock = clockOf(slot);
    LocalDateTime from = horizon.notBefore(slot.start());
    long left = Math.round(minutes);
    for (int k = 0; k < open.size(); k++) {
      from = open.get(k).start();
      long length = Math.round(minutes(open.get(k), clock));
      if (k == open.size() - 1 || left < length || (left == length && !starts)) {
        break;
      }
      left -= length;
    }
    return from.atZone(clock).plusMinutes(left).toLocalDateTime();
  }

  /**
   * A night shift is an hour longer or shorter when the clocks change. An hour that repeats is two
   * periods.
   */
  private ZoneId clockOf(Slot slot) {
    return zone == null || Duration.between(slot.start(), slot.end()).toHours() <= 1
        ? ZoneOffset.UTC
        : zone;
  }

  private static double minutes(Shifts.Span span, ZoneId clock) {
    return Math.max(
        0,
        Duration.between(span.start().atZone(clock), span.end().atZone(clock)).toSeconds() / 60.0);
  }

  private double minutes(Machine machine, Slot slot) {
    return shifts.open(machine.name(), slot, horizon).stream()
        .mapToDouble(span -> minutes(span, clockOf(slot)))
        .sum();
  }

  private Slot gapBefore(int place) {
    LocalDateTime start = slots.get(place - 1).end();
    LocalDateTime end = slots.get(place).start();
    return new Slot("", start, end, false);
  }

  /**
   * The plant with its machines' open minutes for their capacity. Says in one line what was read.
   */
  public Instance applyTo(Instance plant, Consumer<String> warn, Consumer<String> say) {
    Map<Boolean, List<Machine>> covered =
        plant.machines().stream()
            .collect(Collectors.partitioningBy(machine -> shifts.covers(machine.name())));
    List<Machine> timed = covered.getOrDefault(true, List.of());
    List<Machine> others = covered.getOrDefault(false, List.of());
    for (Machine machine : others) {
      if (timed.isEmpty() || shifts.hasDates(machine.name()) || plant.capacity(machine).isZero()) {
        throw new BadInputException(
            place,
            "has no shift for "
                + Spelling.quote(machine.name())
                + "; a calendar needs the usual week too, in a row such as Mon-Fri,06:00,22:00");
      }
    }
    if (!others.isEmpty()) {
      warn.accept(
          place
              + ": has no row for "
              + Spelling.list(others.stream().map(Machine::name).toList())
              + ", so the plant's own capacity stays there");
    }
    Instance.Builder builder = plant.toBuilder();
    DoubleSummaryStatistics totals = new DoubleSummaryStatistics();
    double between = 0;
    for (Machine machine : timed) {
      double[] minutes = slots.stream().mapToDouble(slot -> minutes(machine, slot)).toArray();
      builder.replace(machine.toBuilder().capacity(Series.of(minutes)).build());
      totals.accept(Arrays.stream(minutes).sum());
      between =
          Math.max(
              between,
              IntStream.range(1, slots.size())
                  .filter(t -> slots.get(t).start().isAfter(slots.get(t - 1).end()))
                  .mapToDouble(t -> minutes(machine, gapBefore(t)))
                  .sum());
    }
    if (between > 0) {
      warn.accept(
          place
              + ": up to "
              + Figures.quantity(between)
              + " open minutes of a machine fall between the periods, and are not planned; --bucket day or week leaves no day out");
    }
    say.accept(
        "Read "
            + place
            + " as the shifts of "
            + Figures.count(timed.size(), "machine")
            + "; "
            + (totals.getMin() < totals.getMax()
                ? Figures.quantity(totals.getMin() / 60) + " to "
                : "")
            + Figures.quantity(totals.getMax() / 60)
            + " open hours each from "
            + slots.get(0).label()
            + " to "
            + slots.get(slots.size() - 1).label());
    return builder.build();
  }
}
