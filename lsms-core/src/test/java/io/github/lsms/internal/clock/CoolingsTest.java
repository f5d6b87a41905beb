package io.github.lsms.internal.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CoolingsTest {
  /** The seconds' worth of work after which each cooling has ended, where the first takes one. */
  private static List<Double> ends(double limit, boolean fitsLimit) {
    Clock clock = Clock.ofWork(limit, Double.POSITIVE_INFINITY, () -> false);
    Coolings coolings = new Coolings(2, fitsLimit);
    List<Double> ends = new ArrayList<>();
    for (int length = 100; !clock.isSpent(); length *= 2) {
      coolings.begin(clock);
      double done = 0;
      for (int step = 1; done < 1 && !clock.isSpent(); step++) {
        clock.spend(1e7);
        done = coolings.done(clock, step / (double) length);
      }
      if (!clock.isSpent()) {
        ends.add(limit - clock.courseLeft());
      }
    }
    return ends;
  }

  @Test
  void theLongestCoolingEndsJustBeforeTheLimit() {
    assertThat(ends(14, false)).hasSize(3).last().isEqualTo(7.0);
    assertThat(ends(14, true).get(2)).isBetween(13.0, 13.5);
  }
}
