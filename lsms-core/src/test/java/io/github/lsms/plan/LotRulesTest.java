package io.github.lsms.plan;

import static io.github.lsms.plan.BrokenRules.broken;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import org.junit.jupiter.api.Test;

/** The costs and the checker, on setups, lots, overtime, lost sales, components and energy. */
class LotRulesTest {
  private final Machine press =
      Machine.named("Press")
          .unitTime(6, 12)
          .power(6, 40)
          .power(12, 15)
          .idlePower(3)
          .maxOvertime(30)
          .overtimeCost(2)
          .build();
  private final Machine spare = Machine.named("Spare").unitTime(10).processingCost(1).build();
  private final Product lid =
      Product.named("Lid").route(spare).demand(0, 1).backlogCost(1).lostSaleCost(9).build();
  private final Product.Builder box =
      Product.named("Box")
          .route(press)
          .alternates(press, spare)
          .component(lid, 0.5)
          .demand(6, 4)
          .holdingCost(1)
          .setupCost(press, Series.of(50, 70))
          .setupTime(press, 20)
          .minLot(4)
          .lotMultiple(2)
          .maxStock(4);
  private final Instance.Builder plant =
      Instance.builder()
          .capacity(110)
          .machines(press, spare)
          .energyPrice(Series.of(0.5, -1))
          .maxEnergy(Series.constant(40));

  private Plan.Builder plan() {
    Instance instance = plant.products(box.build(), lid).build();
    return Plan.builder(instance)
        .production(box.build(), press, Series.of(10, 0))
        .production(lid, Series.of(5, 0))
        .lost(lid, Series.of(0, 1))
        .unitTime(press, Series.constant(12))
        .overtime(press, Series.of(30, 0));
  }

  @Test
  void costsAValidPlanAsWorkedOutByHand() {
    Plan plan = plan().build();

    assertThat(broken(plan())).isEmpty();
    assertThat(plan.setupMinutes(press)).isEqualTo(Series.of(20, 0));
    assertThat(plan.drawn(lid)).isEqualTo(Series.of(5, 0));
    // 120 minutes at 15 kW and a setup at 3 kW; then 110 idle minutes at a price that counts as 0.
    assertThat(plan.energy(press)).isEqualTo(Series.of(31, 5.5));
    assertThat(plan.costs())
        .returns(50.0, Costs::setup)
        .returns(60.0, Costs::overtime)
        .returns(9.0, Costs::lostSales)
        .returns(15.5, Costs::energy)
        .returns(138.5, Costs::avoidable)
        .returns(143.5, Costs::total);
  }

  @Test
  void countsTheSetupTimeAgainstTheCapacity() {
    assertThat(broken(plan().overtime(press, Series.of(25, 0))))
        .containsExactly("CAPACITY 1 by 5.0");
  }

  @Test
  void rejectsTooMuchOvertime() {
    assertThat(broken(plan().overtime(press, Series.of(30, 31))))
        .containsExactly("OVERTIME 2 by 1.0");
  }

  @Test
  void holdsEachMachinesOwnLotToTheLeast() {
    assertThat(
            broken(
                plan()
                    .production(box.build(), press, Series.of(8, 0))
                    .production(box.build(), spare, Series.of(2, 0))))
        .containsExactly("MIN_LOT 1 by 2.0");
  }

  @Test
  void rejectsALotThatIsNoMultiple() {
    box.lotMultiple(3);
    assertThat(broken(plan())).containsExactly("LOT_MULTIPLE 1 by 1.0");
  }

  @Test
  void rejectsTooMuchOfOneProductInStock() {
    box.maxStock(3);
    assertThat(broken(plan())).containsExactly("MAX_STOCK 1 by 1.0");
  }

  @Test
  void rejectsLostSalesBeyondTheDemandOrWithoutACost() {
    assertThat(broken(plan().lost(lid, Series.of(0, 3)))).contains("LOST_SALE 2 by 2.0");
    assertThat(broken(plan().lost(box.build(), Series.of(0, 1))))
        .containsExactly("LOST_SALE 2 by 1.0");
  }

  @Test
  void letsNoParentWaitForAComponent() {
    assertThat(broken(plan().production(lid, Series.of(3, 2))))
        .containsExactly("COMPONENT 1 by 2.0");
  }

  @Test
  void rejectsTooMuchEnergy() {
    plant.maxEnergy(Series.of(40, 5));
    assertThat(broken(plan())).containsExactly("MAX_ENERGY 2 by 0.5");
  }

  @Test
  void replansFromTheStateThatAPlanLeaves() {
    Instance rest = plan().build().remainingFrom(2);

    assertThat(rest.product("Box").openingStock()).isEqualTo(4);
    assertThat(rest.product("Box").setupCost(press).at(1)).isEqualTo(70);
    assertThat(rest.product("Box").components()).isEqualTo(box.build().components());
    assertThat(rest.energyPrice().orElseThrow().at(1)).isEqualTo(-1);
  }
}
