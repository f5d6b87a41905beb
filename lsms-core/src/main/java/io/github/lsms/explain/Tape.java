package io.github.lsms.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Quantities laid end to end in the order in which they come or go, so that each unit has a
 * position.
 */
final class Tape<T> {
  /** Less than this share of the whole is rounding. */
  private static final double NOISE = 1e-9;

  /** Hears of the units of one entry that lie in a stretch, counted from the entry's first. */
  interface Overlap<T> {
    void of(T entry, double from, double to);
  }

  private final List<T> entries = new ArrayList<>();
  private final Map<T, Integer> places = new HashMap<>();
  private double[] ends = new double[8];

  /** Entries must be distinct. One with no units is left out. */
  void add(T entry, double units) {
    if (units > 0) {
      ends = entries.size() == ends.length ? Arrays.copyOf(ends, 2 * ends.length) : ends;
      ends[entries.size()] = start(entries.size()) + units;
      places.put(entry, entries.size());
      entries.add(entry);
    }
  }

  private double start(int place) {
    return place == 0 ? 0 : ends[place - 1];
  }

  /** The position of an entry's first unit; beyond all others if there is no such entry. */
  double startOf(T entry) {
    return start(places.getOrDefault(entry, entries.size()));
  }

  void forEachIn(double from, double to, Overlap<T> overlap) {
    double noise = Math.min(NOISE * start(entries.size()), (to - from) / 4);
    int found = Arrays.binarySearch(ends, 0, entries.size(), from + noise);
    for (int k = found >= 0 ? found + 1 : -found - 1;
        k < entries.size() && start(k) < to - noise;
        k++) {
      overlap.of(
          entries.get(k), Math.max(from, start(k)) - start(k), Math.min(to, ends[k]) - start(k));
    }
  }
}
