package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.EXACT;
import static io.github.lsms.ortools.Plants.PLANNER;
import static io.github.lsms.ortools.Plants.TWO_PHASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class PropertiesTest {
  private static void assertSameOptimum(Result changed, Result original, double money) {
    assertThat(changed.status())
        .isEqualTo(original.status())
        .isIn(Status.OPTIMAL, Status.INFEASIBLE);
    original
        .plan()
        .ifPresent(
            plan ->
                assertThat(changed.plan().orElseThrow().objective() / money)
                    .isCloseTo(plan.objective(), within(noise(plan))));
  }

  private static double noise(Plan plan) {
    return 1e-6 * (1 + plan.costs().avoidable());
  }

  @Property(seed = "1")
  void everyPlanPassesTheCheckerAndTheOptimumIsNoWorseThanTwoPhase(@ForAll long seed) {
    Result heuristic = PLANNER.solve(RandomPlants.small(seed), TWO_PHASE);
    Result best = PLANNER.solve(RandomPlants.small(seed));

    assertThat(best.status())
        .isEqualTo(heuristic.plan().isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
    best.plan()
        .ifPresent(
            plan -> {
              assertThat(PlanChecker.check(plan)).isEmpty();
              assertThat(PlanChecker.check(heuristic.plan().orElseThrow())).isEmpty();
              assertThat(best.twoPhaseObjective())
                  .hasValue(heuristic.plan().orElseThrow().objective());
              assertThat(plan.objective())
                  .isBetween(
                      best.lowerBound().orElseThrow(), best.twoPhaseObjective().orElseThrow());
              assertThat(best.gap().orElseThrow()).isBetween(0.0, 1e-4);
            });
  }

  @Property(seed = "2")
  void theSolversAgree(@ForAll long seed) {
    Instance instance = RandomPlants.small(seed);

    assertSameOptimum(
        Planner.using(OrToolsBackend.clp()).solve(instance, EXACT),
        PLANNER.solve(instance, EXACT),
        1);
  }

  @Property(seed = "3")
  void theOrderOfProductsAndMachinesChangesNothing(@ForAll long seed) {
    Instance instance = RandomPlants.small(seed);
    List<Product> products = new ArrayList<>(instance.products());
    List<Machine> machines = new ArrayList<>(instance.machines());
    Collections.reverse(products);
    Collections.reverse(machines);

    Result reordered =
        PLANNER.solve(instance.toBuilder().products(products).machines(machines).build(), EXACT);

    assertSameOptimum(reordered, PLANNER.solve(instance, EXACT), 1);
  }

  @Property(seed = "4")
  void awkwardUnitsChangeNothingButTheScale(
      @ForAll long seed,
      @ForAll @IntRange(min = -4, max = 7) int units,
      @ForAll @IntRange(min = -6, max = 3) int unitTime,
      @ForAll @IntRange(min = -5, max = 9) int unitCost,
      @ForAll boolean onClp) {
    Instance instance = RandomPlants.small(seed);
    double money = Math.pow(10, units + unitCost);
    Instance awkward =
        Plants.rescaled(instance, Math.pow(10, units), Math.pow(10, units + unitTime), money);

    Result result =
        Planner.using(onClp ? OrToolsBackend.clp() : OrToolsBackend.glop()).solve(awkward, EXACT);

    assertSameOptimum(result, PLANNER.solve(instance, EXACT), money);
  }

  @Property(seed = "5")
  void productsOfVeryDifferentSizesShareAPlant(@ForAll long seed, @ForAll boolean onClp) {
    Instance roomy =
        Plants.withMachines(
                RandomPlants.small(seed), machine -> machine.toBuilder().processingCost(0))
            .toBuilder()
            .maxStock(1e20)
            .maxWip(1e20)
            .build();
    Random random = new Random(seed);
    Instance mixed =
        Plants.withProducts(
            roomy,
            product -> {
              double units = Math.pow(10, random.nextInt(10) - 3);
              Product.Builder scaled = Plants.rescaled(roomy, product, units, 1 / units);
              roomy
                  .route(product)
                  .forEach(machine -> scaled.work(machine, product.work(machine) / units));
              return scaled;
            });

    Result result =
        Planner.using(onClp ? OrToolsBackend.clp() : OrToolsBackend.glop()).solve(mixed, EXACT);

    assertSameOptimum(result, PLANNER.solve(roomy, EXACT), 1);
  }

  @Property(seed = "6")
  void numbersFromAllOverTheRangeInOnePlantStillGiveAProof(@ForAll long seed) {
    Instance instance = RandomPlants.small(seed);
    Random random = new Random(seed);
    Instance wild =
        Plants.withProducts(
            instance,
            product ->
                Plants.rescaled(instance, product, Math.pow(10, -random.nextInt(10)), 1)
                    .holdingCost(Math.pow(10, random.nextInt(14) - 4))
                    .unitCost(Math.pow(10, random.nextInt(14) - 4)));
    Instance large = Plants.rescaled(wild, 1e6, 1e3, 1e6);

    Result onGlop = PLANNER.solve(large);
    Result onClp = Planner.using(OrToolsBackend.clp()).solve(large);

    assertThat(onGlop.status()).isEqualTo(onClp.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
    onGlop
        .plan()
        .ifPresent(
            plan ->
                assertThat(onClp.lowerBound().orElseThrow())
                    .isLessThanOrEqualTo(
                        plan.objective() + noise(plan) + 1e-14 * plan.costs().total()));
  }

  @Property(seed = "9")
  void aProhibitiveCostActsAsABanAndDrownsNoOtherCost(
      @ForAll long seed, @ForAll @IntRange(min = 9, max = 30) int power) {
    Instance punctual =
        Plants.withProducts(RandomPlants.small(seed), product -> product.toBuilder().noBacklog());
    Instance dear =
        Plants.withProducts(
            punctual, product -> product.toBuilder().backlogCost(Math.pow(10, power)));

    Result banned = PLANNER.solve(punctual, EXACT);
    Result result = PLANNER.solve(dear, EXACT);

    if (banned.plan().isPresent()) {
      assertSameOptimum(result, banned, 1);
    } else {
      assertThat(result.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      result.plan().ifPresent(plan -> assertThat(plan.costs().backlog()).isPositive());
    }
  }

  @Property(seed = "7")
  void moreCapacityNeverCostsMore(@ForAll long seed) {
    Instance instance = RandomPlants.small(seed);
    Instance longer =
        Plants.withMachines(
            instance,
            machine ->
                machine.toBuilder()
                    .capacity(instance.capacity(machine).map(minutes -> 1.1 * minutes + 5)));

    Result before = PLANNER.solve(instance, EXACT);
    Result after = PLANNER.solve(longer, EXACT);

    assertThat(after.plan().map(Plan::objective).orElse(Double.POSITIVE_INFINITY))
        .isLessThanOrEqualTo(
            before
                .plan()
                .map(plan -> plan.objective() + noise(plan))
                .orElse(Double.POSITIVE_INFINITY));
  }

  @Property(seed = "8")
  void theRestOfAnOptimalPlanIsOptimalForTheRemainingInstance(@ForAll long seed) {
    Optional<Plan> found = PLANNER.solve(RandomPlants.withPeriods(5, seed), EXACT).plan();
    Assume.that(found.isPresent());
    Plan plan = found.get();
    Instance rest = plan.remainingFrom(3);
    Plan.Builder tail = Plan.builder(rest);
    rest.products()
        .forEach(
            product ->
                rest.route(product)
                    .forEach(
                        machine ->
                            tail.production(
                                product, machine, plan.production(product, machine).from(3))));

    assertThat(PlanChecker.check(tail.build())).isEmpty();
    assertThat(PLANNER.solve(rest, EXACT).plan().orElseThrow().objective())
        .isCloseTo(tail.build().objective(), within(noise(plan)));
  }
}
