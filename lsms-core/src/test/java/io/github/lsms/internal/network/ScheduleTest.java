package io.github.lsms.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  private static final Machine PRESS = Machine.named("Press").unitTime(1).capacity(1e6).build();

  @ParameterizedTest
  @ValueSource(doubles = {-3e-4, -3e-6, 3e-6})
  void aStoreThatParentsEmptyPassesItsRoundingBackToItsLastArrival(double rounding) {
    Product part = Product.named("Part").route(PRESS).noDemand().build();
    Product whole =
        Product.named("Whole").route(PRESS).component(part, 1).demand(0, 0, 5e4).build();
    Network network = new Network(Instance.builder().machines(PRESS).products(part, whole).build());
    Plan lots =
        Plan.builder(network.instance())
            .lot(part, PRESS, 1, 5e4 + rounding)
            .lot(whole, PRESS, 3, 5e4)
            .build();
    Plan plan = Schedule.of(network, lots).plan(Clock.unlimited());
    assertThat(PlanChecker.check(plan)).isEmpty();
    assertThat(plan.stock(part, 2)).isCloseTo(5e4, within(1e-9));
    assertThat(plan.stock(part, 3)).isZero();
  }
}
