package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds sets of products that a point runs in a cycle, with no way into them from the setup at the
 * period's start (Dantzig, Fulkerson and Johnson, 1954). Whatever a machine is ready for must be
 * reachable, so each set lies behind a minimum cut.
 */
final class SubtourCuts {
  private static final double WORTHWHILE = 0.01;

  private final PathColumns path;
  private final int period;

  /** The slots that the point is ready for at least in part. The start comes after them. */
  private final int[] nodes;

  private final double[][] shares;

  private SubtourCuts(PathColumns path, Point point, int period, int[] nodes) {
    this.path = path;
    this.period = period;
    this.nodes = nodes;
    shares = new double[nodes.length + 1][nodes.length + 1];
    for (int to = 0; to < nodes.length; to++) {
      for (int from = 0; from < nodes.length; from++) {
        shares[from][to] = point.at(path.arc(period, nodes[from], nodes[to]));
      }
      shares[nodes.length][to] =
          point.at(path.carried[nodes[to]][period])
              + point.at(path.arc(period, Changeovers.NONE, nodes[to]));
    }
  }

  static void against(PathColumns path, Point point, int period, Consumer<LinearModel.Row> cuts) {
    int[] nodes =
        IntStream.range(0, path.slots)
            .filter(s -> point.at(path.ready[s][period]) > Noise.QUANTITY)
            .toArray();
    SubtourCuts graph = new SubtourCuts(path, point, period, nodes);
    BitSet covered = new BitSet();
    for (int k = 0; k < nodes.length && nodes.length > 1; k++) {
      if (!covered.get(k)) {
        BitSet behind = graph.cutOff(k, point.at(path.ready[nodes[k]][period]) - WORTHWHILE);
        if (behind.cardinality() > 1) {
          covered.or(behind);
          cuts.accept(graph.row(behind, k));
        }
      }
    }
  }

  /**
   * The smallest set around a node that less than so much can flow into; empty if there is none.
   */
  private BitSet cutOff(int sink, double wanted) {
    int start = nodes.length;
    double[][] left = Arrays.stream(shares).map(double[]::clone).toArray(double[][]::new);
    int[] onward = new int[start + 1];
    int[] queue = new int[start + 1];
    for (double flow = 0; flow < wanted; ) {
      BitSet reaching = new BitSet();
      reaching.set(sink);
      queue[0] = sink;
      for (int head = 0, size = 1; head < size && !reaching.get(start); head++) {
        for (int from = 0; from <= start; from++) {
          if (left[from][queue[head]] > Noise.QUANTITY && !reaching.get(from)) {
            reaching.set(from);
            onward[from] = queue[head];
            queue[size++] = from;
          }
        }
      }
      if (!reaching.get(start)) {
        return reaching;
      }
      double more = Double.POSITIVE_INFINITY;
      for (int node = start; node != sink; node = onward[node]) {
        more = Math.min(more, left[node][onward[node]]);
      }
      for (int node = start; node != sink; node = onward[node]) {
        left[node][onward[node]] -= more;
        left[onward[node]][node] += more;
      }
      flow += more;
    }
    return new BitSet();
  }

  /** All ways into the set's products, less those from within it, let the sink be ready. */
  private LinearModel.Row row(BitSet set, int sink) {
    Map<Integer, Double> terms = new TreeMap<>(Map.of(path.ready[nodes[sink]][period], -1.0));
    set.stream()
        .map(k -> nodes[k])
        .forEach(
            to -> {
              terms.merge(path.entered[to][period], 1.0, Double::sum);
              terms.put(path.carried[to][period], 1.0);
              set.stream().forEach(from -> terms.put(path.arc(period, nodes[from], to), -1.0));
            });
    Sum sum = new Sum();
    terms.forEach(sum::plus);
    return new LinearModel.Row(sum, 0, Double.POSITIVE_INFINITY);
  }
}
