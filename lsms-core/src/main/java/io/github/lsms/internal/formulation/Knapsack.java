package io.github.lsms.internal.formulation;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Items that are in or out, and whose weights must fit some room, which can be stretched. A point
 * that takes parts of items may break the row's mixed-integer rounding (Marchand and Wolsey, 2001):
 * the row counted in one item's weight, and rounded down.
 */
final class Knapsack {
  /** The weights of so many items are tried as the unit, whole and in halves and thirds. */
  private static final int MOST_UNITS = 12;

  private static final int MOST_PARTS = 3;

  /** Items with a larger share than one of these are counted by what is left out of them. */
  private static final double[] NEARLY_IN = {1.1, 0.999, 0.5};

  private static final double LEAST_DEPTH = 1e-3;
  private static final double LEAST_FRACTION = 1e-3;

  private final double[] weights;
  private final double[] shares;
  private final double room;
  private final double stretch;

  /** The shares and the stretch are the point's. */
  Knapsack(double[] weights, double[] shares, double room, double stretch) {
    this.weights = weights;
    this.shares = shares;
    this.room = room;
    this.stretch = stretch;
  }

  /** The row that is furthest from the point, if the point breaks any. */
  Optional<Rounding> deepest() {
    Rounding best = null;
    double deepest = LEAST_DEPTH;
    for (double weight : units()) {
      for (int parts = 1; parts <= MOST_PARTS; parts++) {
        for (double nearlyIn : NEARLY_IN) {
          Rounding rounding = new Rounding(weight / parts, nearlyIn);
          double depth = rounding.depth();
          if (depth > deepest) {
            deepest = depth;
            best = rounding;
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private double[] units() {
    return IntStream.range(0, weights.length)
        .filter(k -> shares[k] > LEAST_FRACTION && shares[k] < 1 - LEAST_FRACTION)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -weights[k] * shares[k] * (1 - shares[k])))
        .mapToDouble(k -> weights[k])
        .distinct()
        .limit(MOST_UNITS)
        .toArray();
  }

  /** A row of the same shape, with no weight below 0, that every choice of whole items keeps. */
  final class Rounding {
    private final double unit;
    private final double nearlyIn;
    private final double whole;
    private final double fraction;

    private Rounding(double unit, double nearlyIn) {
      this.unit = unit;
      this.nearlyIn = nearlyIn;
      double left = room;
      for (int k = 0; k < weights.length; k++) {
        left -= shares[k] > nearlyIn ? weights[k] : 0;
      }
      whole = Math.floor(left / unit);
      fraction = left / unit - whole;
    }

    private double rounded(double units) {
      double below = Math.floor(units);
      return below + Math.max(0, units - below - fraction) / (1 - fraction);
    }

    double weight(int item) {
      return shares[item] > nearlyIn
          ? -rounded(-weights[item] / unit)
          : rounded(weights[item] / unit);
    }

    double room() {
      double sum = whole;
      for (int k = 0; k < weights.length; k++) {
        sum += shares[k] > nearlyIn ? weight(k) : 0;
      }
      return sum;
    }

    /** The room that each unit of stretch adds. */
    double stretchWeight() {
      return 1 / (unit * (1 - fraction));
    }

    private double depth() {
      if (Math.min(fraction, 1 - fraction) < LEAST_FRACTION) {
        return 0;
      }
      double excess = -whole - stretch * stretchWeight();
      double squares = 0;
      for (int k = 0; k < weights.length; k++) {
        double weight = weight(k);
        excess += weight * (shares[k] > nearlyIn ? shares[k] - 1 : shares[k]);
        squares += weight * weight;
      }
      return excess / Math.sqrt(squares);
    }
  }
}
