package io.github.lsms.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import io.github.lsms.app.plants.FeltDemand;
import io.github.lsms.app.plants.FeltPlant;
import io.github.lsms.app.plants.Shops;
import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Costs;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The library against general solvers on the textbook model. */
@PropertyDefaults(tries = 80, shrinking = ShrinkingMode.OFF)
class OracleTest {
  private final Planner planner = Planner.using(OrToolsBackend.auto());

  private void assertAgreesWithScip(Instance instance) {
    Result result = planner.solve(instance);
    MPSolutionResponse scip = TextbookModel.bilinear(instance).solveWithScip(1e-4, 60);

    if (scip.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE) {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
      return;
    }
    Costs costs = result.plan().orElseThrow().costs();
    // SCIP may overrun each capacity by a millionth, which earns it that share of the speed term.
    double noise = 1e-3 + 3e-6 * (costs.total() - costs.objective() + costs.avoidable());
    assertThat(scip.getStatus()).isEqualTo(MPSolverResponseStatus.MPSOLVER_OPTIMAL);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(scip.getObjectiveValue() + noise);
    assertThat(costs.objective())
        .isBetween(
            scip.getObjectiveValue() - noise,
            scip.getObjectiveValue() + noise + 1e-4 * costs.avoidable());
  }

  @Property(seed = "1")
  void boundAndObjectiveEncloseTheGlobalOptimum(@ForAll long seed) {
    assertAgreesWithScip(RandomPlants.small(seed));
  }

  /** Only large plants get this bound, so the test reaches inside for it. */
  @Property(seed = "4", tries = 60)
  void thePriceSearchNeverPassesTheGlobalOptimum(@ForAll long seed) {
    Instance plant = RandomPlants.small(seed);
    Optional<Costs> costs = planner.solve(plant, Benchmark.TWO_PHASE).plan().map(Plan::costs);
    Assume.that(costs.isPresent());
    LagrangianDual search = new LagrangianDual(new Network(plant));
    IntStream.range(0, 150).forEach(step -> search.step(1, Clock.unlimited()));
    IntStream.range(0, 150)
        .forEach(step -> search.refine(Math.pow(0.97, step), 1, Clock.unlimited()));
    double constant = costs.get().total() - costs.get().objective();

    assertThat(search.bound() - constant)
        .isLessThan(
            TextbookModel.bilinear(plant).solveWithScip(1e-4, 60).getObjectiveValue()
                + 1e-3
                + 3e-6 * (constant + costs.get().avoidable()));
  }

  @Property(seed = "2", tries = 8)
  void theyDoWithDearEnergyToo(@ForAll long seed) {
    assertAgreesWithScip(FeltPlant.with(FeltDemand.draw(10, new Random(seed)), 720, 12, 100));
  }

  @Property(seed = "3", tries = 20)
  void aLongHorizonSolvedInWindowsHasTheOptimumOfOneProgram(
      @ForAll long seed, @ForAll boolean shop) {
    Instance instance = shop ? Shops.of(20, 4, 130, seed) : RandomPlants.withPeriods(900, seed);

    Result result = planner.solve(instance, Benchmark.TWO_PHASE);

    MPSolutionResponse plain =
        TextbookModel.sp1(instance).solve(MPModelRequest.SolverType.CLP_LINEAR_PROGRAMMING, "", 60);
    assertThat(result.status())
        .isEqualTo(
            plain.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
                ? Status.FEASIBLE
                : Status.INFEASIBLE);
    result
        .plan()
        .ifPresent(
            plan ->
                assertThat(plan.costs().total() - plan.costs().speed())
                    .isCloseTo(plain.getObjectiveValue(), within(0.01)));
  }

  @Test
  void aLongFeltHorizonIsProvedInWindows() {
    Instance month = new Benchmark(1).felt(1, List.of(30), 1).get(0);
    List<Series> demand =
        month.products().stream()
            .map(product -> Series.tabulate(600, t -> product.demand().at((t - 1) % 30 + 1)))
            .toList();

    Result result =
        planner.solve(
            FeltPlant.with(demand, 630, 6, 1),
            SolveOptions.builder().timeLimit(Duration.ofMinutes(2)).build());

    // Twenty times the month's plan is a plan for the whole horizon.
    double repeated = 20 * planner.solve(month).plan().orElseThrow().objective();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.lowerBound().orElseThrow()).isBetween(repeated - 100, repeated + 1e-6);
  }
}
