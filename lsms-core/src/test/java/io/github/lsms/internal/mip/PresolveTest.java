package io.github.lsms.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import org.junit.jupiter.api.Test;

class PresolveTest {
  @Test
  void aLongChainOfEquationsDoesNotFillTheRows() {
    LinearModel model = new LinearModel();
    int links = 2000;
    int made = model.addColumn(0, 1e4, 1, 1);
    for (int k = 0; k < links; k++) {
      int next = model.addColumn(0, 1e4, 1, 1);
      model.equal(
          Sum.of(made, 1).plus(next, -1).plus(model.carry(model.addColumn(0, 1e4, 1, 1)), 1), 0);
      made = next;
    }

    LinearModel reduced = new Presolve(model, true, Clock.unlimited()).reduced();

    assertThat(reduced.rows().stream().mapToInt(row -> row.sum().size()).sum())
        .isLessThan(100 * links);
  }
}
