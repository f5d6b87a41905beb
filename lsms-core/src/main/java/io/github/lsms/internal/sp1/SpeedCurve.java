package io.github.lsms.internal.sp1;

import io.github.lsms.backend.LoadTerms;

/**
 * The cost of speed in one cell as a function of its load, with the machine as slow as the load
 * allows: 0 up to {@code free}, and the concave {@code rate * (1 - free / load)} from there to
 * {@code most}.
 */
public record SpeedCurve(double free, double most, double rate) {
  public boolean isConcave() {
    return rate > 0 && most > free;
  }

  public double cost(double load) {
    return load > free && isConcave() ? rate * (1 - free / load) : 0;
  }

  /** The slope between two loads that are at least the free load; the tangent's if they are one. */
  private double slope(double low, double high) {
    return rate * free / (low * high);
  }

  /** The greatest convex function below the curve on a range, less its value at the low end. */
  public LoadTerms envelope(double low, double high) {
    double threshold = Math.max(low, free);
    LoadTerms range = LoadTerms.between(low, high);
    return isConcave() && high > threshold
        ? range.pricedAbove(threshold, slope(threshold, high))
        : range;
  }

  /** By how much the envelope of a range underrates a load. */
  public double envelopeError(double low, double high, double load) {
    double threshold = Math.max(low, free);
    return load <= threshold || load >= high
        ? 0
        : (load - threshold) * (slope(threshold, load) - slope(threshold, high));
  }

  /** A convex function that is never below the curve and touches it at a load, less a constant. */
  public LoadTerms tangent(double load) {
    LoadTerms range = LoadTerms.between(0, most);
    if (!isConcave()) {
      return range;
    }
    double touch = Math.max(load, free);
    double slope = slope(touch, touch);
    return range.pricedAbove(touch - cost(touch) / slope, slope);
  }

  /** The cost of a load less what it earns at a price. */
  private double net(double load, double price) {
    return cost(load) - price * load;
  }

  /** The least net cost on a range, which is found at an end or at the kink. */
  public double leastNet(double low, double high, double price) {
    double kink = Math.max(low, Math.min(high, free));
    return Math.min(net(kink, price), Math.min(net(low, price), net(high, price)));
  }

  /** The greatest load of a range whose net cost is at most a level, given that one is. */
  public double highestWithin(double low, double high, double price, double level) {
    if (net(high, price) <= level) {
      return high;
    }
    double kink = Math.max(low, Math.min(high, free));
    double crossing =
        net(kink, price) > level ? -level / price : 2 * rate * free / root(price, level);
    return crossing >= low && crossing <= high ? crossing : high;
  }

  /** The least load of a range whose net cost is at most a level, given that one is. */
  public double lowestWithin(double low, double high, double price, double level) {
    if (net(low, price) <= level) {
      return low;
    }
    double kink = Math.max(low, Math.min(high, free));
    double crossing = net(kink, price) <= level ? -level / price : root(price, level) / (2 * price);
    return crossing >= low && crossing <= high ? crossing : low;
  }

  /** The term that both solutions of the quadratic "net cost equals level" share. */
  private double root(double price, double level) {
    double b = rate - level;
    return b + Math.sqrt(b * b - 4 * price * rate * free);
  }
}
