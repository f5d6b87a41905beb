package io.github.lsms.app.calendar;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How dated demand is to become periods.
 *
 * @param bucket the periods' length; null keeps the table's own
 * @param from where the horizon starts; null starts it with the demand
 * @param to the first moment after it; null ends it with the demand
 * @param occurrences how often an hour of the clock occurs
 */
public record Horizon(
    @Nullable Bucket bucket,
    @Nullable LocalDateTime from,
    @Nullable LocalDateTime to,
    ToIntFunction<LocalDateTime> occurrences) {
  public static final Horizon AS_IT_IS = new Horizon(null, null, null, hour -> 1);

  /** So many empty periods in a row, if they are also most of the horizon, suggest a stray date. */
  private static final int LONG_WAIT = 50;

  /**
   * When a period cell's demand is due, and the start of the day or time that it names.
   *
   * @param repeat whether that is in the second run of an hour
   */
  record Due(Cell cell, LocalDateTime start, LocalDateTime due, boolean repeat) {}

  public boolean isAsItIs() {
    return bucket == null && from == null && to == null;
  }

  boolean isAfterTheEnd(LocalDateTime time) {
    return to != null && !time.isBefore(to);
  }

  /** The first moment from some time on that is not before the horizon. */
  LocalDateTime notBefore(LocalDateTime time) {
    return from != null && from.isAfter(time) ? from : time;
  }

  /** The last moment up to some time that is not after the horizon. */
  LocalDateTime notAfter(LocalDateTime time) {
    return to != null && to.isBefore(time) ? to : time;
  }

  /** Whether a period begins before the horizon does, or ends after it. */
  public boolean cutsShort(Slot slot) {
    return (from != null && from.isAfter(slot.start())) || (to != null && to.isBefore(slot.end()));
  }

  /** Every bucket from the first to the last. */
  Periods grouped(Bucket length, Grid grid, List<Due> cells, Consumer<String> warn) {
    LocalDateTime first =
        from != null
            ? from
            : length.startOf(
                cells.stream().map(Due::start).min(Comparator.naturalOrder()).orElseThrow());
    if (isAfterTheEnd(first)) {
      throw new BadInputException(
          grid.place(),
          "has nothing that is due by --to; its first period starts on " + first.toLocalDate());
    }
    LocalDateTime last =
        to != null
            ? to.minusNanos(1)
            : cells.stream().map(Due::due).max(Comparator.naturalOrder()).orElseThrow();
    List<Slot> slots = Slot.between(length, first, last, occurrences);
    Periods periods =
        place(
            slots.stream().map(Slot::label).toList(),
            slots.stream().map(Slot::start).toList(),
            k -> (int) length.between(slots.get(0).start(), cells.get(k).due()),
            grid,
            cells,
            warn);
    if (to == null && length != Bucket.HOUR) {
      warnOfFarDates(periods, grid, cells, warn);
    }
    return periods;
  }

  private static void warnOfFarDates(
      Periods periods, Grid grid, List<Due> cells, Consumer<String> warn) {
    List<Integer> used = periods.places().stream().distinct().sorted().toList();
    IntStream.range(1, used.size())
        .filter(
            k -> used.get(k) - used.get(k - 1) > Math.max(LONG_WAIT, periods.labels().size() / 2))
        .mapToObj(k -> cells.get(periods.places().indexOf(used.get(k))).cell())
        .forEach(
            cell ->
                warn.accept(
                    grid.place(cell)
                        + ": "
                        + cell.quoted()
                        + " lies far after the dates before it, which makes "
                        + periods.labels().size()
                        + " periods; --from and --to set the horizon"));
  }

  /** The table's own periods, less those that start outside the horizon. */
  Periods cut(Periods own, Grid grid, List<Due> cells, Consumer<String> warn) {
    NavigableMap<Integer, LocalDateTime> starts = new TreeMap<>();
    for (int k = 0; k < cells.size(); k++) {
      starts.merge(
          own.places().get(k),
          cells.get(k).start(),
          (one, other) -> one.isBefore(other) ? one : other);
    }
    starts
        .values()
        .removeIf(start -> (from != null && from.isAfter(start)) || isAfterTheEnd(start));
    if (starts.isEmpty()) {
      throw new BadInputException(
          grid.place(),
          "has no period within --from and --to; add --bucket to plan what was due earlier");
    }
    return place(
        own.labels().subList(starts.firstKey(), starts.lastKey() + 1),
        List.copyOf(starts.values()),
        k -> own.places().get(k) - starts.firstKey(),
        grid,
        cells,
        warn);
  }

  /** The function says how many periods after the first one a cell is due. */
  private Periods place(
      List<String> labels,
      List<LocalDateTime> starts,
      IntUnaryOperator distance,
      Grid grid,
      List<Due> cells,
      Consumer<String> warn) {
    NavigableMap<LocalDateTime, Integer> places = new TreeMap<>();
    IntStream.range(0, starts.size()).forEach(t -> places.putIfAbsent(starts.get(t), t));
    LocalDateTime first = notBefore(starts.get(0));
    cells.stream()
        .filter(cell -> cell.due().isBefore(first))
        .map(Due::cell)
        .findFirst()
        .ifPresent(
            cell ->
                warn.accept(
                    grid.place(cell)
                        + ": "
                        + cell.quoted()
                        + " is before --from; all that was due earlier is due in the first period, "
                        + labels.get(0)));
    Map<Integer, Periods.Outside> outside = new HashMap<>();
    for (int k = 0; k < cells.size(); k++) {
      Due cell = cells.get(k);
      int periods = distance.applyAsInt(k);
      if (isAfterTheEnd(cell.start())) {
        outside.put(k, new Periods.Outside(cell.start(), Math.max(1, periods + 1 - labels.size())));
      } else if (periods < 0) {
        outside.put(k, new Periods.Outside(cell.start(), periods));
      }
    }
    return new Periods(
        labels,
        cells.stream()
            .map(
                cell ->
                    isAfterTheEnd(cell.start())
                        ? labels.size()
                        : Optional.ofNullable(places.floorEntry(cell.due()))
                            .map(
                                found ->
                                    cell.repeat()
                                        ? starts.lastIndexOf(found.getKey())
                                        : found.getValue())
                            .orElse(0))
            .toList(),
        outside);
  }

  /**
   * The period in which each cell's goods are there, counted from 1: 0 if they are overdue, and one
   * more than the last if they come later. What comes between two periods is there in the second.
   */
  public List<Integer> arrivals(PeriodCells table, List<Slot> slots) {
    NavigableMap<LocalDateTime, Integer> ends = new TreeMap<>();
    IntStream.range(0, slots.size()).forEach(t -> ends.putIfAbsent(slots.get(t).end(), t + 1));
    LocalDateTime first = from != null ? from : slots.get(0).start();
    return new DatedPeriods(table)
        .due(bucket).stream()
            .map(
                cell ->
                    cell.due().isBefore(first)
                        ? 0
                        : isAfterTheEnd(cell.start())
                            ? slots.size() + 1
                            : Optional.ofNullable(ends.higherEntry(cell.due()))
                                .map(Map.Entry::getValue)
                                .map(
                                    t ->
                                        cell.repeat() && t < slots.size() && slots.get(t).repeat()
                                            ? t + 1
                                            : t)
                                .orElse(slots.size() + 1))
            .toList();
  }
}
