package io.github.lsms.internal.lines;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lightest spanning arborescence of a dense graph (Edmonds, 1967), in time that is quadratic in
 * the nodes.
 */
final class Arborescence {
  private Arborescence() {}

  /**
   * Each node has a finite arc from the root. The other arcs are by tail and head, and infinite
   * where there is none.
   */
  static double weight(double[] fromRoot, double[][] arcs) {
    int count = fromRoot.length;
    double[][] into = new double[count][count + 1];
    for (int head = 0; head < count; head++) {
      for (int tail = 0; tail <= count; tail++) {
        into[head][tail] =
            tail == count
                ? fromRoot[head]
                : tail == head ? Double.POSITIVE_INFINITY : arcs[tail][head];
      }
    }
    int[] group = IntStream.rangeClosed(0, count).toArray();
    BitSet rooted = new BitSet();
    rooted.set(count);
    double weight = 0;
    for (int start = 0; start < count; start++) {
      // The path follows the lightest arcs backwards, until it meets the root or itself.
      List<Integer> path = new ArrayList<>();
      for (int node = group[start]; !rooted.get(node); ) {
        path.add(node);
        int tail = count;
        for (int other = 0; other < count; other++) {
          tail = group[other] != node && into[node][other] < into[node][tail] ? other : tail;
        }
        double lightest = into[node][tail];
        weight += lightest;
        for (int other = 0; other <= count; other++) {
          into[node][other] -= lightest;
        }
        node = group[tail];
        if (path.contains(node)) {
          contract(path.subList(path.indexOf(node), path.size()), into, group);
        }
      }
      path.forEach(rooted::set);
    }
    return weight;
  }

  /** Makes a cycle one node, which is named after its first, and takes it off the path. */
  private static void contract(List<Integer> cycle, double[][] into, int[] group) {
    int first = cycle.get(0);
    for (int member : cycle) {
      for (int other = 0; other < group.length; other++) {
        into[first][other] = Math.min(into[first][other], into[member][other]);
        group[other] = group[other] == member ? first : group[other];
      }
    }
    cycle.clear();
  }
}
