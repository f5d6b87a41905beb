package io.github.lsms.internal.continuous;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ContinuousRelaxationTest {
  private static final Planner PLANNER = Planner.using(OrToolsBackend.auto());

  /**
   * Returns the last bound, as a share of the optimum's avoidable cost below that optimum; NaN if
   * there is no plan.
   */
  private static double shortOfTheOptimum(Instance plant) {
    Optional<Plan> best = PLANNER.solve(plant).plan();
    if (best.isEmpty()) {
      return Double.NaN;
    }
    Network network = new Network(plant);
    ContinuousRelaxation relaxation = new ContinuousRelaxation(network, new Schedule(network));
    double total = best.get().costs().total();
    for (int turn = 0; turn < 40; turn++) {
      relaxation.advance(1, Clock.unlimited());
      assertThat(relaxation.bound())
          .as(plant.name())
          .isLessThanOrEqualTo(total + 1e-7 * (1 + total));
    }
    return (total - relaxation.bound()) / (1 + best.get().costs().avoidable());
  }

  private static Instance continuous(Instance plant) {
    return plant.toBuilder()
        .noMaxStock()
        .noMaxWip()
        .noMaxEnergy()
        .machines(
            plant.machines().stream()
                .map(machine -> machine.toBuilder().energyRate(0).noPower().build())
                .toList())
        .products(
            plant.products().stream()
                .map(
                    product ->
                        product.toBuilder()
                            .noLotRules()
                            .setupCost(0)
                            .setupTime(0)
                            .noMaxStock()
                            .build())
                .toList())
        .build();
  }

  @Test
  void itsBoundIsTrueAtEveryTurnUnderEveryRule() {
    assertThat(
            LongStream.range(0, Integer.getInteger("plants", 60))
                .mapToDouble(
                    seed -> shortOfTheOptimum(RandomPlants.awkward(1 + (int) (seed % 3), seed)))
                .filter(Double::isFinite)
                .count())
        .isGreaterThan(20);
  }

  @Test
  void withoutSetupsAndSharedLimitsItReachesTheOptimum() {
    double[] missed =
        LongStream.range(0, Integer.getInteger("plants", 60))
            .mapToDouble(seed -> shortOfTheOptimum(continuous(RandomPlants.supplied(7, seed))))
            .filter(Double::isFinite)
            .sorted()
            .toArray();

    assertThat(missed).hasSizeGreaterThan(20);
    assertThat(missed[missed.length * 4 / 5]).isLessThan(1e-3);
  }
}
