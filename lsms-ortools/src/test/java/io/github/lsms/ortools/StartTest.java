package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.LotChange;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StartTest {
  private static final int PLANTS = Integer.getInteger("plants", 60);

  private static final List<Plan> PLANS =
      LongStream.range(0, PLANTS)
          .mapToObj(seed -> seed % 4 == 0 ? RandomPlants.small(seed) : RandomPlants.mixed(seed))
          .flatMap(plant -> Plants.PLANNER.solve(plant, Plants.ANY_PLAN).plan().stream())
          .toList();

  private static Result from(Plan start, Instance plant) {
    return Plants.PLANNER.solve(plant, SolveOptions.builder().start(start).build());
  }

  @Test
  void aValidStartIsAPlanEvenWithNoTime() {
    PLANS.forEach(
        start ->
            assertThat(
                    Plants.PLANNER
                        .solve(
                            start.instance(),
                            SolveOptions.builder().start(start).timeLimit(Duration.ZERO).build())
                        .plan()
                        .orElseThrow()
                        .objective())
                .as(start.instance().name())
                .isLessThanOrEqualTo(start.objective()));
  }

  @Test
  void aStartChangesNoOptimumAndAnOptimalOneIsKeptWhole() {
    PLANS.forEach(
        start -> {
          Instance plant = start.instance();
          Result cold = Plants.PLANNER.solve(plant);
          Result warm = from(start, plant);
          Plan best = warm.plan().orElseThrow();
          assertThat(warm.status()).as(plant.name()).isEqualTo(Status.OPTIMAL);
          assertThat(best.objective())
              .as(plant.name())
              .isLessThanOrEqualTo(start.objective())
              .isCloseTo(
                  cold.plan().orElseThrow().objective(),
                  within(1e-6 + 2e-4 * best.costs().total()));
          assertThat(
                  from(Plants.PLANNER.solve(plant, Plants.EXACT).plan().orElseThrow(), plant)
                      .changes()
                      .orElseThrow())
              .as(plant.name())
              .isEmpty();
        });
  }

  @Test
  void aStartForOtherDemandIsMended() {
    PLANS.forEach(
        start -> {
          Instance plant =
              start
                  .instance()
                  .withDemand(product -> product.demand().map(units -> (units * 3) % 7));
          Result cold = Plants.PLANNER.solve(plant);
          Result warm = from(start, plant);
          assertThat(warm.status()).as(plant.name()).isEqualTo(cold.status());
          cold.plan()
              .ifPresent(
                  best ->
                      assertThat(warm.plan().orElseThrow().objective())
                          .as(plant.name())
                          .isCloseTo(best.objective(), within(1e-6 + 2e-4 * best.costs().total())));
        });
  }

  @Test
  void aPlantWithItsOwnPlanFrozenKeepsThoseLots() {
    PLANS.forEach(
        start -> {
          Instance plant = start.instance();
          int frozen = 1 + plant.products().size() % plant.periods();
          Result result = Plants.PLANNER.solve(start.frozenIn(plant, frozen), Plants.ANY_PLAN);
          assertThat(result.plan()).as("%s: %s", plant.name(), result).isPresent();
          assertThat(result.plan().get().changesFrom(start))
              .as(plant.name())
              .allMatch(change -> change.period() > frozen);
        });
  }

  @Test
  void whereTimingIsFreeOnlyTheLotThatMustChangeDoes() {
    Machine line = Machine.named("Line").unitTime(1).build();
    Product felt = Product.named("Felt").route(line).demand(1, 2, 3, 4).build();
    Product rug = Product.named("Rug").route(line).holdingCost(1).demand(2, 2, 2, 2).build();
    Instance plant = Instance.builder().capacity(20).machines(line).products(felt, rug).build();
    Plan start =
        Plan.builder(plant)
            .production(felt, Series.of(2, 5, 0, 3))
            .production(rug, Series.of(2, 2, 2, 2))
            .build();
    Result result =
        from(start, plant.toBuilder().replace(rug.toBuilder().demand(2, 2, 5, 2).build()).build());
    assertThat(result.changes().orElseThrow())
        .extracting(LotChange::toString)
        .containsExactly("Rug on Line in period 3: from 2 to 5");
  }
}
