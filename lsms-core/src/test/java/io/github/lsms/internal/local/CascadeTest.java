package io.github.lsms.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.List;
import org.junit.jupiter.api.Test;

class CascadeTest {
  private static WorkingPlan constructed(Instance plant) {
    Network network = new Network(plant);
    List<EchelonDemand> demands = network.demands();
    WorkingPlan plan = new WorkingPlan(network, demands);
    new Construction(plan, demands).run(network.items(), 1, Clock.unlimited());
    return plan;
  }

  @Test
  void aRunThatIsBarelyAboveItsLeastIsNotReleasedSliverBySliver() {
    Machine line = Machine.named("Line").unitTime(1).keepsSetup().build();
    Product soap =
        Product.named("Soap").route(line).minLot(100).holdingCost(1).demand(1, 99.001).build();
    Instance plant = Instance.builder().capacity(200).machines(line).products(soap).build();
    WorkingPlan plan = constructed(plant);
    Plan early = Plan.builder(plant).production(soap, Series.of(60, 40.001)).build();
    new Construction(plan, plan.network.demands())
        .follow(Schedule.of(plan.network, early), Clock.unlimited());
    Cascade cascade = new Cascade(plan);

    cascade.release(plan.network.items().get(0), 1, 2);
    cascade.keepAsItIs();

    assertThat(cascade.change.work()).isBetween(10L, 1000L);
  }

  @Test
  void partsFollowALotThatIsMergedIntoTheOneBefore() {
    Machine bench = Machine.named("Bench").unitTime(1).build();
    Product cart =
        Product.named("Cart")
            .route(bench)
            .holdingCost(9)
            .setupCost(1)
            .component("Wheel", 4)
            .demand(1, 2)
            .build();
    Product wheel =
        Product.named("Wheel").route(bench).holdingCost(1).setupCost(2).noDemand().build();
    WorkingPlan plan =
        constructed(Instance.builder().capacity(100).machines(bench).products(cart, wheel).build());
    Cascade cascade = new Cascade(plan);

    cascade.move(plan.network.items().get(0), 2, 1, 2);
    cascade.finish();

    assertThat(cascade.change.cost()).isEqualTo(2 * 9 - 1 - 2);
    assertThat(plan.schedule().plan(Clock.unlimited()).production(wheel, bench))
        .isEqualTo(Series.of(12, 0));
    cascade.change.undo();
    assertThat(plan.schedule().plan(Clock.unlimited()).production(wheel, bench))
        .isEqualTo(Series.of(4, 8));
  }
}
