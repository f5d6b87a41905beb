package io.github.lsms.internal.formulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import org.junit.jupiter.api.Test;

class PlanPointsTest {
  @Test
  void roundingIsNotLeftOverInAnEmptyStore() {
    Machine press = Machine.named("Press").unitTime(1).capacity(1e5).build();
    Product part = Product.named("Part").route(press).noDemand().build();
    Product top = Product.named("Top").route(press).component(part, 2).demand(0, 0, 2000).build();
    Instance plant = Instance.builder().machines(press).products(top, part).build();
    double nearly = 4000 - 2e-6;
    Formulation formulation =
        new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
    Plan noisy =
        Plan.builder(plant)
            .production(top, top.demand())
            .production(part, Series.of(nearly, 0, 0))
            .stock(part, Series.of(nearly, nearly, 0))
            .backlog(part, Series.constant(0))
            .build();
    assertThat(PlanPoints.planOf(formulation, PlanPoints.pointOf(formulation, noisy)).stock(part))
        .isEqualTo(Series.of(4000, 4000, 0));
  }
}
