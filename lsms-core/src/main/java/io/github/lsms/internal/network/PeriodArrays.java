package io.github.lsms.internal.network;

import io.github.lsms.model.Series;
import java.util.HashMap;
import java.util.Map;

/** Spreads series over a horizon. Equal constants share one array, which nobody may change. */
final class PeriodArrays {
  final int periods;
  private final Map<Double, double[]> constants = new HashMap<>();

  PeriodArrays(int periods) {
    this.periods = periods;
  }

  /** The array counts its periods from 1. */
  double[] of(Series series) {
    return series.length().isPresent()
        ? spread(series)
        : constants.computeIfAbsent(series.at(1), value -> spread(series));
  }

  double[] sum(double[] first, Series more) {
    if (more.isZero()) {
      return first;
    }
    double[] sum = spread(more);
    for (int t = 1; t <= periods; t++) {
      sum[t] += first[t];
    }
    return sum;
  }

  private double[] spread(Series series) {
    double[] values = new double[periods + 1];
    for (int t = 1; t <= periods; t++) {
      values[t] = series.at(t);
    }
    return values;
  }
}
