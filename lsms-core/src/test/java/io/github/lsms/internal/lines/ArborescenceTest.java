package io.github.lsms.internal.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArborescenceTest {
  /** Tries every choice of a parent for each node. */
  private static double lightest(double[] fromRoot, double[][] arcs) {
    int count = fromRoot.length;
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(count + 1, count); code++) {
      int[] parents = new int[count];
      double weight = 0;
      for (int node = 0, rest = code; node < count; node++, rest /= count + 1) {
        parents[node] = rest % (count + 1);
        weight += parents[node] == count ? fromRoot[node] : arcs[parents[node]][node];
      }
      boolean isRooted =
          IntStream.range(0, count)
              .allMatch(
                  start ->
                      IntStream.iterate(start, node -> node == count ? count : parents[node])
                          .limit(count + 1)
                          .anyMatch(node -> node == count));
      least = isRooted ? Math.min(least, weight) : least;
    }
    return least;
  }

  @Test
  void itsWeightIsTheLeastOfAnyArborescence() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 60; k++) {
      double[] fromRoot = random.ints(1 + k % 5, 10, 40).asDoubleStream().toArray();
      double[][] arcs = new double[fromRoot.length][];
      Arrays.setAll(
          arcs,
          tail ->
              random
                  .ints(fromRoot.length, 0, 25)
                  .mapToDouble(weight -> weight > 20 ? Double.POSITIVE_INFINITY : weight)
                  .toArray());
      assertThat(Arborescence.weight(fromRoot, arcs))
          .as("graph %d", k)
          .isEqualTo(lightest(fromRoot, arcs));
    }
  }
}
