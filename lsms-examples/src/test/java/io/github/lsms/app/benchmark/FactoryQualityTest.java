package io.github.lsms.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.app.plants.Factories;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/**
 * A work limit makes this the same on every machine, so it fails only when the search gets worse.
 */
class FactoryQualityTest {
  @Test
  void aBusyFactoryIsPlannedFarBelowMrpAndNearItsBound() {
    Instance factory = Factories.of(120, 8, 20, 0.8, 1);
    Result result =
        Planner.using(OrToolsBackend.auto())
            .solve(
                factory,
                SolveOptions.builder().workLimit(Duration.ofSeconds(1)).threads(2).build());
    assertThat(result.plan().orElseThrow().costs().total())
        .isLessThan(0.9 * Mrp.of(factory).costs().total());
    assertThat(result.gap().orElseThrow()).isLessThan(0.15);
  }
}
