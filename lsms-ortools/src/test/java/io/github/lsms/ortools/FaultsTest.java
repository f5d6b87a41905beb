package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.backend.SolverException;
import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.FaultyBackend.Fault;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import io.github.lsms.solve.StopReason;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FaultsTest {
  private final Instance plant = Plants.large(3, 5);

  @ParameterizedTest
  @EnumSource(Fault.class)
  void faultsNowAndThenChangeNoAnswer(Fault fault) {
    Random random = new Random(1);
    FaultyBackend faulty =
        new FaultyBackend(fault, () -> random.nextDouble() < 0.25, OrToolsBackend.clp());
    for (long seed = 0; seed < 120; seed++) {
      Result sound = PLANNER.solve(RandomPlants.small(seed), Plants.EXACT);

      Result result = Planner.using(faulty).solve(RandomPlants.small(seed), Plants.EXACT);

      assertThat(result.status()).as("seed %d", seed).isEqualTo(sound.status());
      assertThat(result.diagnosis().map(FaultsTest::facts))
          .isEqualTo(sound.diagnosis().map(FaultsTest::facts));
      sound
          .plan()
          .ifPresent(
              plan ->
                  assertThat(result.plan().orElseThrow().objective())
                      .isCloseTo(plan.objective(), within(1e-3)));
    }
    assertThat(faulty.faults).isGreaterThan(100);
  }

  private static List<Object> facts(Diagnosis diagnosis) {
    return List.of(
        diagnosis.cause(),
        diagnosis.firstPeriod(),
        Math.round(
            1e3 * diagnosis.unmet().stream().mapToDouble(Diagnosis.UnmetDemand::quantity).sum()
                + 0.123));
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void aSolverThatAlwaysFailsIsReplacedByItsFallback(Fault fault) {
    Result result =
        Planner.using(new FaultyBackend(fault, () -> true, OrToolsBackend.clp())).solve(plant);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.plan().orElseThrow().objective())
        .isCloseTo(PLANNER.solve(plant).plan().orElseThrow().objective(), within(1.0));
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void withNoFallbackTheExceptionSaysWhatFailed(Fault fault) {
    Planner planner = Planner.using(new FaultyBackend(fault, () -> true, null));

    assertThatThrownBy(() -> planner.solve(plant))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("No solver", "faulty");
  }

  @Test
  void aFailureDuringTheSearchKeepsThePlanAndATrueBound() {
    double optimum = PLANNER.solve(plant, Plants.EXACT).plan().orElseThrow().objective();
    for (int sound = 1; sound < 12; sound++) {
      AtomicInteger left = new AtomicInteger(sound);

      Result result =
          Planner.using(new FaultyBackend(Fault.GIVES_UP, () -> left.getAndDecrement() <= 0, null))
              .solve(plant);

      assertThat(result)
          .returns(Status.FEASIBLE, Result::status)
          .returns(StopReason.SOLVER_TROUBLE, Result::stopReason);
      assertThat(optimum)
          .isBetween(
              result.lowerBound().orElseThrow(), result.plan().orElseThrow().objective() + 1e-3);
    }
  }

  @Test
  void aClosedProgramThrowsAndDoesNotTouchFreedMemory() {
    Natives.load();
    NativeLp lp = new NativeLp(Engine.GLOP);
    long column = lp.addColumn(0, 1, 1);

    lp.close();

    assertThatThrownBy(() -> lp.value(column)).isInstanceOf(IllegalStateException.class);
  }
}
