package io.github.lsms.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;
import org.junit.jupiter.api.Test;

class SafetyStockCostTest {
  private static final Machine BENCH = Machine.named("Bench").unitTime(1).processingCost(2).build();
  private static final Machine SPARE =
      Machine.named("Spare").unitTime(1).processingCost(50).build();
  private static final Product WHEEL =
      Product.named("Wheel")
          .bought()
          .noDemand()
          .unitCost(Series.of(9, 9, 3))
          .safetyStock(1)
          .build();

  private static Instance plant(Product.Builder cart) {
    return Instance.builder()
        .capacity(100)
        .machines(BENCH, SPARE)
        .products(cart.build(), WHEEL)
        .build();
  }

  private static Product.Builder cart() {
    return Product.named("Cart")
        .route(BENCH)
        .alternates(BENCH, SPARE)
        .processingCost(BENCH, 1)
        .component(WHEEL, 4)
        .unitCost(5)
        .holdingCost(2)
        .backlogCost(7)
        .demand(4, 4, 0)
        .safetyStock(Series.of(10, 0, 10));
  }

  @Test
  void theLastPeriodAlsoCostsTheValueAlongTheRouteAndDownTheBill() {
    Instance plant = plant(cart());

    assertThat(plant.safetyStockCosts(plant.product("Cart")))
        .isEqualTo(Series.of(10, 0, 10 + 5 + 2 + 1 + 4 * 3));
    assertThat(plant.safetyStockCosts(WHEEL)).isEqualTo(Series.of(1, 1, 1 + 3));
  }

  @Test
  void backlogCountsAsBelowTheSafetyStockButOnlyInAPeriodThatHasOne() {
    Instance plant = plant(cart().safetyStockCost(3));
    Product cart = plant.product("Cart");
    Plan plan =
        Plan.builder(plant)
            .production(cart, Series.of(1, 0, 15))
            .bought(WHEEL, Series.of(5, 0, 60))
            .build();

    assertThat(PlanChecker.check(plan)).isEmpty();
    assertThat(plan.belowSafetyStock(cart)).isEqualTo(Series.of(13, 0, 2));
    assertThat(plan.costs().safetyStock()).isEqualTo(13 * 3 + 2 * (3 + 20));
    assertThat(plan.costs().avoidable()).isEqualTo(85 + 7 * (3 + 7) + 2 * 8);
  }

  @Test
  void itLastsIntoNewPeriods() {
    assertThat(plant(cart()).withPeriods(List.of("2", "3", "4")).product("Cart").safetyStock())
        .isEqualTo(Series.of(0, 10, 10));
  }

  @Test
  void aNegativeValueOrAWrongLengthNamesTheProduct() {
    assertThatThrownBy(() -> cart().safetyStock(-1)).hasMessageContainingAll("Cart", "safetyStock");
    assertThatThrownBy(() -> cart().safetyStockCost(-1))
        .hasMessageContainingAll("Cart", "safetyStockCost");
    assertThatThrownBy(() -> plant(cart().safetyStock(Series.of(1, 2))))
        .hasMessageContainingAll("Cart", "safetyStock");
  }
}
