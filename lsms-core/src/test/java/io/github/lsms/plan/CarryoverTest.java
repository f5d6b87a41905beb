package io.github.lsms.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CarryoverTest {
  private final Machine line = Machine.named("Line").unitTime(1).build();
  private final Product wool =
      Product.named("Wool").bought().noDemand().leadTime(1).openingStock(5).build();
  private final Product felt =
      Product.named("Felt").route(line).component(wool, 1).demand(5, 3, 4).build();
  private final Instance week =
      Instance.builder()
          .periods(List.of("Mon", "Tue", "Wed"))
          .capacity(10)
          .machines(line)
          .products(felt, wool)
          .build();
  private final Plan plan =
      Plan.builder(week)
          .production(felt, Series.of(5, 7, 0))
          .bought(wool, Series.of(7, 0, 0))
          .build();
  private final Instance next = plan.remainingFrom(2).withPeriods(List.of("Tue", "Wed", "Thu"));

  @Test
  void aPlanMovesWithItsLabelsAndItsOrdersUnderWayAreReceipts() {
    Plan moved = plan.movedTo(next);
    assertThat(next.product("Wool").receipts()).isEqualTo(Series.of(7, 0, 0));
    assertThat(moved.production(felt, line)).isEqualTo(Series.of(7, 0, 0));
    assertThat(PlanChecker.check(moved)).isEmpty();
    assertThat(moved.changesFrom(plan)).isEmpty();
  }

  @Test
  void freezingFixesEmptyPeriodsTooButNoneThatThePlanLacks() {
    Instance frozen = plan.frozenIn(next, 3);
    assertThat(frozen.product("Felt").firmLots(line)).isEqualTo(Map.of(1, 7.0, 2, 0.0));
    assertThat(frozen.product("Wool").firmOrders()).isEqualTo(Map.of(1, 0.0, 2, 0.0));
    assertThat(plan.frozenIn(next, 0)).isEqualTo(next);
  }

  @Test
  void aLotThatIsFirmAlreadyStaysSo() {
    Instance firm = week.toBuilder().replace(felt.toBuilder().firmLot(line, 1, 6).build()).build();
    assertThat(plan.frozenIn(firm, 2).product("Felt").firmLots(line))
        .isEqualTo(Map.of(1, 6.0, 2, 7.0));
  }

  @Test
  void anEditChangesOneLotAndWhatFollowsFromIt() {
    Plan edited = plan.toBuilder().lot(felt, line, 3, 2).order(wool, 2, 2).build();
    assertThat(edited.stock(felt)).isEqualTo(Series.of(0, 4, 2));
    assertThat(edited.changesFrom(plan))
        .extracting(LotChange::toString)
        .containsExactly("Wool in period 2: from 0 to 2", "Felt on Line in period 3: from 0 to 2");
  }

  @Test
  void sequencesAndLostSalesMoveTooWithoutTheProductsThatAreGone() {
    Machine keeping = line.toBuilder().keepsSetup().build();
    List<Product> paints =
        Stream.of("Red", "Blue", "Grey")
            .map(name -> Product.named(name).route(keeping).demand(0, 3, 0).lostSaleCost(1).build())
            .toList();
    Instance before = week.toBuilder().machines(keeping).products(paints).build();
    Plan.Builder earlier =
        Plan.builder(before)
            .sequence(keeping, 2, List.of(paints.get(2), paints.get(1), paints.get(0)));
    paints.forEach(paint -> earlier.lot(paint, keeping, 2, 1).lost(paint, Series.of(0, 2, 0)));
    Product red = paints.get(0).toBuilder().demand(1, 0).build();
    Product blue = paints.get(1).toBuilder().demand(3, 0).build();

    Plan moved =
        earlier
            .build()
            .movedTo(before.toBuilder().periods(List.of("Tue", "Thu")).products(red, blue).build());

    assertThat(moved.sequence(keeping, 1)).containsExactly(blue, red);
    assertThat(moved.lost(red)).isEqualTo(Series.of(1, 0));
    assertThat(moved.lost(blue)).isEqualTo(Series.of(2, 0));
  }
}
