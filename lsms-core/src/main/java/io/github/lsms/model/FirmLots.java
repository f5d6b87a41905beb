package io.github.lsms.model;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A product's firm lots by place, which is a machine's name or {@link #ORDER}, and then by period.
 */
record FirmLots(Map<String, NavigableMap<Integer, Double>> byPlace) {
  /** The place of a bought product's lots. */
  static final String ORDER = "order";

  static FirmLots none() {
    return new FirmLots(new TreeMap<>());
  }

  FirmLots copy() {
    FirmLots copy = none();
    byPlace.forEach((place, lots) -> copy.byPlace.put(place, new TreeMap<>(lots)));
    return copy;
  }

  /** Only for a builder's own copy. */
  void set(Owner owner, String place, int period, double units) {
    if (period < 1 || period > Instance.MAX_PERIODS) {
      throw owner.fault(
          "firm", "needs a period from 1 to " + Instance.MAX_PERIODS + ", but has " + period);
    }
    double lot = owner.amount("firm", "in period " + period + " ", units);
    byPlace.computeIfAbsent(place, absent -> new TreeMap<>()).put(period, lot);
  }

  NavigableMap<Integer, Double> at(String place) {
    return Collections.unmodifiableNavigableMap(
        byPlace.getOrDefault(place, Collections.emptyNavigableMap()));
  }

  /** 0 if there are none. */
  int lastPeriod() {
    return byPlace.values().stream().mapToInt(NavigableMap::lastKey).max().orElse(0);
  }
}
