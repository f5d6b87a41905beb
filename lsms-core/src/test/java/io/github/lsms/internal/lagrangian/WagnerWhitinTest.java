package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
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
