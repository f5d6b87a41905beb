package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WagnerWhitinTest {
  private static final int PERIODS = 6;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final double[] need = new double[PERIODS + 1];
  private final double[] holding = new double[PERIODS + 1];
  private final double[] late = new double[PERIODS + 1];
  private final double[][] setup = new double[2][PERIODS + 1];
  private final double[][] unit = new double[2][PERIODS + 1];

  private double cost(int t, int source, double made, double ahead) {
    return (made > 0 ? setup[source][t] + made * unit[source][t] : 0)
        + (ahead < 0 ? -ahead * late[t] : ahead * holding[t]);
  }

  /** Tries every whole quantity from every source. */
  private double leastFrom(int t, double ahead, double left) {
    if (t > PERIODS) {
      return 0;
    }
    double least = NEVER;
    for (int made = 0; made <= left; made++) {
      double next = ahead + made - need[t];
      least =
          Math.min(
              least,
              Math.min(cost(t, 0, made, next), cost(t, 1, made, next))
                  + leastFrom(t + 1, next, left - made));
    }
    return least;
  }

  /** With no limit on the stock but that no lot need exceed all the need and a least lot. */
  private static double overAllStocks(int least, int[] needs, double[][] costs) {
    int most = Arrays.stream(needs).sum() + 2 * least;
    double[] byMade = new double[most + 1];
    Arrays.fill(byMade, 1, most + 1, NEVER);
    for (int t = 0, due = 0; t < needs.length; t++) {
      due += needs[t];
      for (int total = most; total >= 0; total--) {
        for (int lot = least; lot <= total; lot++) {
          byMade[total] =
              Math.min(byMade[total], byMade[total - lot] + costs[t][0] + lot * costs[t][1]);
        }
        byMade[total] += total < due ? (due - total) * costs[t][3] : (total - due) * costs[t][2];
      }
    }
    return Arrays.stream(byMade).min().orElseThrow();
  }

  /**
   * The stock or the backlog would be too large to track; the needs are not whole; some may stay
   * late.
   */
  @ParameterizedTest
  @CsvSource({"1, 9, false", "98, 9, false", "50, 0.7, false", "50, 1, true"})
  void aLeastLotThatItCannotKeepIsLeftOut(int cheap, double units, boolean mayEndLate) {
    WagnerWhitin lots = new WagnerWhitin(100);
    lots.start(1);
    for (int t = 1; t <= 100; t++) {
      lots.setPeriod(t, units, 0.01, t < 100 ? 0.02 : mayEndLate ? 50 : NEVER);
      lots.setSource(0, t, 0, t == cheap ? 1 : t == 100 ? 1 + 0.01 * (99.5 - cheap) : 9);
    }
    double unlimited = lots.solve();

    assertThat(lots.solve(20, 1)).isEqualTo(unlimited);
    assertThat(lots.keeps(20)).isFalse();
  }

  @Test
  void withALeastLotItsCostIsStillTheLeast() {
    Random random = new Random(1);
    int periods = 24;
    WagnerWhitin lots = new WagnerWhitin(periods);
    for (int k = 0; k < 600; k++) {
      int least = 2 + random.nextInt(9);
      int[] needs = IntStream.range(0, periods).map(t -> random.nextInt(5)).toArray();
      double[][] costs = new double[periods][];
      lots.start(1);
      for (int t = 0; t < periods; t++) {
        double lateCost =
            k % 2 == 0 || t == periods - 1 ? NEVER : k % 4 == 1 ? 1 : random.nextInt(1, 6);
        costs[t] =
            new double[] {
              k % 3 * (k % 5 == 0 ? 150 + random.nextInt(30) : random.nextInt(30)),
              t > 0 && random.nextInt(5) == 0 ? NEVER : random.nextInt(3, 4 + k % 40),
              t % 5 == 0 ? -1 : random.nextInt(4) + t % 5 / 4 + k % 7,
              lateCost
            };
        lots.setPeriod(t + 1, needs[t] / 2.0, 2 * costs[t][2], 2 * lateCost);
        lots.setSource(0, t + 1, costs[t][0], 2 * costs[t][1]);
      }

      double cost = lots.solve(least / 2.0, 0.5);

      assertThat(cost).as("case %d", k).isEqualTo(overAllStocks(least, needs, costs));
      assertThat(lots.keeps(least / 2.0)).isTrue();
      double ahead = 0;
      for (int t = 0; t < periods; t++) {
        double made = 2 * lots.made(t + 1);
        ahead += made - needs[t];
        cost -=
            (made > 0 ? costs[t][0] + made * costs[t][1] : 0)
                + (ahead < 0 ? -ahead * costs[t][3] : ahead * costs[t][2]);
      }
      assertThat(cost).as("case %d", k).isZero();
    }
  }

  @Test
  void itsCostIsTheLeastAndIsThatOfItsLots() {
    Random random = new Random(1);
    WagnerWhitin lots = new WagnerWhitin(PERIODS);
    for (int k = 0; k < 400; k++) {
      lots.start(2);
      for (int t = 1; t <= PERIODS; t++) {
        need[t] = random.nextInt(3);
        late[t] = (k % 3 == 0 || (t == PERIODS && k % 2 == 0)) ? NEVER : random.nextInt(6);
        holding[t] = Math.max(-late[t], random.nextInt(-2, 5));
        lots.setPeriod(t, need[t], holding[t], late[t]);
        for (int source = 0; source < 2; source++) {
          setup[source][t] = random.nextInt(15);
          unit[source][t] = random.nextInt(4) == 0 ? NEVER : random.nextInt(-2, 6);
          lots.setSource(source, t, setup[source][t], unit[source][t]);
        }
      }
      double least = leastFrom(1, 0, Arrays.stream(need).sum());

      assertThat(lots.solve()).as("case %d", k).isEqualTo(least);
      double paid = 0;
      double ahead = 0;
      for (int t = 1; t <= PERIODS; t++) {
        ahead += lots.made(t) - need[t];
        paid += cost(t, lots.source(t), lots.made(t), ahead);
      }
      assertThat(least == NEVER || (paid == least && ahead <= 0)).as("case %d", k).isTrue();
    }
  }
}
