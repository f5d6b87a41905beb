package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomLines;
import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.batches.BatchDual;
import io.github.lsms.internal.batches.BatchLine;
import io.github.lsms.internal.batches.BatchProgram;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.lines.ChangeoverCount;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The bounds for machines that keep their setups, against the oracle. */
class LineBoundsTest {
  private static final int PLANTS = Integer.getInteger("plants", 5);

  @Test
  void theProgramOfSingleBatchesFindsTheOptimumAndItsDualStaysBelow() {
    for (long seed = 0; seed < PLANTS; seed++) {
      Instance plant = RandomLines.ofSingleBatches(3, 6, seed);
      double least = Enumeration.searchedCost(plant);
      BatchLine line = BatchLine.of(new Network(plant)).orElseThrow();
      BatchDual dual = new BatchDual(line);
      dual.advance(1.2 * least + 1, 3_000_000, Clock.unlimited());
      assertThat(dual.bound()).as("seed %d", seed).isBetween(0.8 * least - 1e-6, least + 1e-6);
      assertThat(
              new BatchProgram(line, dual, 2)
                  .advance(least + 50, Long.MAX_VALUE, Clock.unlimited())
                  .orElseThrow()
                  .bound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(least + 1e-6);
      assertThat(
              new BatchProgram(line, dual, 10_000)
                  .advance(least + 50, Long.MAX_VALUE, Clock.unlimited())
                  .orElseThrow()
                  .bound())
          .as("seed %d", seed)
          .isBetween(0.95 * least, least + 1e-6);
    }
  }

  @Test
  void aLongLineOfSingleBatchesIsProved() {
    Instance drawn = RandomLines.ofSingleBatches(6, 60, 1);
    Instance plant =
        drawn.toBuilder()
            .products(
                drawn.products().stream()
                    .map(product -> product.toBuilder().minLot(5).holdingCost(3).build())
                    .toList())
            .build();
    assertThat(
            Planner.using(OrToolsBackend.auto())
                .solve(plant, SolveOptions.builder().workLimit(Duration.ofSeconds(3)).build())
                .status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void theCountOfChangeoversStaysBelowTheOptimum() {
    int raised = 0;
    for (long seed = 0; seed < PLANTS; seed++) {
      for (Instance plant :
          List.of(
              RandomLines.ofSingleBatches(3, 5, seed),
              RandomLines.shortOfTime(4, 1, 2, 0.3, seed),
              RandomPlants.sequenced(2, seed))) {
        Network network = new Network(plant);
        if (ChangeoverCount.suits(network) && !network.hasSpeedPenalty()) {
          double bound = ChangeoverCount.bound(network, Clock.unlimited());
          assertThat(bound)
              .as(plant.name())
              .isLessThanOrEqualTo(Enumeration.searchedCost(plant) + 1e-6);
          raised += bound > 0 ? 1 : 0;
        }
      }
    }
    assertThat(raised).isGreaterThan(PLANTS);
  }
}
