package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.EXACT;
import static io.github.lsms.ortools.Plants.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Plants with setups, lots and networks, worked out by hand. */
class LotsTest {
  private final Machine.Builder line = Machine.named("Line").unitTime(1);
  private final Product.Builder felt = Product.named("Felt").route(line.build()).holdingCost(1);

  private Plan solve(double capacity, Product... parts) {
    List<Product> products = new ArrayList<>(List.of(felt.build()));
    products.addAll(List.of(parts));
    Result result =
        PLANNER.solve(
            Instance.builder().capacity(capacity).machines(line.build()).products(products).build(),
            EXACT);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result.plan().orElseThrow();
  }

  private Series made(Plan plan) {
    return plan.production(felt.build(), line.build());
  }

  @Test
  void batchesWhereASetupCostsMoreThanTheHolding() {
    felt.demand(10, 20, 60, 5).setupCost(50);
    Plan plan = solve(1000);

    assertThat(made(plan)).isEqualTo(Series.of(30, 0, 65, 0));
    assertThat(plan.costs().total()).isEqualTo(125);
  }

  @Test
  void makesEarlyWhatTheSetupTimeLeavesNoRoomFor() {
    felt.demand(10, 95).setupTime(20);

    assertThat(made(solve(100))).isEqualTo(Series.of(25, 80));
  }

  @Test
  void buysOvertimeOnlyWhereItIsCheaperThanStock() {
    felt.demand(0, 100, 130).holdingCost(2);
    line.maxOvertime(Series.of(0, 0, 20)).overtimeCost(3);
    Plan plan = solve(100);

    assertThat(made(plan)).isEqualTo(Series.of(10, 100, 120));
    assertThat(plan.costs().overtime()).isEqualTo(60);
  }

  @Test
  void leavesASurplusOfExactMultiples() {
    felt.demand(0.25, 0.5).lotMultiple(0.1).minLot(0.4).holdingCost(100);

    assertThat(made(solve(100))).isEqualTo(Series.of(0.4, 0.4));
  }

  @Test
  void losesASaleThatIsNotWorthASetup() {
    felt.demand(2, 0, 50).setupCost(100).lostSaleCost(10).maxStock(20);
    Plan plan = solve(100);

    assertThat(plan.lost(felt.build())).isEqualTo(Series.of(2, 0, 0));
    assertThat(plan.costs().total()).isEqualTo(120);
  }

  @Test
  void paysTheSetupOfATinyLotBesideHugeOnes() {
    felt.demand(1e-3, 1e5).setupCost(1000);

    assertThat(solve(1e7).costs().setup()).isEqualTo(2000);
  }

  @Test
  void speedsUpToMakeRoomForASetup() {
    line.unitTime(5, 10).energyRate(3);
    felt.demand(10).setupTime(20);
    Plan plan = solve(100);

    assertThat(plan.unitTime(line.build(), 1)).isCloseTo(8, within(1e-9));
    assertThat(plan.costs().speed()).isCloseTo(6, within(1e-8));
  }

  @Test
  void batchesACheapComponentButNotItsParent() {
    Product wool =
        Product.named("Wool").route(line.build()).noDemand().setupCost(30).holdingCost(0.5).build();
    felt.demand(10, 10).component(wool, 2).holdingCost(5).setupCost(20);
    Plan plan = solve(100, wool);

    assertThat(plan.production(wool, line.build())).isEqualTo(Series.of(40, 0));
    assertThat(plan.costs().total()).isEqualTo(80);
  }

  @Test
  void givesADearerAlternateOnlyWhatDoesNotFit() {
    Machine spare = Machine.named("Spare").unitTime(2).processingCost(1).build();
    felt.demand(130).alternates(line.build(), spare);
    Plan plan =
        PLANNER
            .solve(
                Instance.builder()
                    .capacity(100)
                    .machines(line.build(), spare)
                    .products(felt.build())
                    .build())
            .plan()
            .orElseThrow();

    assertThat(plan.production(felt.build(), spare, 1)).isEqualTo(30);
  }

  @Test
  void valuesAMinuteWithTheSetupsAsTheyAre() {
    felt.demand(10, 95).setupTime(20);
    Result result = PLANNER.solve(solve(100).instance());

    assertThat(result.bottlenecks())
        .singleElement()
        .returns(2, Bottleneck::period)
        .returns(true, Bottleneck::holdsSetups)
        .satisfies(limit -> assertThat(limit.worth()).isCloseTo(1, within(1e-4)));
  }
}
