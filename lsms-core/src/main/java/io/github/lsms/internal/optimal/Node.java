package io.github.lsms.internal.optimal;

/** A part of a window's plans: those whose concave cells have loads within ranges. */
final class Node {
  final double[] low;
  final double[] high;
  final long number;

  /** No plan in the node costs less. */
  final double bound;

  /** A concave cell, by its place among them, that was split to make the node; -1 for the root. */
  final int split;

  /** That cell's load in a plan that keeps all the node's other ranges. */
  final double witness;

  Node(double[] low, double[] high, long number, double bound, int split, double witness) {
    this.low = low;
    this.high = high;
    this.number = number;
    this.bound = bound;
    this.split = split;
    this.witness = witness;
  }

  boolean isKnownFeasible() {
    return split < 0 || (low[split] <= witness && witness <= high[split]);
  }
}
