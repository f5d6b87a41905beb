package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.network.CostCeiling;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.solve.Status;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A diagnosis names the order, the firm lot or the minimum stock that leaves a plant no plan. */
class RootCauseTest {
  private static final Machine SAW = Machine.named("Saw").unitTime(1).build();
  private static final Machine BENCH = Machine.named("Bench").unitTime(0.01).build();

  private static Product.Builder frame() {
    return Product.named("Frame").route(BENCH).component("Tube", 2).holdingCost(1);
  }

  private static String diagnosisOf(Product.Builder frame, Product.Builder tube) {
    Instance plant =
        Instance.builder()
            .periods(4)
            .capacity(Series.constant(100))
            .machines(SAW, BENCH)
            .products(frame.build(), tube.build())
            .build();
    return Plants.PLANNER.solve(plant).diagnosis().orElseThrow().message();
  }

  @Test
  void anOverloadGoesBackToTheOrderAtTheTopOfTheBill() {
    assertThat(
            diagnosisOf(
                frame().leadTime(1).demand(0, 10, 500, 10),
                Product.named("Tube").noDemand().route(SAW)))
        .contains("The largest load on Saw goes back to the demand for 500 Frame in period 3.");
  }

  @Test
  void orToAMinimumStock() {
    assertThat(
            diagnosisOf(
                frame().minStock(80).demand(1, 1, 1, 1),
                Product.named("Tube").noDemand().route(SAW)))
        .contains("goes back to the minimum stock of 80 Frame in period 1.");
  }

  @Test
  void aMissingPartGoesBackToTheFirmLotThatDrawsIt() {
    assertThat(
            diagnosisOf(
                frame().firmLot(BENCH, 1, 120).demand(1, 1, 1, 1),
                Product.named("Tube").noDemand().bought().leadTime(2).openingStock(160)))
        .contains(
            "80 units of Tube are missing in period 1",
            "They are needed for the firm lot of 120 Frame in period 1.");
  }

  @Test
  void machinesThatStandInForEachOtherAreOverloadedTogether() {
    Machine spare = Machine.named("Spare").unitTime(2).build();
    Product tube =
        Product.named("Tube").noDemand().route(SAW).alternates(SAW, spare).setupTime(5).build();
    Product stool =
        Product.named("Stool")
            .route(BENCH)
            .component("Tube", 1)
            .demand(5, 5)
            .lostSaleCost(9)
            .build();
    Instance plant =
        Instance.builder()
            .capacity(Series.constant(100))
            .machines(SAW, spare, BENCH)
            .products(frame().demand(0, 201).build(), stool, tube)
            .build();

    assertThat(Shortage.byArithmetic(new Network(plant)))
        .contains(new Shortage(plant.machine("Saw"), 2));
    assertThat(Plants.PLANNER.solve(plant).diagnosis().orElseThrow().message())
        .contains("the demand for 201 Frame in period 2");
  }

  @Test
  void theRoundingOfAStockThatIsUsedUpIsNoShortage() {
    Product glue =
        Product.named("Glue").bought().leadTime(4).openingStock(0.3).demand(0.1, 0.2, 0, 0).build();
    Product tube = Product.named("Tube").route(SAW).demand(1, 1, 1, 1).build();
    Instance plant =
        Instance.builder()
            .capacity(Series.constant(100))
            .machines(SAW)
            .products(glue, tube)
            .build();

    assertThat(Plants.PLANNER.solve(plant).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void anOverloadThatLiesInTheSetupsIsProvedWithNoProgram() {
    Random random = new Random(1);
    Machine press = Machine.named("Press").unitTime(1).capacity(1700).build();
    Instance plant =
        Instance.builder()
            .machines(press)
            .products(
                IntStream.range(0, 40)
                    .mapToObj(
                        i ->
                            Product.named("P" + i)
                                .route(press)
                                .holdingCost(1)
                                .setupCost(50)
                                .setupTime(40)
                                .openingStock(60)
                                .demand(Series.tabulate(30, t -> random.nextInt(20, 61)))
                                .build())
                    .toList())
            .build();
    Network network = new Network(plant);
    assertThat(Shortage.byArithmetic(network)).isEmpty();
    LagrangianDual dual = new LagrangianDual(network);
    IntStream.range(0, 1000).forEach(step -> dual.step(1, Clock.unlimited()));
    assertThat(dual.bound()).isGreaterThan(2 * CostCeiling.of(network));
  }

  @Test
  void aLeastLoadOrAStartThatFitsNoPeriodIsNamed() {
    Product tube = Product.named("Tube").route(SAW).demand(0, 5).build();
    Function<Machine.Builder, Diagnosis> diagnosis =
        saw ->
            Plants.PLANNER
                .solve(
                    Instance.builder().capacity(100).machines(saw.build()).products(tube).build())
                .diagnosis()
                .orElseThrow();
    assertThat(diagnosis.apply(SAW.toBuilder().minLoad(120)).message())
        .contains("the minLoad of Saw takes 120 minutes, but no period has more than 100");
    assertThat(diagnosis.apply(SAW.toBuilder().startTime(130)).message())
        .contains("the startTime of Saw takes 130 minutes");
    assertThat(
            diagnosis
                .apply(SAW.toBuilder().minOn(3).openingOn(1).capacity(Series.of(100, 0)))
                .message())
        .contains("Saw must stay on for its minOn, but cannot be on in period 2");
    assertThat(diagnosis.apply(SAW.toBuilder().minOff(4).openingOff(1)).cause())
        .isEqualTo(Diagnosis.Cause.SWITCHING);
  }

  @Test
  void aResourceThatIsUsedUpIsNamed() {
    Instance.Builder plant =
        Instance.builder()
            .capacity(100)
            .resources(Resource.named("Steel").capacity(4).build())
            .machines(SAW);
    Product.Builder tube = Product.named("Tube").route(SAW).demand(0, 5);
    assertThat(
            Plants.PLANNER
                .solve(plant.products(tube.use("Steel", Resource.Use.UNIT, 2).build()).build())
                .diagnosis()
                .orElseThrow()
                .message())
        .contains("The resource Steel is 2 short for what must be made by period 2.");
    assertThat(
            Plants.PLANNER
                .solve(
                    plant
                        .machines(SAW.toBuilder().use("Steel", Resource.Use.SETUP, 5).build())
                        .products(tube.noUses().build())
                        .build())
                .diagnosis()
                .orElseThrow()
                .message())
        .contains("There is a plan if Steel may be exceeded");
  }
}
