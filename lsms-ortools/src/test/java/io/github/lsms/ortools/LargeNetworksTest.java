package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.Feasibility;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.mip.LinearSolve;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import io.github.lsms.solve.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** Plants that are too large for one tree or one window. */
class LargeNetworksTest {
  private static Instance metered(int periods, long seed) {
    Random random = new Random(seed);
    Instance plant =
        Plants.withMachines(
            Plants.large(6, periods),
            machine ->
                machine.toBuilder()
                    .energyRate(0)
                    .power(machine.minUnitTime(), 900)
                    .power(17, 300)
                    .power(22, 220));
    return plant.toBuilder()
        .energyPrice(Series.tabulate(periods, t -> random.nextDouble() / 2))
        .build();
  }

  @Test
  void windowsOfTimeReachTheOptimumOfTheWholeProgram() {
    for (long seed = 0; seed < 3; seed++) {
      Instance plant = metered(150, seed);
      Result result =
          PLANNER.solve(
              plant, SolveOptions.builder().gap(1e-7).timeLimit(Duration.ofMinutes(2)).build());

      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.plan().orElseThrow().costs().total())
          .isCloseTo(Enumeration.relaxedCost(plant), Percentage.withPercentage(2e-5));
    }
  }

  @Test
  void aLateRushIsMadeLongBeforeItsWindow() {
    Instance plant = metered(150, 1).toBuilder().maxStock(1e6).build();
    Product first = plant.products().get(0);
    LongFunction<Instance> withRush =
        units ->
            plant.toBuilder()
                .replace(
                    first.toBuilder()
                        .demand(Plants.plus(first.demand(), 150, 140, (double) units))
                        .build())
                .build();
    SolveOptions patient = SolveOptions.builder().timeLimit(Duration.ofMinutes(2)).build();

    assertThat(PLANNER.solve(withRush.apply(700), patient).plan().orElseThrow().costs().total())
        .isCloseTo(Enumeration.relaxedCost(withRush.apply(700)), Percentage.withPercentage(0.011));
    assertThat(
            Feasibility.of(
                new Formulation(
                    new Network(withRush.apply(7000)), Objective.COST, Clock.unlimited()),
                new Solver(OrToolsBackend.auto(), new Clock(120, () -> false))))
        .isEqualTo(Feasibility.NO);
  }

  @Test
  void aDeepAndWideBillIsPlanned() {
    Machine shop = Machine.named("Shop").unitTime(0.001).build();
    List<Product> parts = new ArrayList<>();
    for (int k = 0; k < 2000; k++) {
      Product.Builder part =
          Product.named("P" + k).route(shop).holdingCost(1).demand(k < 40 ? 3 : 0, k < 40 ? 5 : 0);
      if (k < 1960) {
        part.component("P" + (k + 40), 0.5).component("P" + (k / 40 * 40 + 40 + (k + 1) % 40), 0.5);
      }
      parts.add(part.build());
    }

    Plan plan =
        PLANNER
            .solve(Instance.builder().capacity(100).machines(shop).products(parts).build())
            .plan()
            .orElseThrow();

    assertThat(plan.finished(parts.get(1999), 2)).isCloseTo(5, within(1e-9));
  }

  @Test
  void aCancellationStopsTheWritingAndThePresolveOfAModel() {
    Network network = new Network(metered(600, 1));
    Clock cancelled = new Clock(60, () -> true);
    Formulation written = new Formulation(network, Objective.COST, Clock.unlimited());

    assertThatThrownBy(() -> new Formulation(network, Objective.COST, cancelled))
        .isInstanceOf(Stopped.class);
    assertThatThrownBy(
            () -> new LinearSolve(written.model(), new Solver(OrToolsBackend.auto(), cancelled)))
        .isInstanceOf(Stopped.class);
  }

  @Test
  void aCancelledComparisonWithFullSpeedIsNotRemembered() {
    Result result = PLANNER.solve(metered(30, 1));

    Thread.currentThread().interrupt();
    Result cancelled = result.atFullSpeed().orElseThrow();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(cancelled.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.atFullSpeed().map(Result::status)).contains(Status.OPTIMAL);
  }

  @Test
  void aSearchWithNoPlanSaysWhatItTriesAndThenItsBoundAndItsHardestLimits() {
    Machine press =
        Machine.named("Press")
            .unitTime(1)
            .capacity(Series.tabulate(12, t -> t == 1 ? 199.999 : 900))
            .build();
    List<Product> products =
        IntStream.range(0, 10)
            .mapToObj(
                i ->
                    Product.named("P" + i)
                        .route(press)
                        .setupTime(10)
                        .setupCost(5)
                        .holdingCost(1)
                        .demand(Series.constant(10))
                        .build())
            .toList();
    Cancellation cancellation = new Cancellation();
    List<String> steps = new ArrayList<>();

    Result result =
        PLANNER.solve(
            Instance.builder().periods(12).machines(press).products(products).build(),
            SolveOptions.builder()
                .cancellation(cancellation)
                .untilFirstPlan(
                    step -> {
                      steps.add(step);
                      if (step.equals("mending")) {
                        cancellation.cancel();
                      }
                    })
                .build());

    assertThat(steps).startsWith("arithmetic", "construction", "subgradient");
    assertThat(result.status()).isEqualTo(Status.NO_PLAN);
    assertThat(result.lowerBound().orElseThrow()).isGreaterThanOrEqualTo(10 * 12 * 5 - 1e-6);
    assertThat(result.hardestLimits())
        .singleElement()
        .satisfies(
            limit -> {
              assertThat(limit.period()).isEqualTo(1);
              assertThat(limit.amount()).isBetween(0.0009, 0.0011);
            });
  }
}
