package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Progress;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import io.github.lsms.solve.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LargePlantsTest {
  private static final Instance PLANT = Plants.large(30, 50);

  /** What a listener hears until the gap is 5%. */
  private static List<Progress> untilNear(Instance plant, int threads) {
    Cancellation near = new Cancellation();
    List<Progress> heard = new ArrayList<>();
    Plants.PLANNER.solve(
        plant,
        SolveOptions.builder()
            .threads(threads)
            .timeLimit(Duration.ofMinutes(1))
            .cancellation(near)
            .listener(
                progress -> {
                  if (!near.isCancelled()) {
                    heard.add(progress);
                  }
                  if (progress.gap().orElse(1) < 0.05) {
                    near.cancel();
                  }
                })
            .build());
    assertThat(near.isCancelled()).isTrue();
    return heard;
  }

  @Test
  void threadsChangeNothingButTheTime() {
    assertThat(gaps(untilNear(PLANT, 3))).containsExactly(gaps(untilNear(PLANT, 1)));
  }

  @ParameterizedTest
  @CsvSource({"20, 0, -14", "-10, 6, 24"})
  void theStepsAreTheSameInAnyUnits(int units, int minutes, int money) {
    Instance scaled =
        Plants.rescaled(
            PLANT, Math.scalb(1.0, units), Math.scalb(1.0, minutes), Math.scalb(1.0, money));
    assertThat(gaps(untilNear(scaled, 1))).containsExactly(gaps(untilNear(PLANT, 1)), within(1e-6));
  }

  private static double[] gaps(List<Progress> heard) {
    return heard.stream().mapToDouble(progress -> progress.gap().orElseThrow()).toArray();
  }

  @Test
  void aProofIsNoWorseThanTwoPhaseAndTheSameOnAnyThreads() {
    Instance linear = Plants.withMachines(PLANT, machine -> machine.toBuilder().energyRate(0));
    Result one = Plants.PLANNER.solve(linear, SolveOptions.builder().threads(1).build());
    Result two = Plants.PLANNER.solve(linear, SolveOptions.builder().threads(2).build());

    assertThat(one.status()).isEqualTo(Status.OPTIMAL);
    assertThat(one.plan().orElseThrow().objective())
        .isEqualTo(two.plan().orElseThrow().objective())
        .isLessThanOrEqualTo(one.twoPhaseObjective().orElseThrow());
  }

  private static Instance overloaded() {
    Instance plant = Plants.large(150, 150);
    return plant.toBuilder().capacity(0.65 * plant.capacity(plant.machines().get(0)).at(1)).build();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void anOverloadIsProvedEvenIfTheLimitComesBeforeTheRemedies(Method method) {
    Result result =
        Plants.PLANNER.solve(
            overloaded(), SolveOptions.builder().method(method).timeLimit(Duration.ZERO).build());

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.diagnosis().orElseThrow().message())
        .contains("fails by period", "the bottleneck is M3", "The limit came before the remedies");
  }

  @Test
  void aHugePlantIsNotEvenNumberedOnceTheLimitHasCome() {
    Instance plant = Plants.large(1000, 4);
    Instance overloaded = plant.toBuilder().capacity(1).build();

    Result result =
        Plants.PLANNER.solve(overloaded, SolveOptions.builder().timeLimit(Duration.ZERO).build());

    assertThat(result.status()).isEqualTo(Status.NO_PLAN);
    assertThat(result.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(result.lowerBound()).isEmpty();
  }

  @Test
  void aPlantThatIsOverloadedThroughoutGetsRemediesThatAreNotCalledLeast() {
    Diagnosis found = Plants.PLANNER.solve(overloaded()).diagnosis().orElseThrow();

    assertThat(found.unmet()).isNotEmpty();
    assertThat(found.extraMinutes()).isNotEmpty();
    assertThat(found.isLeast()).isFalse();
  }

  @Test
  void aLongPlantWithFewProductsIsProved() {
    Instance sparse = RandomPlants.withPeriods(1400, 90);

    assertThat(
            Plants.PLANNER
                .solve(sparse, SolveOptions.builder().timeLimit(Duration.ofMinutes(1)).build())
                .status())
        .isEqualTo(Status.OPTIMAL);
  }
}
