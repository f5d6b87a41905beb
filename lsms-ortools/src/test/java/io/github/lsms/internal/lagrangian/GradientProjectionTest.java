package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.sp1.LevelSolution;
import io.github.lsms.internal.sp1.Scaling;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Planner;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GradientProjectionTest {
  /** A search would hide a wrong flow, since it falls back on its programs. */
  @Test
  void aFlowKeepsEveryLimitAndIsUsuallyNearTheOptimum() {
    Planner planner = Planner.using(OrToolsBackend.auto());
    int flows = 0;
    int near = 0;
    for (long seed = 0; seed < 80; seed++) {
      Instance plant = RandomPlants.small(seed);
      Network network = new Network(plant);
      Optional<Plan> best = planner.solve(plant).plan();
      if (best.isEmpty()) {
        continue;
      }
      LagrangianDual dual = new LagrangianDual(network);
      IntStream.range(0, 100).forEach(step -> dual.step(1, Clock.unlimited()));
      Window whole = Window.whole(new Scaling(network).plant());
      Optional<Levels> levels =
          new GradientProjection(dual).goodPlan(60, Clock.unlimited()).flatMap(whole::levels);
      if (levels.isPresent()) {
        Plan plan = new LevelSolution(whole, levels.get()).plan();

        assertThat(PlanChecker.check(plan)).as(plant.name()).isEmpty();
        flows++;
        near +=
            plan.objective() - best.get().objective() <= 0.02 * plan.costs().avoidable() ? 1 : 0;
      }
    }

    assertThat(flows).isGreaterThan(50);
    assertThat(near).isGreaterThan(3 * flows / 4);
  }
}
