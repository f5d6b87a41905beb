package io.github.lsms.app.prices;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Works out how long each price holds, where a table gives one end of it or cannot be trusted for
 * the other.
 */
final class Intervals {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration DAY = Duration.ofDays(1);
  private static final int SHORTEST_MONTH = 28;

  private final List<LocalDateTime> times;
  private final List<Duration> steps;
  private final Duration shortest;

  /** The times may repeat, and come in any order. */
  Intervals(Collection<LocalDateTime> all, ClockChanges changes) {
    times = List.copyOf(new TreeSet<>(all));
    steps =
        IntStream.range(1, times.size())
            .mapToObj(k -> changes.between(times.get(k - 1), times.get(k)))
            .toList();
    shortest = steps.stream().min(Comparator.naturalOrder()).orElse(HOUR);
  }

  /** The length of the interval that starts at one of the times, or ends there. */
  Duration lengthAt(LocalDateTime time, boolean ends) {
    if (shortest.toDays() >= SHORTEST_MONTH) {
      long months = Math.round(shortest.toDays() / 30.4);
      return Duration.between(time, time.plusMonths(ends ? -months : months)).abs();
    }
    if (steps.isEmpty() || shortest.compareTo(DAY) >= 0) {
      return shortest;
    }
    int k =
        Math.max(
            0, Math.min(steps.size() - 1, Collections.binarySearch(times, time) - (ends ? 1 : 0)));
    Duration step = steps.get(k);
    if (shortest.compareTo(HOUR) > 0) {
      // A tariff's rates by the time of day.
      return step.compareTo(DAY) < 0 ? step : shortest;
    }
    // A step that is longer than both its neighbours has lost a row.
    Duration beside =
        k == 0 || k == steps.size() - 1
            ? HOUR
            : Collections.max(List.of(steps.get(k - 1), steps.get(k + 1)));
    return step.compareTo(HOUR) > 0 && beside.compareTo(HOUR) > 0
        ? shortest
        : Collections.min(List.of(step, beside, HOUR));
  }

  /** Whether the times cover whole days, if each is taken for an end. */
  boolean runFromAfterMidnightToMidnight() {
    return !steps.isEmpty()
        && shortest.compareTo(HOUR) <= 0
        && times.get(0).minus(steps.get(0)).toLocalTime().equals(LocalTime.MIDNIGHT)
        && times.get(times.size() - 1).toLocalTime().equals(LocalTime.MIDNIGHT);
  }

  boolean areShorterThanHours() {
    return shortest.compareTo(HOUR) < 0;
  }
}
