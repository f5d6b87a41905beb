package io.github.lsms.internal.lagrangian;

/**
 * A number for each of some machines or stages in each period from 1. Unlike a {@code Grid} it
 * keeps each one's periods together, which is how a product's passes read them.
 */
final class PeriodMatrix {
  private final double[][] values;

  PeriodMatrix(int tracks, int periods) {
    values = new double[tracks][periods + 1];
  }

  double at(int track, int period) {
    return values[track][period];
  }

  void set(int track, int period, double value) {
    values[track][period] = value;
  }

  void add(int track, int period, double more) {
    values[track][period] += more;
  }

  /** Adds a multiple of another table's track to one of these, in every period. */
  void add(int track, double factor, PeriodMatrix other, int otherTrack) {
    double[] to = values[track];
    double[] from = other.values[otherTrack];
    for (int t = 0; t < to.length; t++) {
      to[t] += factor * from[t];
    }
  }

  /** Adds a table of the same shape. */
  void add(PeriodMatrix other) {
    for (int track = 0; track < values.length; track++) {
      add(track, 1, other, track);
    }
  }
}
