package io.github.lsms.app.benchmark;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** When a solver reached each cost, or each gap. */
final class Timeline {
  private final NavigableMap<Double, Double> costByMillis = new TreeMap<>();

  void add(double millis, double cost) {
    costByMillis.merge(millis, cost, Math::min);
  }

  /** Infinite if it never got there. */
  double millisToReach(double cost) {
    return costByMillis.entrySet().stream()
        .filter(entry -> entry.getValue() <= cost)
        .mapToDouble(Map.Entry::getKey)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Infinite if it had no plan by then. */
  double costAfter(double millis) {
    return costByMillis.headMap(millis, true).values().stream()
        .min(Double::compare)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
