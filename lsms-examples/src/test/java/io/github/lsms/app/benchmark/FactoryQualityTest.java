package io.github.lsms.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.app.plants.Factories;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Resource;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFactoryThatCanStaffOnlyThreeMachinesInFourStaysNearItsBound(boolean mayHire) {
    Instance free = Factories.of(200, 8, 20, 0.4, 1);
    Resource.Builder staff = Resource.named("Staff").capacity(6);
    Instance factory =
        free.toBuilder()
            .resources((mayHire ? staff.excessCost(50_000) : staff).build())
            .machines(
                free.machines().stream()
                    .map(machine -> machine.toBuilder().use("Staff", Resource.Use.ON, 1).build())
                    .toList())
            .build();
    Result result =
        Planner.using(OrToolsBackend.auto())
            .solve(
                factory,
                SolveOptions.builder().workLimit(Duration.ofSeconds(1)).threads(2).build());

    assertThat(result.gap().orElseThrow()).isLessThan(0.35);
  }
}
