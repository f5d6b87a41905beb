package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static io.github.lsms.ortools.Plants.TWO_PHASE;
import static io.github.lsms.ortools.Plants.withProducts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** What holds on every plant with setups, lots, components, alternates or meters. */
class RichPropertiesTest {
  private static final int TRIES = Integer.getInteger("plants", 60);
  private static final SolveOptions CLOSE = SolveOptions.builder().gap(1e-5).build();

  private static Stream<Instance> plants() {
    return LongStream.iterate(1000, seed -> seed + 1).mapToObj(RandomPlants::mixed);
  }

  private static double cost(Instance plant) {
    Result result = PLANNER.solve(plant, CLOSE);
    assertThat(result.status()).as(plant.name()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
    return result.plan().map(plan -> plan.costs().total()).orElse(Double.POSITIVE_INFINITY);
  }

  @Test
  void otherUnitsChangeOnlyTheScale() {
    Random random = new Random(1);
    plants()
        .limit(TRIES)
        .forEach(
            plant -> {
              double units = Math.pow(10, random.nextInt(-3, 6));
              double minutes = Math.pow(10, random.nextInt(-2, 3));
              double money = Math.pow(10, random.nextInt(-4, 7));

              assertThat(cost(Plants.rescaled(plant, units, minutes, money)) / money)
                  .as("%s at %s, %s, %s", plant.name(), units, minutes, money)
                  .isCloseTo(cost(plant), Percentage.withPercentage(0.003));
            });
  }

  @Test
  void anAlternateNeverMakesAPlantDearer() {
    plants()
        .filter(
            plant -> plant.products().stream().anyMatch(product -> !product.alternates().isEmpty()))
        .map(
            plant ->
                withProducts(
                    plant,
                    product ->
                        product.toBuilder()
                            .noFirmLots()
                            .processingCost(0)
                            .minLot(product.minLot())))
        .limit(TRIES)
        .forEach(
            plant -> {
              Instance without = withProducts(plant, product -> withoutAlternates(plant, product));

              assertThat(cost(plant))
                  .as(plant.name())
                  .isLessThanOrEqualTo(cost(without) * (1 + 2e-5));
            });
  }

  private static Product.Builder withoutAlternates(Instance plant, Product product) {
    Product.Builder changed = product.toBuilder();
    plant.route(product).forEach(changed::alternates);
    return changed;
  }

  @Test
  void aRouteWithBuffersCostsTheSameAsTheChainOfComponents() {
    Random random = new Random(2);
    for (int k = 0; k < 20; k++) {
      List<Machine> machines =
          IntStream.range(0, 3)
              .mapToObj(
                  m ->
                      Machine.named("M" + m)
                          .unitTime(4, 6 + random.nextInt(4))
                          .energyRate(random.nextInt(30))
                          .wipBuffer()
                          .build())
              .toList();
      Series demand = Series.tabulate(4, t -> random.nextInt(6 + 2 * t));
      double waiting = random.nextInt(4);
      List<Product> chain = new ArrayList<>();
      Product.Builder routed =
          Product.named("P")
              .route(machines.toArray(Machine[]::new))
              .demand(demand)
              .holdingCost(5)
              .wipHoldingCost(waiting)
              .setupTime(10);
      for (Machine machine : machines) {
        double setup = random.nextInt(80);
        routed.setupCost(machine, setup);
        Product.Builder part =
            Product.named("After " + machine.name())
                .noDemand()
                .route(machine)
                .holdingCost(waiting)
                .setupTime(10)
                .setupCost(setup);
        if (!chain.isEmpty()) {
          part.component(chain.get(chain.size() - 1), 1);
        }
        chain.add((chain.size() == 2 ? part.demand(demand).holdingCost(5) : part).build());
      }
      Instance.Builder plant = Instance.builder().capacity(100).machines(machines);

      assertThat(cost(plant.products(chain).build()))
          .isFinite()
          .isCloseTo(
              cost(plant.products(routed.build()).build()), Percentage.withPercentage(0.003));
    }
  }

  @Test
  void twoPhaseGivesAValidPlanThatIsNoCheaperThanTheOptimum() {
    List<Status> seen = new ArrayList<>();
    plants()
        .limit(TRIES)
        .forEach(
            plant -> {
              Result result = PLANNER.solve(plant, TWO_PHASE);
              double least = cost(plant);

              seen.add(result.status());
              assertThat(result.status() == Status.INFEASIBLE && Double.isFinite(least))
                  .as(plant.name())
                  .isFalse();
              result
                  .plan()
                  .ifPresent(
                      plan -> {
                        assertThat(PlanChecker.check(plan)).isEmpty();
                        assertThat(plan.costs().total())
                            .as(plant.name())
                            .isGreaterThanOrEqualTo(least * (1 - 2e-5));
                      });
            });
    assertThat(seen).filteredOn(Status.FEASIBLE::equals).hasSizeGreaterThan(TRIES / 3);
  }

  @Test
  void aPlantWhoseBestPlanCostsNothingIsProved() {
    Random random = new Random(3);
    plants()
        .limit(4L * TRIES)
        .forEach(
            plant -> {
              Instance free =
                  withProducts(
                      Plants.withMachines(
                          plant,
                          machine ->
                              machine.toBuilder()
                                  .noPower()
                                  .processingCost(900 * random.nextDouble())),
                      product ->
                          product.toBuilder()
                              .lostSaleCost(0)
                              .minStock(0)
                              .safetyStock(0)
                              .receipts(Series.constant(0))
                              .noFirmLots()
                              .openingStock(0)
                              .openingBacklog(0)
                              .holdingCost(20)
                              .wipHoldingCost(0)
                              .transportCost(0)
                              .demand(
                                  product
                                      .demand()
                                      .map(units -> units * (0.5 + random.nextDouble()))));
              Instance roomy = free.toBuilder().noMaxWip().noMaxEnergy().build();

              assertThat(cost(roomy)).as(plant.name()).isCloseTo(0, within(1e-6));
            });
  }
}
