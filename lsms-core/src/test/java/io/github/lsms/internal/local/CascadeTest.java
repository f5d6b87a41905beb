package io.github.lsms.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.EnumSet;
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

  @Test
  void aChangeCostsWhatThePlanThenCostsMoreAndBreaksNothingButLimits() {
    int compared = 0;
    for (long seed = 0; seed < 220; seed++) {
      WorkingPlan plan =
          constructed(
              seed % 2 == 0
                  ? RandomPlants.rich(8, seed)
                  : withoutFirmLots(RandomPlants.supplied(8, seed)));
      if (!breaksOnlyLimits(plan)) {
        // A lead time leaves it no plan.
        assertThat(plan.hasShortage()).isTrue();
        assertThat(seed % 2).isOne();
        continue;
      }
      Moves moves = new Moves(plan, seed);
      Cascade cascade = moves.cascade;
      for (int k = 0; k < 30; k++) {
        Item item = plan.network.items().get(k % plan.network.items().size());
        int from = cascade.lotUpTo(item, Math.min(2 + k % 7, cascade.never(item) - 1));
        if (from > 1) {
          Plan before = plan.schedule().plan(Clock.unlimited());
          cascade.move(item, from, from - 1, cascade.made(item, from));
          cascade.finish();
          if (!cascade.change.hasFailed()
              && PlanChecker.check(before).isEmpty()
              && PlanChecker.check(plan.schedule().plan(Clock.unlimited())).isEmpty()) {
            assertThat(cascade.change.cost())
                .as("seed %d", seed)
                .isCloseTo(
                    plan.schedule().plan(Clock.unlimited()).objective() - before.objective(),
                    within(1e-6));
            compared++;
          }
          cascade.change.undo();
          moves.attempt(item, from, 100, Clock.unlimited());
        }
      }

      assertThat(breaksOnlyLimits(plan)).as("seed %d", seed).isTrue();
    }
    assertThat(compared).isGreaterThan(100);
  }

  private static boolean breaksOnlyLimits(WorkingPlan plan) {
    return PlanChecker.check(plan.schedule().plan(Clock.unlimited())).stream()
        .map(Violation::rule)
        .allMatch(
            EnumSet.of(
                    Violation.Rule.CAPACITY,
                    Violation.Rule.MAX_STOCK,
                    Violation.Rule.MAX_WIP,
                    Violation.Rule.MAX_ENERGY)
                ::contains);
  }

  private static Instance withoutFirmLots(Instance plant) {
    return plant.toBuilder()
        .products(
            plant.products().stream()
                .map(product -> product.toBuilder().noFirmLots().build())
                .toList())
        .build();
  }
}
