package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import io.github.lsms.solve.StopReason;
import org.junit.jupiter.api.Test;

/** A backlog cost of 1e9 states a priority, and must not cost a plant its proof. */
class PrioritiesTest {
  private static final double PRIORITY = 1e9;
  private static final Machine LINE = Machine.named("Line").unitTime(1).build();

  @Test
  void tinyPlantsAreProvedWhetherOrNotTheyMustPay() {
    for (int seed = 0; seed < 40; seed++) {
      Instance plant =
          Plants.withProducts(
              RandomPlants.awkward(seed),
              product ->
                  product.demand().isZero()
                      ? product.toBuilder()
                      : product.toBuilder().backlogCost(PRIORITY).closingBacklogCost(PRIORITY));

      assertThat(Plants.PLANNER.solve(plant).stopReason())
          .as("seed %d", seed)
          .isEqualTo(StopReason.PROVED);
    }
  }

  @Test
  void theLeastBacklogThatMustBePaidIsProved() {
    Product felt =
        Product.named("Felt")
            .route(LINE)
            .setupTime(100)
            .setupCost(5)
            .holdingCost(0.001)
            .demand(5000, 5000)
            .backlogCost(PRIORITY)
            .closingBacklogCost(PRIORITY)
            .build();
    Instance plant =
        Instance.builder().capacity(Series.of(4100, 6100)).machines(LINE).products(felt).build();

    Result result = Plants.PLANNER.solve(plant);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.plan().orElseThrow().costs().total())
        .isCloseTo(1000 * PRIORITY, within(PRIORITY / 10));
  }
}
