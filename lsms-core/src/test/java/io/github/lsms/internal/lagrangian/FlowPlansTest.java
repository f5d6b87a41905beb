package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.sp1.Goal;
import io.github.lsms.internal.sp1.PlanAssembly;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Production;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FlowPlansTest {
  private static final int PLANTS = 150;

  @Test
  void everyFlowThatKeepsItsLimitsAndMinimumStocksPassesTheChecker() {
    int found = 0;
    for (long seed = 0; seed < PLANTS; seed++) {
      Network network = new Network(RandomPlants.withPeriods(2 + (int) (seed % 7), seed));
      Window whole = Window.whole(new ScaledPlant(network, Goal.COST, true));
      for (Optional<Production> made :
          List.of(
              new GradientProjection(new LagrangianDual(network)).quickPlan(Clock.unlimited()),
              new GradientProjection(new LagrangianDual(network))
                  .goodPlan(10, Clock.unlimited()))) {
        Optional<Plan> plan =
            made.flatMap(whole::levels)
                .map(levels -> PlanAssembly.builder(whole.plant(), levels).build());
        plan.ifPresent(
            valid -> assertThat(PlanChecker.check(valid)).as(network.instance().name()).isEmpty());
        found += plan.isPresent() ? 1 : 0;
      }
    }
    assertThat(found).isGreaterThan(PLANTS);
  }
}
