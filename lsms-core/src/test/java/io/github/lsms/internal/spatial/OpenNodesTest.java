package io.github.lsms.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class OpenNodesTest {
  @Test
  void takesTheLowestBoundUntilFullAndThenGoesDepthFirst() {
    OpenNodes open = new OpenNodes(0, 2 * 96);
    DoubleStream.of(5, 3, 1, 7)
        .forEach(bound -> open.add(new Node(Ranges.upTo(DoubleStream.empty()), 0, bound, -1, 0)));
    List<List<Double>> taken = new ArrayList<>();

    while (!open.isEmpty()) {
      taken.add(List.of(open.next().bound(), open.lowestBound()));
      open.removeNext();
    }

    assertThat(taken)
        .containsExactly(
            List.of(7.0, 1.0), List.of(1.0, 1.0), List.of(3.0, 3.0), List.of(5.0, 5.0));
  }
}
