package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.ProductionOrder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Each recipe of the manual, on two lines that would otherwise make all of each demand when it is
 * due.
 */
class RecipesTest {
  private static final Machine LEFT = Machine.named("Left").unitTime(1).build();
  private static final Machine RIGHT = Machine.named("Right").unitTime(1).build();
  private static final Product JAM =
      Product.named("Jam").route(LEFT).holdingCost(1).demand(0, 30).build();
  private static final Product JELLY =
      Product.named("Jelly").route(RIGHT).holdingCost(2).demand(0, 30).build();

  private static Instance.Builder plant(double capacity) {
    return Instance.builder()
        .capacity(100)
        .machines(LEFT, RIGHT)
        .products(JAM, JELLY)
        .resources(Resource.named("R").capacity(capacity).build());
  }

  private static Plan solve(Instance.Builder plant) {
    return Plants.PLANNER.solve(plant.build()).plan().orElseThrow();
  }

  private static Machine using(Machine machine, Resource.Use use) {
    return machine.toBuilder().use("R", use, 1).build();
  }

  @Test
  void aCrewRunsOneLineAtATime() {
    Plan plan =
        solve(
            plant(1).replace(using(LEFT, Resource.Use.ON)).replace(using(RIGHT, Resource.Use.ON)));
    assertThat(plan.production(JAM, LEFT)).isEqualTo(Series.of(30, 0));
    assertThat(plan.production(JELLY, RIGHT)).isEqualTo(Series.of(0, 30));
  }

  @Test
  void aLineMakesThreeLotsADay() {
    Plan plan =
        solve(
            plant(3)
                .machines(using(LEFT, Resource.Use.SETUP))
                .products(
                    IntStream.rangeClosed(1, 4)
                        .mapToObj(
                            k ->
                                Product.named("P" + k)
                                    .route(LEFT)
                                    .holdingCost(k)
                                    .demand(0, 10)
                                    .build())
                        .toList()));
    assertThat(plan.productionOrders())
        .extracting(ProductionOrder::period)
        .containsExactly(1, 2, 2, 2);
  }

  @Test
  void aSupplierDeliversOnlySoMuchOfAllItsParts() {
    Product sugar =
        Product.named("Sugar")
            .bought()
            .holdingCost(1)
            .demand(0, 30)
            .use("R", Resource.Use.UNIT, 1)
            .build();
    Product pectin =
        Product.named("Pectin")
            .bought()
            .holdingCost(2)
            .demand(0, 30)
            .use("R", Resource.Use.UNIT, 1)
            .build();
    Plan plan = solve(plant(50).products(JAM, JELLY, sugar, pectin));
    assertThat(plan.bought(sugar)).isEqualTo(Series.of(10, 20));
  }

  @Test
  void aLotHasAGreatestSize() {
    assertThat(
            solve(plant(18).replace(JAM.toBuilder().use("R", Resource.Use.UNIT, 1).build()))
                .production(JAM, LEFT))
        .isEqualTo(Series.of(12, 18));
  }

  @Test
  void aTankHoldsSoManyLitres() {
    Product early =
        JAM.toBuilder().unitCost(Series.of(0, 5)).use("R", Resource.Use.STOCK, 2).build();
    assertThat(solve(plant(20).replace(early)).stock(JAM)).isEqualTo(Series.of(10, 0));
  }

  @Test
  void aCapOnCarbonIsExceededOnlyWhereThatIsCheaper() {
    Plan plan =
        solve(
            plant(0)
                .resources(Resource.named("R").capacity(20).excessCost(1.5).build())
                .replace(using(LEFT, Resource.Use.LOAD))
                .replace(using(RIGHT, Resource.Use.LOAD)));
    assertThat(plan.production(JAM, LEFT)).isEqualTo(Series.of(20, 10));
    assertThat(plan.costs().resources()).isCloseTo(30, within(1e-6));
  }

  @Test
  void aYieldScalesTheBillAndTheWork() {
    Product fruit = Product.named("Fruit").bought().unitCost(1).holdingCost(1).noDemand().build();
    Plan plan =
        solve(
            plant(0)
                .products(
                    JAM.toBuilder().component(fruit, 1 / 0.8).work(LEFT, 1 / 0.8).build(),
                    JELLY,
                    fruit));
    assertThat(plan.bought(fruit).at(2)).isCloseTo(37.5, within(1e-6));
    assertThat(plan.load(LEFT, 2)).isCloseTo(37.5, within(1e-6));
  }
}
