package io.github.lsms.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.backend.Budget;
import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.Program;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import io.github.lsms.solve.StopReason;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/**
 * What every {@link LpBackend} must do. Extend this class in a JUnit 5 test and return your
 * backend.
 *
 * <p>The planner verifies each of the backend's plans and prices. Here it is allowed no second try
 * and no fallback, so one wrong answer fails the test.
 */
public abstract class LpBackendContract {
  private static final SolveOptions TWO_PHASE =
      SolveOptions.builder().method(Method.TWO_PHASE).build();
  private static final Machine LINE = Machine.named("Line").unitTime(10, 20).energyRate(1).build();
  private static final Product FELT =
      Product.named("Felt").route(LINE).holdingCost(3).demand(4, 14).build();

  private final AtomicInteger open = new AtomicInteger();

  /** Creates the suite. */
  protected LpBackendContract() {}

  /** Returns the backend to test. */
  protected abstract LpBackend backend();

  private Result solve(Instance instance, SolveOptions options) {
    Result result = Planner.using(new FirstAnswersOnly(backend(), open)).solve(instance, options);
    assertThat(result.stopReason()).isIn(StopReason.PROVED, StopReason.CONVERGED);
    return result;
  }

  private static Instance.Builder line() {
    return Instance.builder().capacity(100).machines(LINE).products(FELT);
  }

  @Test
  void makesEarlyWhatDoesNotFitAndSlowsDownToTheLoad() {
    Plan plan = solve(line().build(), TWO_PHASE).plan().orElseThrow();

    assertThat(plan.production(FELT, LINE, 1)).isCloseTo(8, within(1e-7));
    assertThat(plan.unitTime(LINE, 1)).isCloseTo(12.5, within(1e-6));
    assertThat(plan.objective()).isCloseTo(3 * 4 - 12.5 - 10, within(1e-6));
  }

  @Test
  void holdsWipUpToItsLimitAndFinishesTheRest() {
    Machine cutter = Machine.named("Cutter").unitTime(1).wipBuffer().build();
    Product cut = FELT.toBuilder().route(LINE, cutter).wipHoldingCost(1).build();

    Plan plan =
        solve(line().machines(LINE, cutter).products(cut).maxWip(3).build(), TWO_PHASE)
            .plan()
            .orElseThrow();

    assertThat(plan.wip(cut, cutter, 1)).isCloseTo(3, within(1e-7));
    assertThat(plan.stock(cut, 1)).isCloseTo(1, within(1e-7));
  }

  @Test
  void deliversLateAfterAClosedPeriod() {
    Product late = FELT.toBuilder().demand(4, 5).backlogCost(7).build();

    Plan plan =
        solve(line().capacity(Series.of(0, 100)).products(late).build(), TWO_PHASE)
            .plan()
            .orElseThrow();

    assertThat(plan.production(late, LINE, 1)).isZero();
    assertThat(plan.costs().backlog()).isCloseTo(28, within(1e-6));
  }

  @Test
  void givesTheSlowestSpeedToAnIdleMachineAndToFreeEnergy() {
    Machine free = LINE.toBuilder().energyRate(0).build();
    Machine idle = Machine.named("Idle").unitTime(3, 7).build();

    Plan plan = solve(line().machines(free, idle).build(), TWO_PHASE).plan().orElseThrow();

    assertThat(plan.unitTime(free, 1)).isCloseTo(12.5, within(1e-6));
    assertThat(plan.unitTime(idle)).isEqualTo(Series.of(7, 7));
  }

  @Test
  void findsThatOneFastPeriodBeatsTwoHurriedOnes() {
    // 8 and 8 cost 2 * 7.5 * 4 = 60 in speed; 10 and 6 cost (10 + 3.33) * 4 + 2 * 1 = 55.33.
    Instance even =
        line()
            .machines(LINE.toBuilder().energyRate(4).build())
            .products(FELT.toBuilder().demand(8, 8).holdingCost(1).build())
            .build();

    Result result = solve(even, SolveOptions.defaults());

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.plan().orElseThrow().costs().avoidable()).isCloseTo(166.0 / 3, within(1e-5));
  }

  @Test
  void explainsAnInfeasiblePlant() {
    Diagnosis diagnosis = solve(line().maxStock(1).build(), TWO_PHASE).diagnosis().orElseThrow();

    assertThat(diagnosis.unmet())
        .singleElement()
        .satisfies(row -> assertThat(row.quantity()).isCloseTo(3, within(1e-6)));
    assertThat(diagnosis.extraMinutes())
        .singleElement()
        .satisfies(row -> assertThat(row.minutes()).isCloseTo(30, within(1e-5)));
  }

  @Test
  void followsChangesToAKeptProgram() {
    Result result =
        solve(line().replace(FELT.toBuilder().demand(0, 14).build()).build(), TWO_PHASE);

    // A minute in period 2 is a tenth of a unit less in stock; period 1 is at its slowest anyway.
    assertThat(result.bottlenecks())
        .singleElement()
        .satisfies(
            limit -> assertThat(limit.isEstimate()).isFalse(),
            limit -> assertThat(limit.worth()).isCloseTo(0.3, within(1e-4)));
  }

  @Test
  void provesRandomPlantsOptimalOrInfeasibleAndAlwaysInTheSameWay() {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (long seed = 0; seed < 60; seed++) {
      Result first = solve(RandomPlants.small(seed), SolveOptions.defaults());

      assertThat(solve(RandomPlants.small(seed), SolveOptions.defaults()).plan())
          .isEqualTo(first.plan());
      seen.add(first.status());
    }
    assertThat(seen).containsExactly(Status.OPTIMAL, Status.INFEASIBLE);
    assertThat(open).as("programs left open").hasValue(0);
  }

  private Program program(Program.Kind kind) {
    Optional<Program> opened = backend().openProgram(kind);
    Assumptions.assumeTrue(opened.isPresent(), "general programs are optional");
    Program program = opened.get();
    program.addColumn(0, 10, -5, kind == Program.Kind.MIXED);
    program.addColumn(0, 10, -2, false);
    program.addRow(Double.NEGATIVE_INFINITY, 7);
    program.setWeight(0, 0, 2);
    program.setWeight(0, 1, 1);
    return program;
  }

  private static Budget budget(double seconds) {
    return new Budget() {
      @Override
      public double secondsLeft() {
        return seconds;
      }

      @Override
      public boolean isSpent() {
        return seconds == 0;
      }
    };
  }

  @Test
  void solvesALinearProgramWithPricesAndAgainWithMoreRows() {
    try (Program program = program(Program.Kind.LINEAR)) {
      assertThat(program.solve(budget(60))).isEqualTo(Outcome.OPTIMAL);
      assertThat(program.value(0)).isCloseTo(3.5, within(1e-7));
      assertThat(program.dual(0)).isCloseTo(-2.5, within(1e-7));

      program.addRow(1, Double.POSITIVE_INFINITY);
      program.setWeight(1, 1, 1);
      assertThat(program.solve(budget(60))).isEqualTo(Outcome.OPTIMAL);
      assertThat(program.value(0)).isCloseTo(3, within(1e-7));
      assertThat(program.dual(1)).isCloseTo(0.5, within(1e-7));

      program.addRow(4, 5);
      program.setWeight(2, 0, 1);
      assertThat(program.solve(budget(60))).isEqualTo(Outcome.INFEASIBLE);
    }
  }

  @Test
  void solvesAMixedProgramWithABound() {
    try (Program program = program(Program.Kind.MIXED)) {
      program.suggest(column -> 0);
      program.limitSearch(0, Long.MAX_VALUE);

      assertThat(program.solve(budget(60))).isEqualTo(Outcome.OPTIMAL);
      assertThat(program.hasSolution()).isTrue();
      assertThat(program.value(0)).isCloseTo(3, within(1e-6));
      assertThat(program.bound()).isCloseTo(-17, within(1e-6));
    }
  }

  @Test
  void neverCallsAProgramInfeasibleOnASpentBudget() {
    for (Program.Kind kind : Program.Kind.values()) {
      Program program = program(kind);

      assertThat(program.solve(budget(0))).isIn(Outcome.STOPPED, Outcome.OPTIMAL);
      program.close();
      assertThatCode(program::close).doesNotThrowAnyException();
    }
  }

  @Test
  void provesRandomPlantsWithSetupsOrSaysThatItCannot() {
    Optional<Program> program = backend().openProgram(Program.Kind.LINEAR);
    program.ifPresent(Program::close);
    if (program.isEmpty()) {
      Instance plant = line().replace(FELT.toBuilder().setupCost(5).build()).build();
      assertThatThrownBy(() -> solve(plant, SolveOptions.defaults()))
          .hasMessageContainingAll(backend().name(), "setupCost", "openProgram");
      return;
    }
    Set<Status> seen = EnumSet.noneOf(Status.class);
    LongStream.range(10, 40)
        .forEach(
            seed -> seen.add(solve(RandomPlants.rich(seed), SolveOptions.defaults()).status()));
    assertThat(seen).containsExactly(Status.OPTIMAL, Status.INFEASIBLE);
    assertThat(open).as("programs left open").hasValue(0);
  }

  @Test
  void servesSeveralThreadsAtOnce() {
    LongFunction<Optional<Plan>> plan =
        seed -> solve(RandomPlants.small(seed), SolveOptions.defaults()).plan();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      var parallel =
          LongStream.range(0, 40)
              .mapToObj(seed -> CompletableFuture.supplyAsync(() -> plan.apply(seed), pool))
              .toList();

      assertThat(parallel.stream().map(CompletableFuture::join))
          .isEqualTo(LongStream.range(0, 40).mapToObj(plan).toList());
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void neverCallsASpentBudgetInfeasibleAndCanBeClosedTwice() {
    AtomicReference<ProductionProblem> problem = new AtomicReference<>();
    FirstAnswersOnly recording = new FirstAnswersOnly(backend(), open);
    recording.onOpen = problem::set;
    Planner.using(recording).solve(line().build(), TWO_PHASE);
    ProductionLp lp = backend().open(problem.get());
    lp.setLoad(0, 1, LoadTerms.between(0, 1e6));
    lp.setLoad(0, 2, LoadTerms.between(0, 1e6));

    assertThat(lp.solve(budget(0))).isIn(Outcome.STOPPED, Outcome.OPTIMAL);
    lp.close();
    assertThatCode(lp::close).doesNotThrowAnyException();
  }
}
