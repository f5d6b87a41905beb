package io.github.lsms.app.prices;

import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.model.Series;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A market's prices per kWh by local time. A time stands twice only where the clocks go back. */
public final class Prices {
  private record Price(Duration length, double perKWh) {}

  private final String place;
  private final ClockChanges changes;
  private final NavigableMap<LocalDateTime, List<Price>> byStart = new TreeMap<>();

  Prices(String place, ClockChanges changes) {
    this.place = place;
    this.changes = changes;
  }

  /** Takes prices in their order, and returns whether the time was free. */
  boolean add(LocalDateTime start, Duration length, double perKWh) {
    List<Price> prices = byStart.computeIfAbsent(start, absent -> new ArrayList<>(1));
    prices.add(new Price(length, perKWh));
    return prices.size() == 1 || (prices.size() == 2 && changes.repeats(start));
  }

  private LocalDateTime endOf(Map.Entry<LocalDateTime, List<Price>> entry) {
    LocalDateTime end = entry.getKey().plus(entry.getValue().get(0).length());
    LocalDateTime next = byStart.higherKey(entry.getKey());
    return next != null && next.isBefore(end) ? next : end;
  }

  private LocalDateTime end() {
    return endOf(byStart.lastEntry());
  }

  /** The mean of the prices over some time, and the minutes of the clock that they cover. */
  private record Mean(double price, long minutes) {}

  /** Of an hour that repeats, one run or both may be wanted. */
  private Mean meanOf(LocalDateTime start, LocalDateTime end, UnaryOperator<List<Price>> runs) {
    double mean = 0;
    long weight = 0;
    long covered = 0;
    for (var entry :
        byStart
            .subMap(Objects.requireNonNullElse(byStart.floorKey(start), start), end)
            .entrySet()) {
      long minutes =
          Duration.between(
                  Collections.max(List.of(start, entry.getKey())),
                  Collections.min(List.of(end, endOf(entry))))
              .toMinutes();
      if (minutes > 0) {
        covered += minutes;
        for (Price price : runs.apply(entry.getValue())) {
          weight += minutes;
          mean += (price.perKWh() - mean) * ((double) minutes / weight);
        }
      }
    }
    return new Mean(mean, weight == 0 ? 0 : covered);
  }

  /** How often an hour occurs: not at all or twice where the table shows that the clocks change. */
  public int occurrences(LocalDateTime hour) {
    Collection<List<Price>> within = byStart.subMap(hour, hour.plusHours(1)).values();
    if (!within.isEmpty()) {
      return within.iterator().next().size();
    }
    return byStart.containsKey(hour.plusHours(1))
            && byStart.containsKey(hour.minusHours(1))
            && changes.skips(hour)
        ? 0
        : 1;
  }

  /** The mean over each period, in which a price weighs as long as it holds. */
  public Series means(List<Slot> slots, Consumer<String> warn) {
    double[] means = new double[slots.size()];
    List<String> partly = new ArrayList<>();
    for (int t = 0; t < means.length; t++) {
      Slot slot = slots.get(t);
      boolean split = slot.repeat() || (t + 1 < means.length && slots.get(t + 1).repeat());
      int run = slot.repeat() ? 1 : 0;
      Mean mean =
          meanOf(
              slot.start(),
              slot.end(),
              runs -> split && runs.size() > 1 ? runs.subList(run, run + 1) : runs);
      if (mean.minutes() == 0) {
        throw new BadInputException(
            place,
            "has no price for the period " + slot.label() + "; its prices run from " + span());
      }
      means[t] = mean.price();
      long missing = Duration.between(slot.start(), slot.end()).toMinutes() - mean.minutes();
      if (missing > 0
          && (missing != 60
              || Stream.iterate(slot.start(), slot.end()::isAfter, hour -> hour.plusHours(1))
                  .noneMatch(hour -> occurrences(hour) == 0))) {
        partly.add(slot.label());
      }
    }
    if (!partly.isEmpty()) {
      warn.accept(
          place
              + ": has prices for only a part of "
              + Spelling.list(partly)
              + "; their mean stands for the whole");
    }
    return Series.of(means);
  }

  private String span() {
    return Slot.spell(byStart.firstKey()) + " to " + Slot.spell(end());
  }

  String inWords() {
    return Figures.count(byStart.values().stream().mapToInt(List::size).sum(), "price")
        + " from "
        + span()
        + "; their mean is "
        + Figures.significant(meanOf(byStart.firstKey(), end(), runs -> runs).price())
        + " per kWh";
  }
}
