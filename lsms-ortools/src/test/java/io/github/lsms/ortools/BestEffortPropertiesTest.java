package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Concession;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Best effort on random plants, of which many have no plan. */
class BestEffortPropertiesTest {
  private static final Planner PLANNER = Planner.using(OrToolsBackend.auto());
  private static final SolveOptions PLAIN =
      SolveOptions.builder().threads(1).timeLimit(Duration.ofSeconds(5)).build();
  private static final SolveOptions BEST_EFFORT = PLAIN.toBuilder().bestEffort(true).build();
  private static final int FIRST = Integer.getInteger("first", 0);
  private static final int PLANTS = Integer.getInteger("plants", 24);

  /** Loses stock and minutes, as a bad week does. */
  private static Instance afterMishaps(Instance plant, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return plant.toBuilder()
        .products(
            plant.products().stream()
                .map(
                    product ->
                        product.toBuilder()
                            .openingStock(product.openingStock() * random.nextInt(4) / 2)
                            .openingBacklog(random.nextInt(6) == 0 ? 7 : product.openingBacklog())
                            .build())
                .toList())
        .machines(
            plant.machines().stream()
                .map(
                    machine ->
                        machine.toBuilder()
                            .capacity(
                                Series.tabulate(
                                    plant.periods(),
                                    t ->
                                        plant.capacity(machine).at(t)
                                            * (random.nextInt(3) == 0
                                                ? random.nextInt(3) / 4.0
                                                : 1)))
                            .build())
                .toList())
        .build();
  }

  private static Result checked(Instance plant, SolveOptions options, long seed) {
    Result result = PLANNER.solve(plant, options);
    assertThat(result.plan()).as("seed %d", seed).isPresent();
    Plan plan = result.plan().orElseThrow();
    assertThat(plan.instance()).isEqualTo(plant);
    assertThat(result.concessions().stream().filter(found -> found.amount() > 1e-4).count())
        .as("seed %d", seed)
        .isEqualTo(PlanChecker.check(plan).stream().filter(found -> found.amount() > 1e-4).count());
    assertThat(result.lowerBound().orElseThrow()).isLessThanOrEqualTo(plan.objective());
    for (Product product : plant.products()) {
      plant
          .machines(product)
          .forEach(
              machine ->
                  product
                      .firmLots(machine)
                      .forEach(
                          (t, firm) ->
                              assertThat(plan.production(product, machine, t))
                                  .as("seed %d", seed)
                                  .isLessThanOrEqualTo(firm + 1e-6)));
    }
    return result;
  }

  @Test
  void everyPlantGetsAPlanAndConcedesOnlyIfItHasNoOther() {
    int conceding = 0;
    for (long seed = FIRST; seed < FIRST + PLANTS; seed++) {
      Instance plant =
          afterMishaps(
              seed % 2 == 0 ? RandomPlants.awkward(seed) : RandomPlants.sequenced(3, seed), seed);
      Result result = checked(plant, BEST_EFFORT, seed);
      if (!result.concessions().isEmpty()) {
        conceding++;
        assertThat(PLANNER.solve(plant, PLAIN).plan()).as("seed %d", seed).isEmpty();
      }
    }
    assertThat(conceding).isGreaterThan(PLANTS / 5);
  }

  @Test
  void resourcesAndSwitchingYieldOnlyIfThereIsNoOtherPlan() {
    Set<Concession.Kind> kinds = EnumSet.noneOf(Concession.Kind.class);
    for (long seed = FIRST; seed < FIRST + PLANTS; seed++) {
      Instance plant = RandomPlants.sharing(3, seed);
      Plan last = checked(plant, BEST_EFFORT, seed).plan().orElseThrow();
      Instance monday =
          seed % 2 == 0 ? afterMishaps(plant, seed) : last.frozenIn(afterMishaps(plant, seed), 1);
      Result result = checked(monday, BEST_EFFORT, seed);
      result.concessions().forEach(found -> kinds.add(found.kind()));
      assertThat(result.concessions().isEmpty())
          .as("seed %d", seed)
          .isEqualTo(PLANNER.solve(monday, PLAIN).plan().isPresent());
      checked(monday, BEST_EFFORT.toBuilder().timeLimit(Duration.ZERO).build(), seed);
    }
    assertThat(kinds).hasSizeGreaterThan(2);
  }

  @Test
  void aFrozenPlanSurvivesAnyMishapEvenWithNoTimeToSearch() {
    int cut = 0;
    for (long seed = FIRST; seed < FIRST + PLANTS; seed++) {
      Instance plant =
          seed % 2 == 0 ? RandomPlants.supplied(3, seed) : RandomPlants.sequenced(3, seed);
      Plan last = checked(plant, BEST_EFFORT, seed).plan().orElseThrow();
      Instance monday = last.frozenIn(afterMishaps(plant, seed), 1 + (int) seed % 3 / 2);
      SolveOptions.Builder options = BEST_EFFORT.toBuilder().start(last);
      cut +=
          checked(monday, options.build(), seed).concessions().stream()
                  .anyMatch(found -> found.kind() == Concession.Kind.FIRM_LOT)
              ? 1
              : 0;
      checked(monday, options.timeLimit(Duration.ZERO).build(), seed);
    }
    assertThat(cut).isGreaterThan(PLANTS / 8);
  }

  @Test
  void theLateUnitsAreTheFewestThatAnyPlanHas() {
    int late = 0;
    for (long seed = FIRST; seed < FIRST + PLANTS; seed++) {
      Instance drawn = afterMishaps(RandomPlants.rich(3, seed), seed);
      Instance plant =
          drawn.toBuilder()
              .noMaxStock()
              .noMaxWip()
              .noMaxEnergy()
              .products(
                  drawn.products().stream()
                      .map(
                          product ->
                              product.toBuilder().noBacklog().minStock(0).noMaxStock().build())
                      .toList())
              .build();
      Instance priced =
          plant.toBuilder()
              .products(
                  plant.products().stream()
                      .map(
                          product ->
                              product.toBuilder().backlogCost(1e7).closingBacklogCost(1e7).build())
                      .toList())
              .build();
      double fewest = PLANNER.solve(priced, PLAIN).plan().orElseThrow().costs().backlog() / 1e7;
      double conceded =
          checked(plant, BEST_EFFORT, seed).concessions().stream()
              .mapToDouble(Concession::amount)
              .sum();
      assertThat(conceded).as("seed %d", seed).isLessThanOrEqualTo(1.001 * fewest + 1e-4);
      late += conceded > 0 ? 1 : 0;
    }
    assertThat(late).isGreaterThan(PLANTS / 8);
  }
}
