package io.github.lsms.backend;

/**
 * The terms on which one machine takes load in one period: between two limits, free up to a
 * threshold, and at a price per unit above it. The paper's SP1 has only the upper limit; the price
 * stands in for the cost of speed. Units are those of the {@link ProductionProblem}. Immutable and
 * thread-safe.
 */
public final class LoadTerms {
  private final double min;
  private final double max;
  private final double threshold;
  private final double price;

  private LoadTerms(double min, double max, double threshold, double price) {
    if (!(0 <= min
        && min <= max
        && Double.isFinite(max + price + threshold)
        && (price >= 0 || threshold == min))) {
      throw new IllegalArgumentException(describe(min, max, threshold, price) + " is impossible");
    }
    this.min = min;
    this.max = max;
    this.threshold = threshold;
    this.price = price;
  }

  /**
   * {@return terms with all load free}
   *
   * @param min the least load, not negative
   * @param max the greatest load, finite
   */
  public static LoadTerms between(double min, double max) {
    return new LoadTerms(min, max, max, 0);
  }

  /**
   * {@return these limits with a price}
   *
   * @param threshold the load that is free, which is moved into the limits
   * @param price the cost of each unit above it, not negative
   */
  public LoadTerms pricedAbove(double threshold, double price) {
    return new LoadTerms(min, max, Math.max(min, Math.min(max, threshold)), price);
  }

  /**
   * {@return these limits with every unit above the least load priced}
   *
   * @param price the cost of each such unit, which here may be negative
   */
  public LoadTerms pricedThroughout(double price) {
    return pricedAbove(min, price);
  }

  /** {@return the least load} */
  public double min() {
    return min;
  }

  /** {@return the greatest load} */
  public double max() {
    return max;
  }

  /** {@return the load that is free, between the least and the greatest} */
  public double threshold() {
    return threshold;
  }

  /**
   * {@return the cost of each unit above the threshold; negative only if that is the least load}
   */
  public double price() {
    return price;
  }

  private static String describe(double min, double max, double threshold, double price) {
    return "load from " + min + " to " + max + ", at " + price + " above " + threshold;
  }

  @Override
  public String toString() {
    return describe(min, max, threshold, price);
  }
}
