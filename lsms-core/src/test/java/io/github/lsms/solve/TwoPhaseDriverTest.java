package io.github.lsms.solve;

import static io.github.lsms.solve.ScriptedBackend.ends;
import static io.github.lsms.solve.ScriptedBackend.stock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.SolverException;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoPhaseDriverTest {
  private final Machine line = Machine.named("Line").unitTime(10, 20).energyRate(2).build();
  private final Product felt = Product.named("Felt").route(line).demand(4, 8).build();
  private final Instance plant =
      Instance.builder().capacity(100).maxStock(5).machines(line).products(felt).build();
  private final SolveOptions.Builder options = SolveOptions.builder().method(Method.TWO_PHASE);

  private Result solve(ScriptedBackend backend) {
    try {
      return Planner.using(backend).solve(plant, options.build());
    } finally {
      assertThat(backend.open).as("programs left open").isZero();
    }
  }

  @Test
  void startsAtFullSpeedAndTracesBothObjectivesOfEachCycle() {
    ScriptedBackend backend = new ScriptedBackend(stock(0));

    Result result = solve(backend);

    assertThat(backend.firstLoadLimits).containsExactly(10 / 8.0, 5 / 8.0);
    assertThat(result.cycles())
        .extracting(Cycle::sp1Objective, Cycle::sp2Objective)
        .containsExactly(tuple(-40.0, -65.0), tuple(-65.0, -65.0));
    assertThat(result)
        .returns(Status.FEASIBLE, Result::status)
        .returns(StopReason.CONVERGED, Result::stopReason)
        .returns(2L, Result::iterations)
        .returns(OptionalDouble.empty(), Result::gap)
        .returns(false, Result::restartedAtFullSpeed);
  }

  @Test
  void keepsTheEarlierPlanOnATie() {
    Result result = solve(new ScriptedBackend(stock(0), stock(0.125), stock(0)));

    assertThat(result.plan().orElseThrow().stock(felt, 1)).isZero();
    assertThat(result.iterations()).isEqualTo(2);
  }

  @Test
  void stopsAtTheIterationLimit() {
    options.maxCycles(1);

    assertThat(solve(new ScriptedBackend(stock(0))))
        .returns(StopReason.ITERATION_LIMIT, Result::stopReason)
        .returns(1L, Result::iterations);
  }

  @Test
  void startsAtTheCallersSpeeds() {
    ScriptedBackend backend = new ScriptedBackend(stock(0));
    options.startUnitTime(line, Series.of(16, 12.5));

    assertThat(solve(backend).cycles().get(0).sp1Objective()).isEqualTo(-57);
    assertThat(backend.firstLoadLimits).startsWith(6.25 / 8);
  }

  @Test
  void startsAgainAtFullSpeedIfNothingFitsTheCallersSpeeds() {
    options.startUnitTime(line, Series.constant(20));

    Result result = solve(new ScriptedBackend(ends(Outcome.INFEASIBLE), stock(0)));

    assertThat(result)
        .returns(Status.FEASIBLE, Result::status)
        .returns(true, Result::restartedAtFullSpeed);
    assertThat(result.cycles().get(0).sp1Objective()).isEqualTo(-40);
  }

  @Test
  void refusesStartSpeedsOutOfRange() {
    options.startUnitTime(line, Series.of(10, 21));

    assertThatThrownBy(() -> solve(new ScriptedBackend(stock(0))))
        .hasMessageContaining("\"Line\" in period 2 must be from 10.0 to 20.0");
  }

  @Test
  void turnsToTheFallbackAfterTwoFailures() {
    ScriptedBackend backend = new ScriptedBackend(ends(Outcome.FAILED));
    backend.fallback = new ScriptedBackend(stock(0.25));

    assertThat(solve(backend).plan().orElseThrow().stock(felt, 1)).isEqualTo(2);
    assertThat(backend.firstLoadLimits).hasSize(2);
  }

  @Test
  void throwsWhenEveryTryFails() {
    ScriptedBackend backend = new ScriptedBackend(ends(Outcome.FAILED));
    backend.fallback = backend;

    assertThatThrownBy(() -> solve(backend))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("SP1: script gave up");
  }

  @ParameterizedTest
  @CsvSource({"0.75, 100, 99", "0.5, 100, 3", "0, 70, 99", "1.1, 999, 99", "NaN, 100, 99"})
  void neverReturnsAPlanThatBreaksALimit(double stockShare, double minutes, double maxStock) {
    Instance tight = plant.toBuilder().capacity(minutes - 0.5).maxStock(maxStock).build();

    assertThatThrownBy(
            () ->
                Planner.using(new ScriptedBackend(stock(stockShare))).solve(tight, options.build()))
        .hasMessageContaining("breaks a limit");
  }

  @Test
  void neverReturnsAPlanThatItsPricesDoNotProve() {
    Instance dearStock = plant.toBuilder().replace(felt.toBuilder().holdingCost(1).build()).build();

    assertThatThrownBy(
            () -> Planner.using(new ScriptedBackend(stock(0.25))).solve(dearStock, options.build()))
        .hasMessageContaining("do not prove");
  }

  @Test
  void doesNotBelieveAFalseInfeasible() {
    assertThat(solve(new ScriptedBackend(ends(Outcome.INFEASIBLE), stock(0))).status())
        .isEqualTo(Status.FEASIBLE);
    assertThatThrownBy(() -> solve(new ScriptedBackend(ends(Outcome.INFEASIBLE))))
        .isInstanceOf(SolverException.class);
  }

  @Test
  void aStopBeforeTheFirstPlanIsNoPlan() {
    assertThat(solve(new ScriptedBackend(ends(Outcome.STOPPED))))
        .returns(Status.NO_PLAN, Result::status)
        .returns(StopReason.CANCELLED, Result::stopReason);
    options.timeLimit(Duration.ZERO);
    assertThat(solve(new ScriptedBackend(stock(0))))
        .returns(Status.NO_PLAN, Result::status)
        .returns(StopReason.TIME_LIMIT, Result::stopReason);
  }

  @Test
  void aStopInSp2KeepsThePlan() {
    ScriptedBackend backend = new ScriptedBackend(stock(0));
    backend.speedOutcomes.add(Outcome.STOPPED);

    assertThat(solve(backend).plan().orElseThrow().objective()).isEqualTo(-65);
  }

  @Test
  void sp2IsTriedAgainAfterAFailure() {
    ScriptedBackend backend = new ScriptedBackend(stock(0));
    backend.speedOutcomes.add(Outcome.FAILED);

    assertThat(solve(backend).stopReason()).isEqualTo(StopReason.CONVERGED);
  }

  @Test
  void wrongSpeedsAreNotTaken() {
    ScriptedBackend backend = new ScriptedBackend(stock(0));
    backend.speedError = -0.01;

    Result result = solve(backend);

    assertThat(result.stopReason()).isEqualTo(StopReason.SOLVER_TROUBLE);
    assertThat(result.plan().orElseThrow().unitTime(line)).isEqualTo(Series.of(20, 12.5));
  }

  @Test
  void speedsWithinTheSolversToleranceAreKeptInRange() {
    ScriptedBackend backend = new ScriptedBackend(stock(0));
    backend.speedError = 1e-8;

    assertThat(solve(backend).plan().orElseThrow().unitTime(line))
        .isEqualTo(Series.of(20, 12.5 + 1e-8));
  }

  @Test
  void theListenerHearsOfThePlan() {
    List<Double> heard = new ArrayList<>();
    options.listener(progress -> heard.add(progress.plan().objective()));

    solve(new ScriptedBackend(stock(0)));

    assertThat(heard).containsExactly(-65.0);
  }
}
