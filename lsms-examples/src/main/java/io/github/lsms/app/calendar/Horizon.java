package io.github.lsms.app.calendar;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How dated demand is to become periods.
 *
 * @param bucket the periods' length; null keeps the table's own
 * @param from where the horizon starts; null starts it with the demand
 * @param occurrences how often an hour of the clock occurs
 */
public record Horizon(
    @Nullable Bucket bucket,
    @Nullable LocalDateTime from,
    ToIntFunction<LocalDateTime> occurrences) {
  public static final Horizon AS_IT_IS = new Horizon(null, null, hour -> 1);

  /** When a period cell's demand is due, and the start of the day or time that it names. */
  record Due(Cell cell, LocalDateTime start, LocalDateTime due) {}

  public boolean isAsItIs() {
    return bucket == null && from == null;
  }

  /** Every bucket from the first to the last. */
  Periods grouped(Bucket length, Grid grid, List<Due> cells, Consumer<String> warn) {
    LocalDateTime first =
        from != null
            ? from
            : length.startOf(
                cells.stream().map(Due::start).min(Comparator.naturalOrder()).orElseThrow());
    LocalDateTime last = cells.stream().map(Due::due).max(Comparator.naturalOrder()).orElseThrow();
    List<Slot> slots = Slot.between(length, first, last, occurrences);
    return place(
        slots.stream().map(Slot::label).toList(),
        slots.stream().map(Slot::start).toList(),
        grid,
        cells,
        warn);
  }

  /** The table's own periods, less those that end before the start. */
  Periods cut(Periods own, Grid grid, List<Due> cells, Consumer<String> warn) {
    LocalDateTime first = requireNonNull(from);
    NavigableMap<Integer, LocalDateTime> starts = new TreeMap<>();
    for (int k = 0; k < cells.size(); k++) {
      starts.merge(
          own.places().get(k),
          cells.get(k).start(),
          (one, other) -> one.isBefore(other) ? one : other);
    }
    starts.values().removeIf(first::isAfter);
    if (starts.isEmpty()) {
      throw new BadInputException(
          grid.place(), "has no period from --from on; add --bucket to plan what was due earlier");
    }
    return place(
        own.labels().subList(starts.firstKey(), own.labels().size()),
        List.copyOf(starts.values()),
        grid,
        cells,
        warn);
  }

  private Periods place(
      List<String> labels,
      List<LocalDateTime> starts,
      Grid grid,
      List<Due> cells,
      Consumer<String> warn) {
    NavigableMap<LocalDateTime, Integer> places = new TreeMap<>();
    IntStream.range(0, starts.size()).forEach(t -> places.putIfAbsent(starts.get(t), t));
    LocalDateTime first = from != null && from.isAfter(starts.get(0)) ? from : starts.get(0);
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
    return new Periods(
        labels,
        cells.stream()
            .map(cell -> places.floorEntry(cell.due()))
            .map(place -> place == null ? 0 : place.getValue())
            .toList());
  }
}
