package io.github.lsms.plan;

import static io.github.lsms.plan.BrokenRules.broken;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import org.junit.jupiter.api.Test;

/** The costs and the checker, on purchases, lead times, firm lots and a closing backlog. */
class SupplyRulesTest {
  private final Machine line = Machine.named("Line").unitTime(1).capacity(100).build();
  private final Product.Builder wool =
      Product.named("Wool").bought().leadTime(1).demand(0, 0, 0).backlogCost(1);
  private final Product.Builder felt = Product.named("Felt").route(line).demand(2, 0, 0);

  private Plan.Builder plan(Series bought, Series made) {
    return Plan.builder(
            Instance.builder().machines(line).products(wool.build(), felt.build()).build())
        .bought(wool.build(), bought)
        .production(felt.build(), made);
  }

  @Test
  void anOrderKeepsItsLotRulesAndMustArriveInTime() {
    wool.minLot(10).lotMultiple(4);

    assertThat(broken(plan(Series.of(12, 16, 0), Series.of(2, 0, 0)))).isEmpty();
    assertThat(broken(plan(Series.of(8, 13, 12), Series.of(2, 0, 0))))
        .containsExactlyInAnyOrder(
            "MIN_LOT 1 by 2.0", "LOT_MULTIPLE 2 by 1.0", "LEAD_TIME 3 by 12.0");
  }

  @Test
  void noOrderAndNoLostSaleIsNegative() {
    felt.lostSaleCost(5);

    assertThat(
            broken(
                plan(Series.of(3, -1, 0), Series.of(5, 0, 0))
                    .lost(felt.build(), Series.of(0, 0, -2))))
        .containsExactlyInAnyOrder("NOT_NEGATIVE 2 by 1.0", "NOT_NEGATIVE 3 by 2.0");
  }

  @Test
  void aFirmLotIsKeptButForRoundingAndAFirmZeroExactly() {
    wool.firmOrder(1, 7);
    felt.firmLot(line, 1, 4).firmLot(line, 2, 0);

    assertThat(broken(plan(Series.of(7, 1, 0), Series.of(4 + 1e-9, 0, 1)))).isEmpty();
    assertThat(broken(plan(Series.of(9, 0, 0), Series.of(3, 1e-9, 0))))
        .containsExactlyInAnyOrder(
            "FIRM_LOT 1 by 2.0", "FIRM_LOT 1 by 1.0", "FIRM_LOT 2 by 1.0E-9");
  }

  @Test
  void whatIsStillLateAtTheEndPaysTheClosingCostInPlaceOfTheUsualOne() {
    felt.backlogCost(3).closingBacklogCost(50);
    Plan.Builder plan = plan(Series.constant(0), Series.of(0, 1, 0));

    assertThat(broken(plan)).isEmpty();
    assertThat(plan.build().costs().backlog()).isEqualTo(2 * 3 + 3 + 50);
  }

  @Test
  void aPartsLostSaleDoesNotHideWhatItsParentTookTooEarly() {
    wool.demand(3, 0, 0).lostSaleCost(9);
    felt.component("Wool", 1);

    assertThat(
            broken(
                plan(Series.of(2, 0, 0), Series.of(2, 0, 0))
                    .lost(wool.build(), Series.of(3, 0, 0))))
        .containsExactly("COMPONENT 1 by 2.0");
  }
}
