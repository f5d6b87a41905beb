package io.github.lsms.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.TightPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.solver.NoBackend;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The local search alone, with no program, finds a valid plan where one is known to exist. */
class FirstPlanTest {
  private static Search searchOf(Instance plant) {
    return new Search(
        new Network(plant),
        NoBackend.SOLVER,
        1,
        found -> {
          assertThat(PlanChecker.check(found.plan())).isEmpty();
          return OptionalDouble.of(0);
        },
        Search.NO_LIMIT);
  }

  @Test
  void anOverloadedJobShopHasAPlanByConstructionThatServesMostOfItsOrders() {
    for (long seed = 0; seed < 4; seed++) {
      Instance shop = TightPlants.jobShop(30, 14, seed);
      Search search = searchOf(shop);

      new Annealing(search.network()).construct(search);

      assertThat(search.best().cost())
          .as("seed %d", seed)
          .isLessThan(0.8 * Plan.builder(shop).build().costs().total());
    }
  }

  @Test
  void puttingOffKeepsTheRulesOfSwitchingInAJobShop() {
    for (long seed = 0; seed < 12; seed++) {
      Instance shop = TightPlants.jobShop(30, 30, seed);
      Network network =
          new Network(
              shop.toBuilder()
                  .machines(
                      shop.machines().stream()
                          .map(
                              machine ->
                                  machine.toBuilder()
                                      .minOn(3)
                                      .minOff(2)
                                      .minLoad(
                                          shop.capacity(machine).at(1) / machine.minUnitTime() / 3)
                                      .build())
                          .toList())
                  .build());
      WorkingPlan plan = new WorkingPlan(network, network.demands());
      new Construction(plan, network.demands()).run(network.items(), 1, Clock.unlimited());

      new Dispatching(plan).run(Clock.unlimited());

      assertThat(PlanChecker.check(plan.schedule().plan(Clock.unlimited())))
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  @Test
  void aPlantWithEveryRuleAndLittleRoomIsMendedToAPlan() {
    for (long seed = 0; seed < Integer.getInteger("plants", 8); seed++) {
      Plan hidden = TightPlants.aroundAPlan(32, 10, seed);
      assertThat(PlanChecker.check(hidden)).isEmpty();
      Search search = searchOf(hidden.instance());

      new Annealing(search.network()).seek(search, 3_000_000_000L);

      assertThat(search.best().hasSolution()).as("seed %d", seed).isTrue();
    }
  }

  @Test
  void safetyStocksThatDoNotFitTheWarehouseCostNoPlantItsPlan() {
    for (long seed = 0; seed < 3; seed++) {
      Instance tight = TightPlants.aroundAPlan(48, 10, seed).instance();
      Search search =
          searchOf(
              tight.toBuilder()
                  .products(
                      tight.products().stream()
                          .map(
                              product ->
                                  product.toBuilder()
                                      .safetyStock(50 * (product.openingStock() + 5))
                                      .safetyStockCost(1e4)
                                      .build())
                          .toList())
                  .build());
      new Annealing(search.network()).seek(search, 3_000_000_000L);
      assertThat(search.best().hasSolution()).as("seed %d", seed).isTrue();
    }
  }

  @Test
  void whereAllDemandMayWaitConstructionKeepsTheStoresAndTheRunsToo() {
    for (long seed = 0; seed < 2; seed++) {
      Instance tight = TightPlants.aroundAPlan(32, 10, seed).instance();
      Search search =
          searchOf(
              tight.toBuilder()
                  .products(
                      tight.products().stream()
                          .map(
                              product ->
                                  product.toBuilder()
                                      .minStock(0)
                                      .noFirmLots()
                                      .receipts(Series.constant(0))
                                      .openingStock(0)
                                      .demand(product.demand().map(units -> 3 * units))
                                      .backlogCost(1e5)
                                      .closingBacklogCost(1e5)
                                      .build())
                          .toList())
                  .build());
      new Annealing(search.network()).construct(search);
      assertThat(search.best().cost())
          .as("seed %d", seed)
          .isLessThan(Plan.builder(search.network().instance()).build().costs().total());
    }
  }
}
