package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomLines;
import io.github.lsms.contract.TightPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.StopReason;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** A work limit makes a run's course depend on the plant, the seed and the threads alone. */
class RepeatabilityTest {
  private static final Planner PLANNER = Planner.using(OrToolsBackend.auto());

  private static SolveOptions.Builder limited(int threads) {
    return SolveOptions.builder().workLimit(Duration.ofMillis(120)).threads(threads);
  }

  private static Instance jobShop() {
    return TightPlants.jobShop(120, 30, 1);
  }

  @Test
  void aListenerThatHoldsTheSearchUpChangesNothing() {
    for (Instance plant : List.of(jobShop(), TightPlants.jobShop(12, 10, 2))) {
      for (int threads : new int[] {1, 5}) {
        Result quick = PLANNER.solve(plant, limited(threads).build());
        Result slow =
            PLANNER.solve(
                plant,
                limited(threads).listener(progress -> LockSupport.parkNanos(5_000_000)).build());
        assertThat(quick.stopReason()).isEqualTo(StopReason.WORK_LIMIT);
        assertThat(slow.plan()).isPresent().isEqualTo(quick.plan());
        assertThat(slow.lowerBound()).isEqualTo(quick.lowerBound());
      }
    }
  }

  @Test
  void anotherSeedTakesAnotherCourse() {
    Instance lines = RandomLines.shortOfTime(24, 2, 8, 1, 1);
    assertThat(
            PLANNER
                .solve(lines, limited(2).workLimit(Duration.ofMillis(300)).seed(7).build())
                .plan())
        .isPresent()
        .isNotEqualTo(
            PLANNER.solve(lines, limited(2).workLimit(Duration.ofMillis(300)).build()).plan());
  }

  @Test
  void aTimeLimitStillEndsIt() {
    assertThat(PLANNER.solve(jobShop(), limited(2).timeLimit(Duration.ZERO).build()).stopReason())
        .isEqualTo(StopReason.TIME_LIMIT);
  }
}
