package io.github.lsms.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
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
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LagrangianDualTest {
  @Test
  void theBoundIsTrueAtEveryStepAndUsuallyClose() {
    Planner planner = Planner.using(OrToolsBackend.auto());
    int close = 0;
    int bounded = 0;
    for (long seed = 0; seed < Integer.getInteger("plants", 180); seed++) {
      Instance plant =
          seed % 3 == 0
              ? RandomPlants.small(seed)
              : seed % 3 == 1 ? RandomPlants.mixed(seed) : RandomPlants.awkward(seed);
      Optional<Plan> plan = planner.solve(plant).plan();
      if (plan.isPresent()) {
        LagrangianDual search = new LagrangianDual(new Network(plant));
        for (int step = 0; step < 300 && !search.isSettled(); step++) {
          search.step(1, new Clock(60, () -> false));
        }
        double total = plan.get().costs().total();

        assertThat(search.bound()).as(plant.name()).isLessThanOrEqualTo(total + 1e-9 * (1 + total));
        bounded++;
        close += search.bound() > 0.98 * total ? 1 : 0;
      }
    }
    assertThat(close).isGreaterThan(bounded / 2);
  }

  @Test
  void aSetupThatIsKeptOverAClosedPeriodLeavesTheBoundTrue() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      int closed = 3 + seed % 3;
      Machine line =
          Machine.named("Line")
              .unitTime(1)
              .keepsSetup()
              .capacity(Series.tabulate(12, t -> t == closed ? 0 : 100))
              .build();
      Product.Builder bulk =
          Product.named("Bulk")
              .route(line)
              .setupCost(50)
              .setupTime(10)
              .holdingCost(10)
              .demand(Series.tabulate(12, t -> random.nextInt(20, 45)));
      Product rare =
          Product.named("Rare")
              .route(line)
              .setupCost(50)
              .holdingCost(1)
              .demand(Series.tabulate(12, t -> t == 12 ? 5 : 0))
              .build();
      Instance plant = Instance.builder().machines(line).products(bulk.build(), rare).build();
      LagrangianDual dual = new LagrangianDual(new Network(plant));
      IntStream.range(0, 50).forEach(step -> dual.step(1, Clock.unlimited()));
      double optimum =
          MixedSolve.of(
                  new Formulation(new Network(plant), Objective.COST, Clock.unlimited()).model(),
                  null,
                  0,
                  MixedSolve.NO_LIMIT,
                  KnownPlans.SOLVER)
              .bound();

      assertThat(dual.bound()).as("seed %d", seed).isBetween(0.0, optimum + 1e-6);
    }
  }

  @Test
  void theBoundNeverPassesAKnownPlanOverALongerHorizon() {
    KnownPlans.ofRandomPlants()
        .map(plans -> plans.get(0))
        .forEach(
            plan -> {
              LagrangianDual dual = new LagrangianDual(new Network(plan.instance()));
              IntStream.range(0, 200).forEach(step -> dual.step(1, Clock.unlimited()));

              assertThat(dual.bound())
                  .as(plan.instance().name())
                  .isLessThanOrEqualTo(plan.costs().total() * (1 + 1e-9));
            });
  }

  /**
   * With no limit to price, the first bound is the sum of the dynamic programs, which are exact.
   */
  @Test
  void withAmpleMachinesTheFirstBoundIsTheOptimum() {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      Instance drawn = RandomPlants.withPeriods(12, seed);
      Instance plant =
          drawn.toBuilder()
              .noMaxStock()
              .noMaxWip()
              .machines(
                  drawn.machines().stream()
                      .map(machine -> machine.toBuilder().energyRate(0).capacity(20_000).build())
                      .toList())
              .products(
                  Product.named("Felt")
                      .route(drawn.machines().get(0))
                      .demand(drawn.products().get(0).demand())
                      .holdingCost(seed % 5)
                      .backlogCost(1 + seed % 7)
                      .openingStock(2 + seed % 7)
                      .minStock(random.nextInt(3))
                      .minLot(seed % 2 * (5 + seed))
                      .setupCost(Series.tabulate(12, t -> 40.0 * random.nextInt(6)))
                      .build())
              .build();
      Formulation formulation =
          new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
      double optimum =
          MixedSolve.of(formulation.model(), null, 0, MixedSolve.NO_LIMIT, KnownPlans.SOLVER)
              .bound();
      LagrangianDual dual = new LagrangianDual(new Network(plant));
      dual.step(1, Clock.unlimited());

      assertThat(dual.bound()).as(plant.name()).isCloseTo(optimum, within(1e-6 * optimum + 1e-6));
    }
  }

  @Test
  void orderMultipliersKeepTheBoundTrueUnderEveryRule() {
    Planner planner = Planner.using(OrToolsBackend.auto());
    for (long seed = 0; seed < Integer.getInteger("plants", 150); seed++) {
      Instance plant = RandomPlants.mixed(seed);
      Optional<Plan> plan = planner.solve(plant).plan();
      if (plan.isPresent()) {
        LagrangianDual dual = new LagrangianDual(new Network(plant));
        IntStream.range(0, 60).forEach(step -> dual.step(1, Clock.unlimited()));
        IntStream.range(0, 150)
            .forEach(step -> dual.refine(Math.pow(0.97, step), 1, Clock.unlimited()));

        assertThat(dual.bound())
            .as(plant.name())
            .isLessThanOrEqualTo(plan.get().costs().total() * (1 + 1e-9) + 1e-9);
      }
    }
  }

  @Test
  void aLeastLotAboveAllDemandDoesNotLiftTheBoundPastTheOptimum() {
    Machine route =
        Machine.named("Line").unitTime(1).capacity(Series.of(500, 10, 500, 500)).build();
    Product felt =
        Product.named("Felt")
            .route(route)
            .setupCost(500)
            .minLot(100)
            .holdingCost(1)
            .demand(0, 0, 20, 0)
            .build();
    LagrangianDual dual =
        new LagrangianDual(new Network(Instance.builder().machines(route).products(felt).build()));

    IntStream.range(0, 50).forEach(step -> dual.step(1, Clock.unlimited()));

    assertThat(dual.bound()).isCloseTo(660, within(1e-6));
  }
}
