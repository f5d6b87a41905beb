package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static io.github.lsms.ortools.Plants.TWO_PHASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BottleneckTest {
  private static Instance eased(Instance instance, Bottleneck limit, double step) {
    int periods = instance.periods();
    return switch (limit.kind()) {
      case MACHINE ->
          Plants.withMinutes(instance, limit.machine().orElseThrow(), limit.period(), step);
      case STOCK ->
          instance.toBuilder()
              .maxStock(
                  Plants.plus(instance.maxStock().orElseThrow(), periods, limit.period(), step))
              .build();
      case RESOURCE ->
          instance.toBuilder()
              .resources(
                  instance.resources().stream()
                      .map(
                          resource ->
                              resource.equals(limit.resource().orElseThrow())
                                  ? resource.toBuilder()
                                      .capacity(
                                          Plants.plus(
                                              resource.capacity(), periods, limit.period(), step))
                                      .build()
                                  : resource)
                      .toList())
              .build();
      case PEAK -> throw new IllegalArgumentException("no field eases the peak of one period");
      case ENERGY ->
          instance.toBuilder()
              .maxEnergy(
                  Plants.plus(instance.maxEnergy().orElseThrow(), periods, limit.period(), step))
              .build();
      case WIP ->
          instance.toBuilder()
              .maxWip(Plants.plus(instance.maxWip().orElseThrow(), periods, limit.period(), step))
              .build();
    };
  }

  @Test
  void eachWorthIsWhatSolvingAgainWithASmallChangeSaves() {
    SolveOptions exact = SolveOptions.builder().gap(0).build();
    Set<Bottleneck.Kind> valued = EnumSet.noneOf(Bottleneck.Kind.class);
    for (long seed = 0; seed < 250; seed++) {
      Result result = PLANNER.solve(RandomPlants.small(seed), exact);
      for (Bottleneck limit : result.bottlenecks()) {
        double step = limit.kind() == Bottleneck.Kind.MACHINE ? 0.05 : 0.002;
        double saved =
            result.plan().orElseThrow().objective()
                - PLANNER
                    .solve(eased(result.instance(), limit, step), exact)
                    .plan()
                    .orElseThrow()
                    .objective();

        assertThat(limit.worth())
            .as("seed %d, %s", seed, limit)
            .isCloseTo(saved / step, within(0.01 + 0.01 * limit.worth()));
        if (limit.worth() > 0) {
          valued.add(limit.kind());
        }
      }
    }
    assertThat(valued).hasSize(3);
  }

  @Test
  void twoLimitsThatBindTogetherAreEachWorthNothing() {
    Machine first = Machine.named("First").unitTime(10).build();
    Machine second = Machine.named("Second").unitTime(10).build();
    Product felt = Product.named("Felt").route(first, second).holdingCost(5).demand(2, 13).build();

    Result result =
        PLANNER.solve(
            Instance.builder().capacity(100).machines(first, second).products(felt).build());

    assertThat(result.bottlenecks())
        .extracting(Bottleneck::period, Bottleneck::worth)
        .containsExactly(tuple(2, 0.0), tuple(2, 0.0));
  }

  @Test
  void twoPhaseCountsTheSpeedThatItsOwnChangeSaves() {
    Machine line = Machine.named("Line").unitTime(10, 20).energyRate(4).build();
    Product felt = Product.named("Felt").route(line).holdingCost(3).demand(4, 14).build();

    Result result =
        PLANNER.solve(
            Instance.builder().capacity(100).machines(line).products(felt).build(), TWO_PHASE);

    // A tenth of a unit leaves the stock, and period 1, where a unit costs 4 * 100 / 8^2 in speed.
    assertThat(result.bottlenecks())
        .singleElement()
        .satisfies(limit -> assertThat(limit.worth()).isCloseTo(0.3 + 0.625, within(1e-3)));
  }

  @Test
  void aLargePlantGetsEstimatesThatSaySo() {
    Machine line = Machine.named("Line").unitTime(10).build();
    Product felt =
        Product.named("Felt")
            .route(line)
            .holdingCost(3)
            .demand(Series.tabulate(800, t -> t % 2 == 0 ? 14 : 4))
            .build();

    Result result =
        PLANNER.solve(Instance.builder().capacity(100).machines(line).products(felt).build());

    assertThat(result.bottlenecks())
        .hasSize(400)
        .allMatch(Bottleneck::isEstimate)
        .allMatch(limit -> Math.abs(limit.worth() - 0.3) < 1e-9);
  }

  @Test
  void aResourceIsWorthWhatOneMoreUnitSaves() {
    Machine press = Machine.named("Press").unitTime(1).capacity(100).build();
    Instance plant =
        Instance.builder()
            .resources(Resource.named("Steel").capacity(20).build())
            .machines(press)
            .products(
                Product.named("Lid")
                    .route(press)
                    .holdingCost(3)
                    .use("Steel", Resource.Use.UNIT, 2)
                    .demand(0, 15)
                    .build())
            .build();
    assertThat(PLANNER.solve(plant).bottlenecks())
        .singleElement()
        .satisfies(
            limit -> {
              assertThat(limit.resource()).map(Resource::name).contains("Steel");
              assertThat(limit.period()).isEqualTo(2);
              assertThat(limit.worth()).isCloseTo(1.5, within(1e-6));
            });
  }
}
