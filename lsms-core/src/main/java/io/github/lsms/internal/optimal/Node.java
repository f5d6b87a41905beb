package io.github.lsms.internal.optimal;

/** A part of a window's plans: those whose concave cells have loads within ranges. */
final class Node {
  final double[] low;
  final double[] high;
  final long number;

  /** No plan in the node costs less. */
  final double bound;

  /** The branch that made the node, as {@link BranchingRule} numbers them; -1 for the root. */
  final int branch;

  /** By how much the parent's envelope underrated the cell that was split. */
  final double error;

  Node(double[] low, double[] high, long number, double bound, int branch, double error) {
    this.low = low;
    this.high = high;
    this.number = number;
    this.bound = bound;
    this.branch = branch;
    this.error = error;
  }
}
