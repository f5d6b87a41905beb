package io.github.lsms.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.app.plants.Factories;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import org.junit.jupiter.api.Test;

class MondaysTest {
  private static final Instance FACTORY = Factories.of(16, 4, 18, 0.8, 3);

  @Test
  void theShopCutsAnOverloadedPlanToItsMinutesAndItsParts() {
    Plan.Builder greedy = Plan.builder(FACTORY);
    FACTORY.products().forEach(product -> greedy.production(product, Series.constant(1e5)));
    Plan done = ShopFloor.carryOut(greedy.build(), FACTORY);
    assertThat(done.productionOrders()).isNotEmpty();
    assertThat(PlanChecker.check(done))
        .extracting(Violation::rule)
        .isSubsetOf(Violation.Rule.MIN_LOT, Violation.Rule.LOT_MULTIPLE, Violation.Rule.MIN_STOCK);
  }

  @Test
  void aYearIsTheSameTwiceAndWorseWithoutProduction() {
    Mondays mondays = new Mondays(FACTORY, 1);
    Mondays.Year mrp = mondays.with((plant, last) -> Mrp.of(plant));
    Mondays.Year idle = mondays.with((plant, last) -> Plan.builder(plant).build());
    assertThat(mondays.with((plant, last) -> Mrp.of(plant))).isEqualTo(mrp);
    assertThat(idle.onTime()).isLessThan(mrp.onTime());
    assertThat(idle.changed()).isZero();
    assertThat(mrp.changed()).isPositive();
  }
}
