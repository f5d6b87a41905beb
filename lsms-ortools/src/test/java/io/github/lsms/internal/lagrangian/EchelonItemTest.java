package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.mip.MixedSolve;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.strategy.KnownPlans;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Where the bound can be exact, a term that is wrong by a little shows. */
class EchelonItemTest {
  private static final int PERIODS = 7;
  private static final List<Machine> MACHINES =
      Stream.of("Saw", "Press", "Spare")
          .map(
              name ->
                  Machine.named(name)
                      .unitTime(1)
                      .processingCost(name.length() - 2)
                      .capacity(1000)
                      .build())
          .toList();
  private static final Machine SAW = MACHINES.get(0);
  private static final Machine PRESS = MACHINES.get(1);
  private static final Machine SPARE = MACHINES.get(2);

  private static Network of(Product... products) {
    return new Network(Instance.builder().machines(MACHINES).products(products).build());
  }

  private static double optimum(Network plant) {
    Formulation formulation = new Formulation(plant, Objective.COST, Clock.unlimited());
    return MixedSolve.of(formulation.model(), null, 0, MixedSolve.NO_LIMIT, KnownPlans.SOLVER)
        .bound();
  }

  private static double boundAfter(int steps, Network plant) {
    LagrangianDual dual = new LagrangianDual(plant);
    IntStream.range(0, steps).forEach(step -> dual.step(1, Clock.unlimited()));
    return dual.bound();
  }

  private static Product.Builder sold(Random random) {
    Product.Builder product =
        Product.named("Felt")
            .demand(Series.tabulate(PERIODS, t -> t < 3 ? 0 : random.nextInt(9)))
            .holdingCost(2 + random.nextInt(3))
            .unitCost(Series.tabulate(PERIODS, t -> random.nextInt(6)))
            .leadTime(random.nextInt(3));
    if (random.nextBoolean()) {
      product.backlogCost(1 + random.nextInt(4));
    }
    return random.nextBoolean() ? product.lostSaleCost(6 + random.nextInt(9)) : product;
  }

  @Test
  void aProductAloneHasItsOptimumAtOnceWithAlternatesFirmLotsALeadTimeAndLostSales() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Product.Builder product = sold(random).route(SAW, PRESS).alternates(PRESS, SPARE);
      MACHINES.forEach(
          machine ->
              product.setupCost(machine, Series.tabulate(PERIODS, t -> 1 + random.nextInt(12))));
      if (seed % 2 == 0) {
        double lot = 1 + random.nextInt(4);
        product.firmLot(SAW, 2, lot).firmLot(PRESS, 2, lot).firmLot(SPARE, 2, 0);
      }
      Network plant = of(product.build());

      assertThat(boundAfter(1, plant)).as("seed %d", seed).isCloseTo(optimum(plant), within(1e-6));
    }
  }

  @Test
  void whatAFirmLotLeavesToAnAlternateIsPaidForAndItsSurplusIsHeld() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Product.Builder product = sold(random).route(SAW, PRESS).alternates(PRESS, SPARE);
      product.setupCost(SAW, 9).firmLot(SAW, 1, 5 + random.nextInt(30)).firmLot(PRESS, 1, 2);
      Network plant = of(product.build());

      assertThat(boundAfter(1, plant)).as("seed %d", seed).isCloseTo(optimum(plant), within(1e-6));
    }
  }

  @Test
  void aLateFirmLotAmongLotRulesNeverLiftsTheBoundPastTheOptimum() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      int multiple = 1 + random.nextInt(3);
      Product.Builder product =
          sold(random).route(SAW).setupCost(SAW, 6).lotMultiple(multiple).minLot(3 * multiple);
      if (seed % 4 > 0) {
        product.firmLot(SAW, 4 + random.nextInt(2), multiple * (3 + random.nextInt(5)));
      }
      Network plant = of(product.build());

      assertThat(boundAfter(30, plant))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(optimum(plant) + 1e-6);
    }
  }

  @Test
  void aPartThatIsDearerToKeepThanItsParentMayEndAsASurplusOfThatParent() {
    double missed = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Product.Builder felt = sold(random).route(SAW).component("Wool", 2);
      if (seed % 2 == 0) {
        felt.backlogCost(1 + random.nextInt(3)).closingBacklogCost(3 + random.nextInt(9));
      }
      Network plant =
          of(
              felt.build(),
              Product.named("Wool")
                  .route(PRESS)
                  .noDemand()
                  .leadTime(random.nextInt(2))
                  .holdingCost(3 + random.nextInt(6))
                  .openingStock(20 + random.nextInt(80))
                  .build());
      double optimum = optimum(plant);
      double bound = boundAfter(200, plant);

      assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-6);
      missed += (optimum - bound) / optimum / 40;
    }
    assertThat(missed).isLessThan(0.15);
  }

  @Test
  void aBillWithoutSetupsComesNearItsOptimumAndNeverPassesIt() {
    double missed = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Network plant =
          of(
              sold(random).route(SAW).component("Wool", 2).build(),
              Product.named("Wool")
                  .route(PRESS)
                  .noDemand()
                  .holdingCost(random.nextInt(4))
                  .unitCost(Series.tabulate(PERIODS, t -> random.nextInt(4)))
                  .openingStock(random.nextInt(20))
                  .minStock(random.nextInt(3))
                  .build());
      double optimum = optimum(plant);
      double bound = boundAfter(400, plant);

      assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-6);
      missed += (optimum - bound) / optimum / 60;
    }
    assertThat(missed).isLessThan(0.02);
  }
}
