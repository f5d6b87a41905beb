package io.github.lsms.internal.continuous;

/**
 * The unknowns of one operation, item or machine over the periods, as the primal-dual method moves
 * them. Each array has a place for period 0 and for the one after the last, where prices are 0.
 */
final class Block {
  final double[] current;

  /** Where the last step led, which unlike the current values is within the limits. */
  final double[] reached;

  /** The last step taken twice. */
  final double[] reflected;

  /** Where the last restart was. */
  private final double[] anchor;

  /** About how far the values have to move, from which the steps of its neighbours follow. */
  double scale;

  double stepSize;

  Block(int periods) {
    current = new double[periods + 2];
    reached = new double[periods + 2];
    reflected = new double[periods + 2];
    anchor = new double[periods + 2];
  }

  /**
   * Notes where a step leads, and goes on from twice that step, pulled a share of the way to the
   * anchor.
   */
  void move(int period, double next, double pull) {
    double twice = 2 * next - current[period];
    reached[period] = next;
    reflected[period] = twice;
    current[period] = twice + pull * (anchor[period] - twice);
  }

  /** The squared length of the last step, in the method's own norm. */
  double lastStep() {
    return stepSize > 0 ? squaredDistance(reflected) / stepSize : 0;
  }

  /** The squared way since the last restart, in that norm. */
  double way() {
    return stepSize > 0 ? squaredDistance(anchor) / stepSize : 0;
  }

  /** The way since the last restart, as a multiple of the scale. */
  double wayInScales() {
    return Math.sqrt(squaredDistance(anchor)) / scale;
  }

  private double squaredDistance(double[] from) {
    double sum = 0;
    for (int t = 1; t < reached.length - 1; t++) {
      sum += (reached[t] - from[t]) * (reached[t] - from[t]);
    }
    return sum;
  }

  void restart() {
    System.arraycopy(reached, 0, anchor, 0, anchor.length);
    System.arraycopy(reached, 0, current, 0, anchor.length);
    System.arraycopy(reached, 0, reflected, 0, anchor.length);
  }
}
