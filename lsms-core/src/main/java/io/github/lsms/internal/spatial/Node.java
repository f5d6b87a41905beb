package io.github.lsms.internal.spatial;

/**
 * A part of a window's plans: those whose concave cells have loads within ranges.
 *
 * @param bound no plan in the node costs less
 * @param split the place of the cell that was split to make the node; -1 for the root
 * @param witness that cell's load in a plan that keeps all the node's other ranges
 */
record Node(Ranges ranges, long number, double bound, int split, double witness) {
  boolean isKnownFeasible() {
    return split < 0 || ranges.nearest(split, witness) == witness;
  }
}
