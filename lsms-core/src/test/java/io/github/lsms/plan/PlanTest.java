package io.github.lsms.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import org.junit.jupiter.api.Test;

class PlanTest extends Workshop {
  @Test
  void whatIsLeftOutFollowsFromProduction() {
    Plan plan = plan().build();

    assertThat(plan.stock(plaque)).isEqualTo(Series.of(1, 0));
    assertThat(plan.wip(plaque, cutter)).isEqualTo(Series.of(2, 0));
    assertThat(plan.backlog(roll)).isEqualTo(Series.of(1, 0));
    assertThat(plan.load(cutter)).isEqualTo(Series.of(4, 14));
    assertThat(plan.unitTime(line)).isEqualTo(Series.of(20, 100.0 / 7));
    assertThat(plan.utilisation(line, 1)).isEqualTo(1);
    assertThat(plan.fullSpeedUtilisation(line, 1)).isEqualTo(0.5);
    assertThat(plan.finished(plaque, 2)).isEqualTo(7);
    assertThat(plan.production(roll, cutter, 1)).isZero();
  }

  @Test
  void roundingInALargeLotIsNoBacklogWhenItsLastUnitsGo() {
    Product felt = afterOneLotOf(0).instance().products().get(0);

    assertThat(afterOneLotOf(30_000 - 2e-8).backlog(felt)).isEqualTo(Series.of(0, 0, 0));
    assertThat(afterOneLotOf(30_000 + 2e-8).stock(felt).at(2)).isZero();
    assertThat(PlanChecker.check(afterOneLotOf(30_000 - 1e-3)))
        .extracting(Violation::rule)
        .containsOnly(Violation.Rule.BACKLOG);
  }

  private static Plan afterOneLotOf(double units) {
    Machine press = Machine.named("Press").unitTime(1).build();
    Product felt = Product.named("Felt").route(press).demand(29_900, 100, 0).build();
    return Plan.builder(Instance.builder().capacity(40_000).machines(press).products(felt).build())
        .production(felt, Series.of(units, 0, 0))
        .build();
  }

  @Test
  void costsAreThoseWorkedOutByHand() {
    Costs costs = plan().unitTime(line, Series.of(18, 14)).build().costs();

    assertThat(costs.production()).isEqualTo(12 * 100 + 9 * 10 + 9 * 5);
    assertThat(costs.holding()).isEqualTo(7 + 2 * 3);
    assertThat(costs.transport()).isEqualTo(3);
    assertThat(costs.backlog()).isEqualTo(11);
    assertThat(costs.speed()).isEqualTo(2 * 2 + 3 * 6);
    assertThat(costs.avoidable()).isEqualTo(49);
    assertThat(costs.objective()).isEqualTo(1335 + 13 + 3 + 11 - 2 * 18 - 3 * 14);
  }

  @Test
  void plansAndCostsAreValues() {
    Plan faster = plan().unitTime(line, Series.constant(10)).build();

    assertThat(plan().build())
        .isEqualTo(plan().build())
        .hasSameHashCodeAs(plan().build())
        .isNotEqualTo(faster);
    assertThat(plan().build().costs())
        .isEqualTo(plan().build().costs())
        .isNotEqualTo(faster.costs());
    assertThat(faster.costs())
        .hasToString(
            "production 1335.00, holding 13.00, transport 3.00, backlog 11.00, speed 50.00");
  }

  @Test
  void aMinimumStockIsNeverDrawnOn() {
    Plan plan =
        plan(plant().replace(roll.toBuilder().minStock(Series.of(1, 0)).build()).build()).build();

    assertThat(plan.stock(roll, 1)).isEqualTo(1);
    assertThat(plan.backlog(roll, 1)).isEqualTo(2);
  }

  @Test
  void theRemainingInstanceOpensWithWhatThePlanLeaves() {
    Instance rest = plan().build().remainingFrom(2);

    assertThat(rest.periodLabels()).containsExactly("Tue");
    assertThat(rest.machine("Line").energyRate()).isEqualTo(Series.of(3));
    assertThat(rest.product("Plaque"))
        .isEqualTo(plaque.toBuilder().demand(8).openingStock(1).openingWip(cutter, 2).build());
    assertThat(rest.product("Roll"))
        .isEqualTo(roll.toBuilder().demand(1).openingBacklog(1).build());
  }

  @Test
  void wrongLookUpsAndSeriesAreRefused() {
    Plan plan = plan().build();

    assertThatThrownBy(() -> plan.stock(roll, 0)).hasMessageContaining("periods count from 1 to 2");
    assertThatThrownBy(() -> plan.remainingFrom(3)).hasMessageContaining("outside the horizon");
    assertThatThrownBy(() -> plan.load(Machine.named("Oven").unitTime(1).build()))
        .hasMessageContaining("no machine \"Oven\"");
    assertThatThrownBy(() -> plan().production(roll, cutter, Series.of(1, 1)))
        .hasMessageContaining("not on the route");
    assertThatThrownBy(() -> plan().stock(roll, Series.of(1))).hasMessageContaining("has 1 values");
    assertThatThrownBy(() -> plan().stock(roll, Series.of(1, Double.NaN)))
        .hasMessageContaining("period 2 must be finite");
  }

  @Test
  void aMachineIsSetUpInThePeriodsInWhichItMakesAProduct() {
    Machine press = Machine.named("Press").unitTime(1).build();
    Product felt =
        Product.named("Felt").route(press).setupCost(7).setupTime(3).demand(2, 2, 2).build();
    Plan plan =
        Plan.builder(Instance.builder().capacity(10).machines(press).products(felt).build())
            .production(felt, Series.of(4, 0, 2))
            .build();

    assertThat(plan.setups(felt, press)).isEqualTo(Series.of(1, 0, 1));
    assertThat(plan.setupMinutes(press)).isEqualTo(Series.of(3, 0, 3));
    assertThat(plan.costs().setup()).isEqualTo(14);
  }
}
