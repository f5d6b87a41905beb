package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static io.github.lsms.ortools.Plants.withMachines;
import static io.github.lsms.ortools.Plants.withProducts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The optimum, the bound and infeasibility of tiny plants, against trying everything. */
class EnumerationTest {
  private static final int TRIES = Integer.getInteger("plants", 110);

  private static Stream<Instance> plants(int mostLots) {
    return LongStream.iterate(0, seed -> seed + 1)
        .mapToObj(RandomPlants::mixed)
        .filter(
            plant ->
                plant.periods()
                        * plant.products().stream()
                            .mapToInt(
                                product ->
                                    Math.max(1, plant.machines(product).size())
                                        * (product.lotMultiple().isPresent() ? 2 : 1))
                            .sum()
                    <= mostLots);
  }

  private static void check(Stream<Instance> plants) {
    check(plants, Enumeration::leastCost);
  }

  private static void check(Stream<Instance> plants, ToDoubleFunction<Instance> oracle) {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    plants.forEach(
        plant -> {
          Result result = PLANNER.solve(plant, SolveOptions.builder().gap(5e-7).build());
          double least = oracle.applyAsDouble(plant);

          seen.add(result.status());
          assertThat(result.status())
              .as(plant.name())
              .isEqualTo(Double.isFinite(least) ? Status.OPTIMAL : Status.INFEASIBLE);
          result
              .plan()
              .ifPresent(
                  plan -> {
                    assertThat(plan.costs().total())
                        .as(plant.name())
                        .isCloseTo(least, within(1e-6 * (1 + least)));
                    assertThat(
                            plan.costs().total()
                                - plan.objective()
                                + result.lowerBound().orElseThrow())
                        .as(plant.name())
                        .isLessThan(least + 1e-7 * (1 + least));
                  });
        });
    assertThat(seen).containsExactly(Status.OPTIMAL, Status.INFEASIBLE);
  }

  @Test
  void withFixedOrMeteredSpeeds() {
    check(
        plants(14)
            .map(plant -> withMachines(plant, machine -> machine.toBuilder().energyRate(0)))
            .limit(TRIES));
  }

  @Test
  void withSequences() {
    check(
        LongStream.range(0, TRIES / 2)
            .mapToObj(RandomPlants::sequenced)
            .map(plant -> withMachines(plant, machine -> machine.toBuilder().energyRate(0))),
        Enumeration::searchedCost);
  }

  @Test
  void inTheCornersOfEveryRule() {
    check(
        LongStream.range(0, TRIES)
            .mapToObj(RandomPlants::awkward)
            .filter(
                plant ->
                    plant.periods() == 1
                        || plant.machines().stream().noneMatch(Machine::hasSequence))
            .map(plant -> withMachines(plant, machine -> machine.toBuilder().energyRate(0))),
        Enumeration::searchedCost);
  }

  @Test
  void withResourcesMachinesThatSwitchAndAPeak() {
    check(
        LongStream.range(0, TRIES)
            .mapToObj(seed -> RandomPlants.sharing(1 + (int) (seed % 5), seed))
            .filter(
                plant ->
                    plant.machines().stream()
                        .allMatch(
                            machine ->
                                !machine.hasSequence() || plant.products(machine).size() <= 3))
            .map(plant -> withMachines(plant, machine -> machine.toBuilder().energyRate(0))),
        Enumeration::searchedCost);
  }

  @Test
  void withSpeedCostsAndWholeLots() {
    check(
        plants(6)
            .map(
                plant ->
                    withMachines(
                        plant,
                        machine ->
                            machine.toBuilder()
                                .maxOvertime(0)
                                .energyRate(machine.energyRate().map(rate -> 5 * rate))))
            .map(
                plant ->
                    withProducts(
                        plant,
                        product ->
                            product.toBuilder().lotMultiple(product.lotMultiple().orElse(2))))
            .limit(TRIES));
  }
}
