package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The dynamic program with a kept setup, against trying every pattern of changeovers and kept
 * setups.
 */
class KeptSetupsTest {
  private static final int PERIODS = 6;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Random random = new Random(1);

  private double[] drawn(int most) {
    return IntStream.rangeClosed(0, PERIODS)
        .mapToDouble(t -> random.nextInt(4) == 0 ? 0 : random.nextInt(most))
        .toArray();
  }

  @Test
  void itFindsTheCheapestPatternAndReportsIt() {
    WagnerWhitin lots = new WagnerWhitin(PERIODS);
    for (int k = 0; k < 400; k++) {
      double[] need = drawn(9);
      double[] unit = drawn(4);
      double[] carrying = drawn(15);
      double[] changing = drawn(50);
      double[] own = drawn(5);
      double late = k % 2 == 0 ? NEVER : 3;
      double lost = k % 3 == 0 ? 9 : NEVER;
      boolean isSetUp = random.nextBoolean();
      lots.start(2);
      lots.keepSetups(isSetUp);
      for (int t = 1; t <= PERIODS; t++) {
        lots.setPeriod(t, need[t], 1, t < PERIODS ? late : NEVER);
        lots.setSource(0, t, own[t] + Math.min(carrying[t], changing[t]), unit[t]);
        lots.setSource(1, t, 0, lost);
        lots.setKeeping(t, carrying[t], changing[t]);
      }
      double least = NEVER;
      // Each period is unready, carried in or entered, and has a lot or none.
      for (int pattern = 0; pattern < Math.pow(5, PERIODS); pattern++) {
        double cost = 0;
        int made = 0;
        boolean wasReady = isSetUp;
        for (int t = 1, rest = pattern; t <= PERIODS; t++, rest /= 5) {
          int kind = rest % 5;
          cost +=
              kind == 0
                  ? 0
                  : (kind % 2 == 1 ? wasReady ? carrying[t] : NEVER : changing[t])
                      + (kind > 2 ? own[t] : 0);
          made |= kind > 2 ? 1 << t : 0;
          wasReady = kind > 0;
        }
        least = cost < least ? Math.min(least, cost + served(need, unit, made, late, lost)) : least;
      }
      assertThat(lots.solve()).as("case %d", k).isEqualTo(least);
      double setups =
          IntStream.rangeClosed(1, PERIODS)
              .mapToDouble(
                  t ->
                      (lots.isCarried(t) ? carrying[t] : 0)
                          + (lots.isEntered(t) ? changing[t] : 0)
                          + (lots.made(t) > 0 && lots.source(t) == 0 ? own[t] : 0))
              .sum();
      int used =
          IntStream.rangeClosed(1, PERIODS)
              .filter(t -> lots.made(t) > 0 && lots.source(t) == 0)
              .map(t -> 1 << t)
              .sum();
      assertThat(setups + served(need, unit, used, late, lost))
          .as("case %d", k)
          .isCloseTo(least, within(1e-9));
    }
  }

  private static double served(double[] need, double[] unit, int made, double late, double lost) {
    double sum = 0;
    for (int t = 1; t <= PERIODS; t++) {
      double cheapest = lost;
      for (int from = 1; from <= PERIODS; from++) {
        cheapest =
            (made >> from & 1) == 0
                ? cheapest
                : Math.min(cheapest, unit[from] + (from <= t ? t - from : late * (from - t)));
      }
      sum += need[t] > 0 ? need[t] * cheapest : 0;
    }
    return sum;
  }
}
