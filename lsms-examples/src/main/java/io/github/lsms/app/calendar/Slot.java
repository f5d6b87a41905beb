package io.github.lsms.app.calendar;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DateColumn;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.TableFormat;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A period as a stretch of local time.
 *
 * @param repeat whether it is the second run of an hour, on the day that the clocks go back
 */
public record Slot(String label, LocalDateTime start, LocalDateTime end, boolean repeat) {
  private static final String SECOND = " (2)";

  /** More periods than any plant can have. */
  private static final int TOO_MANY = 10_001;

  /** A time as people write it. */
  public static String spell(LocalDateTime time) {
    return time.truncatedTo(ChronoUnit.MINUTES).toString().replace('T', ' ');
  }

  /** The periods from one time to another. The function says how often an hour occurs. */
  public static List<Slot> between(
      Bucket bucket,
      LocalDateTime from,
      LocalDateTime to,
      ToIntFunction<LocalDateTime> occurrences) {
    List<Slot> slots = new ArrayList<>();
    LocalDateTime first = bucket.firstFrom(from);
    for (LocalDateTime start = first;
        (!start.isAfter(to) || slots.isEmpty()) && slots.size() < TOO_MANY;
        start = bucket.firstFrom(bucket.endOf(start))) {
      for (int run = 0; run < (bucket == Bucket.HOUR ? occurrences.applyAsInt(start) : 1); run++) {
        slots.add(
            new Slot(
                bucket.label(start) + (run > 0 ? SECOND : ""),
                start,
                bucket.endOf(start),
                run > 0));
      }
    }
    return slots;
  }

  /**
   * The periods that some labels stand for, or nothing unless each is a date with one meaning.
   * Unless the bucket says otherwise, each is as long as the shortest step between two of them.
   */
  public static Optional<List<Slot>> ofLabels(
      List<String> labels, @Nullable Bucket bucket, TableFormat format) {
    List<Cell> cells =
        labels.stream().map(label -> Cell.ofText(0, 0, label.replace(SECOND, ""))).toList();
    List<LocalDateTime> starts;
    boolean days;
    try {
      DateColumn dates = new DateColumn(Grid.NOWHERE, cells, format.whereOpen());
      starts = cells.stream().map(dates::time).toList();
      days = cells.stream().allMatch(cell -> dates.reading(cell).isDay());
    } catch (BadInputException undated) {
      return Optional.empty();
    }
    UnaryOperator<LocalDateTime> end =
        bucket != null ? bucket::endOf : ends(starts, days, labels.get(0).toLowerCase(Locale.ROOT));
    return Optional.of(
        IntStream.range(0, labels.size())
            .mapToObj(
                t ->
                    new Slot(
                        labels.get(t),
                        starts.get(t),
                        end.apply(starts.get(t)),
                        labels.get(t).endsWith(SECOND)))
            .toList());
  }

  private static UnaryOperator<LocalDateTime> ends(
      List<LocalDateTime> starts, boolean days, String firstLabel) {
    Duration shortest =
        IntStream.range(1, starts.size())
            .mapToObj(t -> Duration.between(starts.get(t - 1), starts.get(t)).abs())
            .filter(step -> !step.isZero())
            .min(Comparator.naturalOrder())
            .orElse(
                Duration.ofDays(
                    days ? 1 : firstLabel.contains("w") ? 7 : firstLabel.contains("q") ? 91 : 30));
    boolean months =
        shortest.toDays() >= 28 && starts.stream().allMatch(start -> start.getDayOfMonth() == 1);
    return start ->
        months ? start.plusMonths(Math.round(shortest.toDays() / 30.4)) : start.plus(shortest);
  }
}
