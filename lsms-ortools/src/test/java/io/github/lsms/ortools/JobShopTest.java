package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.TightPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.reserve.OrderScheduling;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobShopTest {
  private static final Planner PLANNER = Planner.using(OrToolsBackend.auto());
  private static final Instance SHOP = TightPlants.jobShop(40, 30, 3);

  private static SolveOptions.Builder limited() {
    return SolveOptions.builder().workLimit(Duration.ofMillis(700)).threads(2);
  }

  @Test
  void everyPriorityListGivesAValidPlanAndLaterOnesGain() {
    Network network = new Network(SHOP);
    assertThat(OrderScheduling.suits(network)).isTrue();
    OrderScheduling scheduling = new OrderScheduling(network, 0);
    List<Plan> plans =
        IntStream.range(0, 30)
            .boxed()
            .flatMap(list -> scheduling.advance(0, Clock.unlimited()).stream())
            .map(lots -> lots.plan(Clock.unlimited()))
            .toList();
    assertThat(plans).hasSizeGreaterThan(1).allMatch(plan -> PlanChecker.check(plan).isEmpty());
    assertThat(plans.stream().map(plan -> -plan.objective()).toList()).isSorted();
  }

  @Test
  void aStartTakesUpAnAddedShift() {
    Plan last = PLANNER.solve(SHOP, limited().build()).plan().orElseThrow();
    Instance longer =
        SHOP.toBuilder()
            .machines(
                SHOP.machines().stream()
                    .map(
                        machine ->
                            machine.toBuilder()
                                .capacity(SHOP.capacity(machine).map(minutes -> 1.2 * minutes))
                                .build())
                    .toList())
            .build();
    double cold = PLANNER.solve(longer, limited().build()).plan().orElseThrow().objective();
    assertThat(cold).isLessThan(0.95 * last.objective());
    assertThat(
            PLANNER.solve(longer, limited().start(last).build()).plan().orElseThrow().objective())
        .isLessThan(1.02 * cold);
  }
}
