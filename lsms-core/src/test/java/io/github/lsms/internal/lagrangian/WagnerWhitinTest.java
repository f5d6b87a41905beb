package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
        double lateCost = k % 2 == 0 || t == periods - 1 ? NEVER : random.nextInt(1, 6);
        costs[t] =
            new double[] {
              k % 3 * random.nextInt(30),
              t > 0 && random.nextInt(5) == 0 ? NEVER : random.nextInt(3, 4 + k % 40),
              t % 5 == 0 ? -1 : random.nextInt(4) + t % 5 / 4,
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
