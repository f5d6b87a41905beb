package io.github.lsms.internal.spatial;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;

/**
 * The nodes still to be solved, in bounded memory. They are taken by lowest bound until the memory
 * is full; from then on new nodes are taken depth first, which keeps only one path open.
 */
final class OpenNodes {
  private static final int NODE_OVERHEAD_BYTES = 96;

  private final PriorityQueue<Node> byBound =
      new PriorityQueue<>(
          Comparator.<Node>comparingDouble(node -> node.bound())
              .thenComparingLong(node -> node.number()));
  private final Deque<Node> path = new ArrayDeque<>();
  private final long capacity;

  OpenNodes(int cells, long mostBytes) {
    capacity = mostBytes / (NODE_OVERHEAD_BYTES + 2L * Double.BYTES * cells);
  }

  void add(Node node) {
    if (byBound.size() < capacity) {
      byBound.add(node);
    } else {
      path.push(node);
    }
  }

  boolean isEmpty() {
    return path.isEmpty() && byBound.isEmpty();
  }

  Node next() {
    return path.isEmpty() ? byBound.element() : path.element();
  }

  void removeNext() {
    if (path.isEmpty()) {
      byBound.remove();
    } else {
      path.pop();
    }
  }

  double lowestBound() {
    double lowest = byBound.isEmpty() ? Double.POSITIVE_INFINITY : byBound.element().bound();
    for (Node node : path) {
      lowest = Math.min(lowest, node.bound());
    }
    return lowest;
  }
}
