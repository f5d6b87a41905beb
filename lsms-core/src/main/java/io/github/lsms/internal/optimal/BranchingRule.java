package io.github.lsms.internal.optimal;

/**
 * Chooses the cell to split. A split can raise a bound by at most the envelope's error there, and
 * each cell's two branches are remembered for the share of that error that they have gained.
 */
final class BranchingRule {
  private final double[] shares;
  private final int[] counts;

  BranchingRule(int cells) {
    shares = new double[2 * cells];
    counts = new int[2 * cells];
  }

  static int lower(int cell) {
    return 2 * cell;
  }

  static int upper(int cell) {
    return 2 * cell + 1;
  }

  void observe(Node node, double bound) {
    if (node.branch >= 0) {
      shares[node.branch] += Math.min(1, (bound - node.bound) / node.error);
      counts[node.branch]++;
    }
  }

  /** An untried branch is expected to gain all that it can, so that it gets tried. */
  double expectedShare(int branch) {
    return (shares[branch] + 1) / (counts[branch] + 1);
  }

  /** The cell whose two branches promise the most, given each cell's error. */
  int choose(double[] errors, double gap) {
    int best = 0;
    double bestScore = -1;
    for (int cell = 0; cell < errors.length; cell++) {
      double score =
          errors[cell] * errors[cell] * expectedShare(lower(cell)) * expectedShare(upper(cell));
      if (score > bestScore) {
        best = cell;
        bestScore = score;
      }
    }
    return best;
  }
}
