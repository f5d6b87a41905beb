package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Rule;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LagrangianDualTest {
  @Test
  void theBoundIsTrueAtEveryStepAndUsuallyClose() {
    Planner planner = Planner.using(OrToolsBackend.auto());
    int close = 0;
    int bounded = 0;
    for (long seed = 0; seed < Integer.getInteger("plants", 240); seed++) {
      Instance plant = seed % 2 == 0 ? RandomPlants.rich(seed) : RandomPlants.small(seed);
      Optional<Plan> plan =
          !new Network(plant).rules().contains(Rule.COMPONENTS)
              ? planner.solve(plant).plan()
              : Optional.empty();
      if (plan.isPresent()) {
        LagrangianDual search = new LagrangianDual(new Network(plant));
        for (int step = 0; step < 300 && !search.isSettled(); step++) {
          search.step(1, new Clock(60, () -> false));
        }
        double total = plan.get().costs().total();

        assertThat(search.bound()).as(plant.name()).isLessThanOrEqualTo(total + 1e-9 * (1 + total));
        bounded++;
        close += search.bound() > 0.98 * total ? 1 : 0;
      }
    }
    assertThat(close).isGreaterThan(bounded / 2);
  }
}
