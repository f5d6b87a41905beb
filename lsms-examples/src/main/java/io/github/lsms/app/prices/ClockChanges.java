package io.github.lsms.app.prices;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When clocks are put forward or back: in a given zone, or else anywhere in the world. */
record ClockChanges(@Nullable ZoneId zone) {
  /** No zone changes its clocks later in the day. */
  private static final int LAST_HOUR = 3;

  boolean skips(LocalDateTime time) {
    return at(time).anyMatch(ZoneOffsetTransition::isGap);
  }

  boolean repeats(LocalDateTime time) {
    return at(time).anyMatch(ZoneOffsetTransition::isOverlap);
  }

  /** Whether a day may have an hour more, or an hour less, than 24. */
  boolean changeOn(LocalDate day, boolean longer) {
    return IntStream.rangeClosed(0, LAST_HOUR)
        .mapToObj(hour -> day.atTime(hour, 0))
        .anyMatch(longer ? this::repeats : this::skips);
  }

  private Stream<ZoneOffsetTransition> at(LocalDateTime time) {
    Stream<ZoneId> zones =
        zone != null
            ? Stream.of(zone)
            : time.getHour() > LAST_HOUR
                ? Stream.empty()
                : ZoneId.getAvailableZoneIds().stream().map(ZoneId::of);
    return zones.flatMap(each -> Stream.ofNullable(each.getRules().getTransition(time)));
  }

  /**
   * The time that passes between two readings of the clock, an hour less if it was put forward just
   * before the second.
   */
  Duration between(LocalDateTime start, LocalDateTime end) {
    Duration shown = Duration.between(start, end);
    return shown.toMinutes() > 60
            && shown.toHours() <= 2
            && skips(end.minusHours(1))
            && skips(end.minusMinutes(1))
        ? shown.minusHours(1)
        : shown;
  }
}
