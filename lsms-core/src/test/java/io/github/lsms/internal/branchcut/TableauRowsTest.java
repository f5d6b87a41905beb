package io.github.lsms.internal.branchcut;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableauRowsTest {
  @Test
  void savedLinesOutliveEveryChangeAndCanBeRestoredAgain() {
    TableauRows lines = new TableauRows(3);
    lines.add(new double[] {1, 2, 0});
    lines.add(new double[] {3, 4, 0});
    double[][] saved = lines.save();

    for (int round = 0; round < 2; round++) {
      lines.remove(0);
      lines.write(0)[0] = 9;
      lines.add(new double[] {5, 6, 0});
      lines.add(new double[] {7, 8, 0});
      assertThat(lines.read(0)).containsExactly(9, 4, 0);

      lines.restore(saved);

      assertThat(lines.count()).isEqualTo(2);
      assertThat(lines.read(0)).containsExactly(1, 2, 0);
      assertThat(lines.read(1)).containsExactly(3, 4, 0);
    }
  }
}
