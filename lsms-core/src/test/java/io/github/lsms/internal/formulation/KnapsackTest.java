package io.github.lsms.internal.formulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KnapsackTest {
  private static final int ITEMS = 6;

  @Test
  void roomForOneAndAHalfItemsIsRoomForOne() {
    Knapsack.Rounding row =
        new Knapsack(new double[] {10, 10}, new double[] {0.75, 0.75}, 15, 0)
            .deepest()
            .orElseThrow();

    assertThat(new double[] {row.weight(0), row.weight(1), row.room()}).containsExactly(1, 1, 1);
    assertThat(5 * row.stretchWeight()).isEqualTo(1);
  }

  @Test
  void everyChoiceOfWholeItemsKeepsTheRoundingThatAPointBreaks() {
    Random random = new Random(1);
    int found = 0;
    for (int round = 0; round < 500; round++) {
      double[] weights = random.ints(ITEMS, 1, 30).asDoubleStream().toArray();
      double[] shares = random.doubles(ITEMS, 0, 1.5).map(share -> Math.min(1, share)).toArray();
      double room = 0;
      for (int k = 0; k < ITEMS; k++) {
        room += weights[k] * shares[k];
      }
      Optional<Knapsack.Rounding> row = new Knapsack(weights, shares, room, 0).deepest();

      found += row.isPresent() ? 1 : 0;
      row.ifPresent(
          cut ->
              assertThat(
                      IntStream.range(0, ITEMS).mapToDouble(k -> cut.weight(k) * shares[k]).sum())
                  .isGreaterThan(cut.room()));
      for (int choice = 0; choice < 1 << ITEMS && row.isPresent(); choice++) {
        double taken = 0;
        double rounded = 0;
        for (int k = 0; k < ITEMS; k++) {
          taken += (choice >> k & 1) * weights[k];
          rounded += (choice >> k & 1) * row.get().weight(k);
        }
        assertThat(rounded - Math.max(0, taken - room) * row.get().stretchWeight())
            .isLessThanOrEqualTo(row.get().room() + 1e-9);
      }
    }
    assertThat(found).isGreaterThan(250);
  }
}
