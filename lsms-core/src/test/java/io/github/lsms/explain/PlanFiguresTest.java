package io.github.lsms.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.lsms.model.Series;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanFiguresTest {
  @Test
  void builtFiguresDoNotChangeWithTheirBuilder() {
    PlanFigures.Builder builder =
        PlanFigures.builder(List.of("W1", "W2"))
            .cost("Holding", 5)
            .lots("Bolt", "Press", Series.of(4, 0));
    PlanFigures first = builder.build();
    PlanFigures second = builder.cost("Holding", 2).lots("Bolt", "Press", Series.of(4, 3)).build();

    Comparison comparison = Comparison.of(first, second);
    assertThat(comparison.rows())
        .extracting(Comparison.Row::name, Comparison.Row::first, Comparison.Row::second)
        .containsExactly(
            tuple("Holding", 5.0, 7.0), tuple("Total cost", 5.0, 7.0), tuple("Lots", 1.0, 2.0));
    assertThat(comparison.changedLots()).isOne();
  }
}
