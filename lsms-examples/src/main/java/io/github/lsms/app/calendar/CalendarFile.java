package io.github.lsms.app.calendar;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Summary;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.timetable.WorkCalendar;
import io.github.lsms.timetable.WorkingPeriods;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Gives a plant the working periods of a calendar table, and says what that leaves out. */
public final class CalendarFile {
  private final ShiftTable table;
  private final WorkCalendar calendar;
  private final WorkingPeriods periods;
  private final String place;

  public CalendarFile(
      Path path,
      List<String> where,
      Instance plant,
      List<Slot> slots,
      Horizon horizon,
      TableFormat format,
      Consumer<String> warn) {
    table =
        ShiftTable.read(
            path, plant.machines().stream().map(Machine::name).toList(), where, format, warn);
    calendar = table.calendar();
    place = path.toString();
    try {
      periods =
          calendar.periods(
              slots.stream().map(slot -> horizon.notBefore(slot.start())).toList(),
              slots.stream().map(slot -> horizon.notAfter(slot.end())).toList());
    } catch (IllegalArgumentException disorder) {
      throw new BadInputException("--calendar", String.valueOf(disorder.getMessage()));
    }
  }

  public WorkingPeriods periods() {
    return periods;
  }

  /**
   * The plant with its machines' open minutes for their capacity. Says in one line what was read.
   */
  public Instance applyTo(Instance plant, Consumer<String> warn, Consumer<String> say) {
    List<Machine> timed = plant.machines().stream().filter(calendar::covers).toList();
    List<Machine> others =
        plant.machines().stream().filter(machine -> !calendar.covers(machine)).toList();
    for (Machine machine : others) {
      if (timed.isEmpty() || table.hasDates(machine) || plant.capacity(machine).isZero()) {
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
    warnOfGaps(timed, warn);
    DoubleSummaryStatistics totals =
        timed.stream().map(periods::capacity).mapToDouble(Summary::sum).summaryStatistics();
    List<String> labels = plant.periodLabels();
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
            + labels.get(0)
            + " to "
            + labels.get(labels.size() - 1)
            + table.closedRows());
    return periods.applyTo(plant);
  }

  private void warnOfGaps(List<Machine> timed, Consumer<String> warn) {
    List<Integer> afterGap =
        IntStream.rangeClosed(2, periods.count())
            .filter(t -> periods.start(t).isAfter(periods.end(t - 1)))
            .boxed()
            .toList();
    if (afterGap.isEmpty()) {
      return;
    }
    WorkingPeriods gaps =
        calendar.periods(
            afterGap.stream().map(t -> periods.end(t - 1)).toList(),
            afterGap.stream().map(periods::start).toList());
    double between = timed.stream().map(gaps::capacity).mapToDouble(Summary::sum).max().orElse(0);
    if (between > 0) {
      warn.accept(
          place
              + ": up to "
              + Figures.quantity(between)
              + " open minutes of a machine fall between the periods, and are not planned; --bucket day or week leaves no day out");
    }
  }
}
