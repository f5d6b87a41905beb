package io.github.lsms.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EchelonDemandTest {
  private static final Machine PRESS = Machine.named("Press").unitTime(1).capacity(1000).build();
  private static final Machine OVEN =
      Machine.named("Oven").unitTime(1).capacity(1000).wipBuffer().build();

  private final Product.Builder top = Product.named("Top").route(PRESS).demand(4, 0, 6);
  private final Product.Builder part = Product.named("Part").route(PRESS).noDemand();

  private EchelonDemand alone() {
    return last(top.build());
  }

  private EchelonDemand ofPart() {
    return last(top.component("Part", 2).build(), part.build());
  }

  private static EchelonDemand last(Product... products) {
    List<EchelonDemand> all =
        new Network(Instance.builder().machines(PRESS, OVEN).products(products).build()).demands();
    return all.get(all.size() - 1);
  }

  private static double[] each(IntToDoubleFunction byPeriod) {
    return IntStream.rangeClosed(1, 3).mapToDouble(byPeriod).toArray();
  }

  @Test
  void needsAreNetOfStockAndReceiptsAndKeepTheMinimum() {
    top.openingStock(7).receipts(Series.of(0, 1, 0)).minStock(2);
    assertThat(each(alone()::upTo)).containsExactly(0, 0, 4);
    assertThat(each(alone()::floor)).containsExactly(3, 4, 2);
    assertThat(alone().mean()).isEqualTo(4 / 3.0);
    assertThat(alone().size()).isEqualTo(5);
  }

  @Test
  void aPartIsNeededALeadTimeBeforeItsParent() {
    top.leadTime(1).openingStock(5).minStock(1);
    part.openingStock(3);
    assertThat(each(ofPart()::upTo)).containsExactly(0, 9, 9);
    assertThat(each(ofPart()::floor)).containsExactly(5, 2, 2);
  }

  @Test
  void wholeMultiplesAndFirmLotsRaiseTheNeed() {
    top.lotMultiple(3);
    assertThat(each(alone()::upTo)).containsExactly(6, 6, 12);
    top.firmLot(PRESS, 2, 9);
    assertThat(each(alone()::upTo)).containsExactly(6, 15, 15);
  }

  @Test
  void aFirmLotIsInStockAfterItsLeadTimeEvenIfDemandMayBeLate() {
    top.leadTime(1).backlogCost(1).firmLot(PRESS, 1, 9);
    assertThat(each(alone()::floor)).containsExactly(0, 5, 0);
    assertThat(alone().mayBeLost()).isFalse();
  }

  @Test
  void aPartMayBeLateOrLostIfItsParentMay() {
    assertThat(ofPart()).matches(EchelonDemand::isFirm).matches(need -> !need.mayEndLate());
    top.lostSaleCost(1);
    assertThat(ofPart()).matches(need -> need.mayBeLost() && !need.mayBeLate() && !need.isFirm());
    top.backlogCost(1).closingBacklogCost(1);
    assertThat(ofPart()).matches(need -> need.mayBeLate() && need.mayEndLate());
  }

  @Test
  void aLotNeedServeOnlyLaterPeriodsUnlessDemandMayBeLate() {
    assertThat(each(alone()::mostFrom)).containsExactly(10, 6, 6);
    top.backlogCost(1);
    assertThat(each(alone()::mostFrom)).containsExactly(10, 10, 10);
    top.receipts(Series.of(0, 0, 3));
    assertThat(alone().mostFrom(1)).isEqualTo(10);
  }

  @Test
  void lotRulesLeaveRoomForASurplus() {
    top.minLot(5).lotMultiple(2);
    assertThat(alone().mostFrom(1)).isEqualTo(10 + 7);
    assertThat(ofPart().mostFrom(1)).isEqualTo(2 * (10 + 3 * 7));
  }

  @Test
  void soDoesAMinimumStockThatFalls() {
    top.minStock(Series.of(3, 1, 1));
    assertThat(alone().mostFrom(1)).isEqualTo(11 + 3);
  }

  @Test
  void aFirmLotLeavesNoWorkInProcessOnASingleStep() {
    top.firmLot(PRESS, 1, 4);
    assertThat(alone().mostFrom(1)).isEqualTo(10);
  }

  @Test
  void soDoesWhatIsThereAnywayAndMayBeCheaperToKeepOnceUsed() {
    part.openingStock(8).receipts(Series.of(0, 2, 0)).firmLot(PRESS, 1, 4);
    Network network =
        new Network(
            Instance.builder()
                .machines(PRESS, OVEN)
                .products(
                    top.route(PRESS, OVEN)
                        .openingWip(OVEN, 1)
                        .firmLot(PRESS, 3, 2)
                        .component("Part", 2)
                        .build(),
                    part.build())
                .build());
    assertThat(network.demands().get(0).mostFrom(1)).isEqualTo(10 + 1 + 2 + (8 + 2 + 4) / 2);
  }

  @Test
  void aParentMayUseUpEachLeastLotOfItsPart() {
    part.minLot(1).receipts(Series.of(0, 8, 0));
    Network network =
        new Network(
            Instance.builder()
                .machines(PRESS)
                .products(top.component("Part", 2).build(), part.build())
                .build());

    assertThat(network.demands().get(0).mostFrom(1)).isEqualTo(10 + (1 + 8 + 3 * 1) / 2);
  }

  @Test
  void whereMultiplesNeverComeOutEvenOnlyTheMachinesLimitAParent() {
    part.lotMultiple(Math.PI).receipts(Series.of(0, 8, 0));
    Network network =
        new Network(
            Instance.builder()
                .machines(PRESS)
                .products(top.lotMultiple(1).component("Part", 2).build(), part.build())
                .build());

    assertThat(network.demands().get(0).mostFrom(1)).isEqualTo(10 + 3008 / 2);
    assertThat(network.demands().get(0).assumedSurplus()).isEmpty();
    assertThat(
            EchelonDemand.of(network, 3, false, false, Clock.unlimited()).get(0).assumedSurplus())
        .isPresent();
  }

  @Test
  void anOpeningRunMayForceASurplusAndSoMayEachRunThatOnlyShortensAChangeover() {
    Machine line = PRESS.toBuilder().keepsSetup().openingSetup("Top").openingRun(7).build();
    Instance plant =
        Instance.builder().machines(line).products(top.build(), part.minLot(2).build()).build();
    SurplusBound surplus = new SurplusBound(plant, 3, Clock.unlimited());

    assertThat(surplus.of(plant.product("Top"))).isEqualTo(7);
    assertThat(surplus.of(plant.product("Part"))).isEqualTo(3 * 2);
  }
}
