package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static io.github.lsms.ortools.Plants.TWO_PHASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A minimum stock holds only units that were made, also where customers may wait. */
class StockRuleTest {
  private static final Machine LINE = Machine.named("Line").unitTime(1).build();
  private static final Planner RELEASED = Planner.using(new ReleasedBackend(OrToolsBackend.auto()));

  private static Instance plant(Series capacity, Product.Builder felt) {
    return Instance.builder().capacity(capacity).machines(LINE).products(felt.build()).build();
  }

  private static Product.Builder felt() {
    return Product.named("Felt").route(LINE).holdingCost(1).backlogCost(3);
  }

  private static Stream<Result> byEveryMethod(Series capacity, Product.Builder felt) {
    Instance paper = plant(capacity, felt);
    Instance general = plant(capacity, felt.lotMultiple(1));
    return Stream.of(PLANNER, RELEASED)
        .flatMap(
            planner ->
                Stream.of(paper, general)
                    .flatMap(
                        plant -> Stream.of(planner.solve(plant), planner.solve(plant, TWO_PHASE))));
  }

  @Test
  void aMinimumThatCannotBeMadeLeavesNoPlan() {
    assertThat(byEveryMethod(Series.constant(60), felt().minStock(100).demand(0, 0, 10)))
        .allSatisfy(
            result -> {
              assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
              assertThat(result.diagnosis().orElseThrow().firstPeriod()).isEqualTo(1);
              assertThat(result.diagnosis().orElseThrow().message())
                  .contains("minimum stocks", "Felt", "minStock", "safetyStock");
            });
  }

  @Test
  void customersWaitWhileUnitsAreHeldBackForAMinimumThatRises() {
    assertThat(
            byEveryMethod(
                Series.of(10, 0, 50), felt().minStock(Series.of(0, 8, 0)).demand(10, 0, 0)))
        .allSatisfy(
            result -> {
              Plan plan = result.plan().orElseThrow();
              Product felt = plan.instance().product("Felt");
              assertThat(plan.stock(felt)).isEqualTo(Series.of(8, 8, 0));
              assertThat(plan.backlog(felt)).isEqualTo(Series.of(8, 8, 0));
            });
  }

  @Test
  void theCheckerRefusesStockThatWasNeverMade() {
    Instance plant = plant(Series.constant(60), felt().minStock(100).demand(0, 0, 10));
    Plan plan =
        Plan.builder(plant).production(plant.product("Felt"), Series.of(60, 40, 10)).build();

    assertThat(PlanChecker.check(plan))
        .singleElement()
        .satisfies(
            broken -> {
              assertThat(broken.rule()).isEqualTo(Violation.Rule.BACKLOG_GROWTH);
              assertThat(broken.period()).isEqualTo(1);
              assertThat(broken.amount()).isEqualTo(40);
            });
  }

  @Test
  void plantsOfThePapersModelAgreeWithTheOracleOnSp1Alone() {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (long seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      Instance drawn =
          Plants.withMachines(
              RandomPlants.withPeriods(5, seed), machine -> machine.toBuilder().energyRate(0));
      Instance plant =
          Plants.withProducts(
              drawn,
              product ->
                  product.toBuilder()
                      .backlogCost(random.nextInt(9))
                      .minStock(
                          random.nextBoolean()
                              ? Series.constant(random.nextInt(5))
                              : Series.tabulate(5, t -> random.nextInt(2) * random.nextInt(9))));
      Result result = (seed % 2 == 0 ? PLANNER : RELEASED).solve(plant, Plants.EXACT);
      double least = Enumeration.relaxedCost(plant);

      seen.add(result.status());
      assertThat(result.status())
          .as(plant.name())
          .isEqualTo(Double.isFinite(least) ? Status.OPTIMAL : Status.INFEASIBLE);
      result
          .plan()
          .ifPresent(
              plan ->
                  assertThat(plan.costs().total())
                      .as(plant.name())
                      .isCloseTo(least, within(1e-6 * (1 + least))));
    }
    assertThat(seen).hasSize(2);
  }

  @Test
  void anOverloadThatNoMinimumStockCausesDoesNotBlameOne() {
    Result result = PLANNER.solve(plant(Series.constant(60), felt().minStock(1).demand(0, 0, 500)));

    assertThat(result.diagnosis().orElseThrow().message()).doesNotContain("minStock");
  }

  @Test
  void aSafetyStockIsDrawnOnBeforeACustomerWaitsAndIsThenRefilled() {
    Instance plant =
        plant(
            Series.of(0, 0, 500),
            felt().unitCost(50).openingStock(99).safetyStock(100).demand(30, 0, 0));

    assertThat(Stream.of(PLANNER.solve(plant), PLANNER.solve(plant, TWO_PHASE)))
        .allSatisfy(
            result -> {
              Plan plan = result.plan().orElseThrow();
              assertThat(plan.shortfalls()).isEmpty();
              assertThat(plan.stock(plant.product("Felt"))).isEqualTo(Series.of(69, 69, 100));
              assertThat(plan.costs().safetyStock()).isEqualTo(2 * 31 * 5);
            });
  }
}
