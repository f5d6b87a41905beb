package io.github.lsms.model;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One number for all periods, or one number for each. Periods count from 1; the unit is that of the
 * field that holds the series. Immutable and thread-safe.
 */
public final class Series {
  static final Series ZERO = constant(0);

  private final double[] values;
  private final boolean constant;

  private Series(double[] values, boolean constant) {
    for (int k = 0; k < values.length; k++) {
      values[k] += 0.0; // Turns -0.0 into 0, so that equal series print and compare alike.
    }
    this.values = values;
    this.constant = constant;
  }

  /**
   * {@return the series with the same value in every period, whatever the horizon}
   *
   * @param value the value
   */
  public static Series constant(double value) {
    return new Series(new double[] {value}, true);
  }

  /**
   * {@return the series of the given values}
   *
   * @param values one value for each period, which are copied
   */
  public static Series of(double... values) {
    return new Series(values.clone(), false);
  }

  /**
   * {@return the series of a function's values}
   *
   * @param periods the number of periods
   * @param valueInPeriod gives the value of each period from 1 to {@code periods}
   */
  public static Series tabulate(int periods, IntToDoubleFunction valueInPeriod) {
    Owner.PLANT.count("periods", periods, Instance.MAX_PERIODS);
    double[] values = new double[periods];
    Arrays.setAll(values, k -> valueInPeriod.applyAsDouble(k + 1));
    return new Series(values, false);
  }

  /**
   * {@return the value in a period}
   *
   * @param period the period, from 1
   * @throws IndexOutOfBoundsException if the series has no such period
   */
  public double at(int period) {
    if (period < 1 || (!constant && period > values.length)) {
      throw new IndexOutOfBoundsException(
          "period "
              + period
              + " is outside the series; periods count from 1"
              + (constant ? "" : " to " + values.length));
    }
    return values[constant ? 0 : period - 1];
  }

  /** {@return the number of values, or nothing for a constant series} */
  public OptionalInt length() {
    return constant ? OptionalInt.empty() : OptionalInt.of(values.length);
  }

  /** {@return whether every value is 0} */
  public boolean isZero() {
    return Arrays.stream(values).allMatch(value -> value == 0);
  }

  /**
   * {@return the series with a function applied to each value}
   *
   * @param function gives the new value from the old
   */
  public Series map(DoubleUnaryOperator function) {
    return new Series(Arrays.stream(values).map(function).toArray(), constant);
  }

  /**
   * {@return the rest of the series; a constant series is its own rest}
   *
   * @param period the period that becomes period 1
   */
  public Series from(int period) {
    return constant ? this : tabulate(values.length - period + 1, t -> at(period + t - 1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series that
        && constant == that.constant
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return constant ? Double.toString(values[0]) : Arrays.toString(values);
  }
}
