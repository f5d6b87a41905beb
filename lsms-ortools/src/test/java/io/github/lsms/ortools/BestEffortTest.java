package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.effort.Fallbacks;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Concession;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Progress;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BestEffortTest {
  private static final Planner PLANNER = Planner.using(OrToolsBackend.auto());
  private static final SolveOptions BEST_EFFORT = SolveOptions.builder().bestEffort(true).build();
  private static final Machine WELDER = Machine.named("Welder").unitTime(1).build();
  private static final Product TUBE =
      Product.named("Tube")
          .bought()
          .noDemand()
          .leadTime(2)
          .holdingCost(0.1)
          .openingStock(160)
          .receipts(Series.of(0, 80, 0))
          .build();

  private static Product.Builder frame() {
    return Product.named("Frame").route(WELDER).holdingCost(1).setupCost(10).demand(50, 50, 20);
  }

  private static Instance plant(double minutes, Product... products) {
    return Instance.builder().capacity(minutes).machines(WELDER).products(products).build();
  }

  private static List<String> messages(Result result) {
    return result.concessions().stream().map(Concession::message).toList();
  }

  @Test
  void aFrozenLotIsCutToThePartsThatAreThere() {
    Instance monday = plant(200, frame().component(TUBE, 2).build(), TUBE);
    Plan last = Plan.builder(monday).lot(monday.product("Frame"), WELDER, 1, 120).build();
    Result result =
        PLANNER.solve(last.frozenIn(monday, 1), BEST_EFFORT.toBuilder().start(last).build());
    assertThat(messages(result))
        .containsExactly(
            "Frozen lot of Frame on Welder cut from 120 to 80 in period 1: there is not enough Tube, whose next receipt arrives in period 2.");
    assertThat(result.concessions().get(0).amount()).isEqualTo(40);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aCutLotTakesAllItsPartsAndNoMore() {
    Random random = new Random(1);
    for (int k = 0; k < 20; k++) {
      double there = random.nextDouble(1e4, 1e5);
      Product tube = TUBE.toBuilder().openingStock(there).build();
      Instance monday = plant(1e6, frame().component(tube, 2).build(), tube);
      Product frame = monday.product("Frame");
      Plan last = Plan.builder(monday).lot(frame, WELDER, 1, 1e5).build();
      Plan plan = PLANNER.solve(last.frozenIn(monday, 1), BEST_EFFORT).plan().orElseThrow();
      assertThat(2 * plan.production(frame, WELDER, 1)).isCloseTo(there, within(5e-7));
    }
  }

  @Test
  void lateDemandStaysOwedAndCostsNothingOfItsOwn() {
    Result result = PLANNER.solve(plant(40, frame().build()), BEST_EFFORT);
    Plan plan = result.plan().orElseThrow();
    assertThat(result.concessions()).extracting(Concession::amount).containsExactly(10.0, 20.0);
    assertThat(messages(result).get(0))
        .isEqualTo(
            "Demand for 10 Frame is late at the end of period 1: Welder has no minutes left for Frame in period 1.");
    assertThat(plan.costs().total()).isEqualTo(30);
    assertThat(result.lowerBound().orElseThrow()).isCloseTo(30, within(1e-2));
    assertThat(plan.remainingFrom(2).product("Frame").openingBacklog()).isEqualTo(10);
  }

  @Test
  void noSavingBuysAConcession() {
    Result result =
        PLANNER.solve(
            plant(49.99, frame().demand(50, 0, 0.01).setupCost(1e4).build()), BEST_EFFORT);
    assertThat(result.concessions()).extracting(Concession::period).containsExactly(1);
  }

  @Test
  void aMinimumStockYieldsBeforeACustomer() {
    Result result =
        PLANNER.solve(plant(45, frame().minStock(30).openingStock(30).build()), BEST_EFFORT);
    assertThat(result.concessions())
        .extracting(Concession::kind)
        .containsOnly(Concession.Kind.MIN_STOCK);
    assertThat(result.concessions()).extracting(Concession::amount).containsExactly(5.0, 10.0);
  }

  @Test
  void aStoreOverflowsOnlyWithWhatIsThereAlready() {
    Result result =
        PLANNER.solve(
            plant(200, frame().openingStock(90).maxStock(10).setupCost(1e4).build()), BEST_EFFORT);
    assertThat(messages(result))
        .containsExactly(
            "Stock of Frame is above its limit by 30 in period 1: those units are there or on order already.");
  }

  @Test
  void anOpeningRunIsCutToItsParts() {
    Instance plant =
        plant(
                200,
                frame().component(TUBE.toBuilder().build(), 2).build(),
                TUBE.toBuilder().leadTime(3).build())
            .toBuilder()
            .replace(WELDER.toBuilder().keepsSetup().openingSetup("Frame").openingRun(150).build())
            .build();
    assertThat(messages(PLANNER.solve(plant, BEST_EFFORT)))
        .containsExactly("Opening run of Frame on Welder cut by 30: there is not enough Tube.");
  }

  @Test
  void aListenerHearsPlansOfTheCallersPlant() {
    Instance plant = plant(40, frame().build());
    List<Progress> heard = new ArrayList<>();
    PLANNER.solve(plant, BEST_EFFORT.toBuilder().listener(heard::add).build());
    assertThat(heard)
        .isNotEmpty()
        .allMatch(
            progress ->
                progress.plan().instance().equals(plant)
                    && progress.lowerBound().orElseThrow() <= progress.plan().objective());
  }

  @Test
  void twoPhaseConcedesTheSame() {
    Result result =
        PLANNER.solve(
            plant(40, frame().build()), BEST_EFFORT.toBuilder().method(Method.TWO_PHASE).build());
    assertThat(result.concessions()).extracting(Concession::amount).containsExactly(10.0, 20.0);
    assertThat(result.lowerBound()).isEmpty();
  }

  @Test
  void aLargePlantConcedesOnlyWhatItsLeadTimesKeepAway() {
    List<Product> products = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      Product part =
          Product.named("Part " + i)
              .bought()
              .noDemand()
              .leadTime(2)
              .setupCost(20)
              .holdingCost(0.1)
              .openingStock(i == 7 ? 15 : 20)
              .build();
      products.addAll(
          List.of(
              part,
              Product.named("Product " + i)
                  .route(WELDER)
                  .component(part, 1)
                  .demand(Series.constant(10))
                  .holdingCost(1)
                  .setupCost(30)
                  .build()));
    }
    Instance plant =
        Instance.builder().periods(10).capacity(900).machines(WELDER).products(products).build();
    assertThat(messages(PLANNER.solve(plant, BEST_EFFORT.toBuilder().gap(0.5).build())))
        .containsExactly(
            "Demand for 5 Product 7 is late at the end of period 2: no more Part 7 can arrive before period 3, with its lead time of 2 periods.");
  }

  @Test
  void theLastPlantLeavesNoSliverOnAMachineThatMustStayOff() {
    Machine kiln = Machine.named("Kiln").unitTime(1).minLoad(50).build();
    Product tile = Product.named("Tile").route(kiln).noDemand().build();
    Product stove =
        Product.named("Stove")
            .route(WELDER)
            .component(tile, 1)
            .demand(0, 0, 70)
            .firmLot(WELDER, 2, 60)
            .firmLot(WELDER, 3, 10)
            .build();
    Instance plant =
        Instance.builder().capacity(1000).machines(kiln, WELDER).products(stove, tile).build();

    Plan last = new Fallbacks(new Network(plant), Optional.empty()).last().plan().orElseThrow();
    assertThat(last.production(tile, kiln)).isEqualTo(Series.of(0, 70, 0));
  }

  @Test
  void aResourceAndAnOpeningTimeOnYieldOnlyAsFarAsTheyMust() {
    Machine kiln =
        Machine.named("Kiln")
            .unitTime(1)
            .capacity(Series.of(60, 60, 0))
            .minOn(5)
            .openingOn(1)
            .build();
    Instance plant =
        Instance.builder()
            .resources(Resource.named("Tank").capacity(20).build())
            .machines(kiln)
            .products(
                Product.named("Glaze")
                    .route(kiln)
                    .openingStock(30)
                    .use("Tank", Resource.Use.STOCK, 1)
                    .demand(5, 10, 20)
                    .build())
            .build();
    assertThat(
            Plants.PLANNER
                .solve(plant, SolveOptions.builder().bestEffort(true).build())
                .concessions())
        .extracting(Concession::message)
        .containsExactly(
            "Tank is used beyond its capacity by 5 in period 1: what is there, on order or firm takes that much.",
            "Kiln stops before its minOn is over in period 3: it is closed.");
  }
}
