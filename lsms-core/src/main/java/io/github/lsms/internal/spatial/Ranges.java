package io.github.lsms.internal.spatial;

import java.util.stream.DoubleStream;

/** The least and the greatest load of each concave cell, by its place among those cells. */
final class Ranges {
  private final double[] low;
  private final double[] high;

  private Ranges(double[] low, double[] high) {
    this.low = low;
    this.high = high;
  }

  /** Ranges from 0 to each place's greatest load. */
  static Ranges upTo(DoubleStream most) {
    double[] high = most.toArray();
    return new Ranges(new double[high.length], high);
  }

  double low(int place) {
    return low[place];
  }

  double high(int place) {
    return high[place];
  }

  void set(int place, double least, double most) {
    low[place] = least;
    high[place] = most;
  }

  /** The load of a range that is nearest to a given one. */
  double nearest(int place, double load) {
    return Math.max(low[place], Math.min(high[place], load));
  }

  /** Keeps one range's part below a load, and returns a copy that has the part above. */
  Ranges splitOff(int place, double load) {
    Ranges above = new Ranges(low.clone(), high.clone());
    above.low[place] = load;
    high[place] = load;
    return above;
  }
}
