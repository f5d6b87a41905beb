package io.github.lsms.internal.lns;

import java.util.BitSet;

/**
 * Remembers which decisions fix-and-optimize has opened lately. Parts that are drawn at random open
 * some decisions again and again while others wait, and a search of the same ones seldom gains.
 */
final class Coverage {
  /** An opening counts for this share of itself after each further part. */
  private static final double FADING = 0.9;

  private final double[] openings;

  Coverage(int columns) {
    openings = new double[columns];
  }

  /** It is 1 for decisions that were never opened, and less the more they lately were. */
  double freshness(BitSet decisions) {
    return decisions.stream().mapToDouble(column -> 1 / (1 + openings[column])).average().orElse(0);
  }

  void open(BitSet decisions) {
    for (int column = 0; column < openings.length; column++) {
      openings[column] = FADING * openings[column] + (decisions.get(column) ? 1 : 0);
    }
  }
}
