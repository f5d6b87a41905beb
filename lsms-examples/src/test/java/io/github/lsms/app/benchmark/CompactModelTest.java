package io.github.lsms.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.app.plants.Lines;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CompactModelTest {
  @Test
  @Tag("slow")
  void thePeersModelsHaveThePlannersOptimum() {
    for (Instance plant :
        List.of(
            Lines.carryOver(3, 6, 1),
            Lines.batches(4, 14, 1),
            Lines.withTables(5, 1, 4, 1),
            Lines.withTables(3, 2, 4, 2))) {
      Result result =
          Planner.using(OrToolsBackend.auto())
              .solve(plant, SolveOptions.builder().gap(1e-6).build());
      for (boolean facilityLocation : List.of(false, true)) {
        assertThat(
                DirectHighs.solve(CompactModel.of(plant, facilityLocation), "choose", 1e-4, 60)
                    .objective())
            .as(plant.name())
            .isCloseTo(result.plan().orElseThrow().objective(), within(0.01));
      }
    }
  }
}
