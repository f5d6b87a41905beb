package io.github.lsms.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.strategy.KnownPlans;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnnealingTest {
  @Test
  void itFindsValidPlansNearTheOraclesOnPlantsWithAllRules() {
    anneal(KnownPlans.ofRandomPlants());
  }

  @Test
  void itFindsValidPlansNearTheOraclesOnPlantsWithSequences() {
    anneal(KnownPlans.withSequences());
  }

  private static void anneal(Stream<List<Plan>> plants) {
    double[] excess =
        plants
            .map(plans -> plans.get(0))
            .mapToDouble(
                known -> {
                  Search search =
                      new Search(
                          new Network(known.instance()),
                          KnownPlans.SOLVER,
                          1,
                          found -> {
                            assertThat(PlanChecker.check(found.plan())).isEmpty();
                            return OptionalDouble.of(0);
                          },
                          Search.NO_LIMIT);
                  Annealing annealing = new Annealing(search.network());
                  annealing.construct(search);
                  while (annealing.length() <= 1024) {
                    annealing.advance(search, Search.NO_LIMIT);
                  }
                  return (search.best().cost() - known.costs().total()) / known.costs().avoidable();
                })
            .sorted()
            .toArray();

    assertThat(excess[excess.length / 2]).isLessThan(0.03);
    assertThat(excess[excess.length * 4 / 5]).isLessThan(0.15);
  }

  private static Instance longLine() {
    Random random = new Random(1);
    Machine line = Machine.named("Line").unitTime(1).capacity(21_500).build();
    return Instance.builder()
        .machines(line)
        .products(
            IntStream.range(0, 400)
                .mapToObj(
                    i ->
                        Product.named("P" + i)
                            .route(line)
                            .setupCost(random.nextInt(200, 900))
                            .setupTime(10)
                            .holdingCost(random.nextInt(1, 4))
                            .demand(
                                Series.tabulate(
                                    24,
                                    t -> t < 3 && random.nextBoolean() ? 0 : random.nextInt(100)))
                            .build())
                .toList())
        .build();
  }

  @Test
  void lotsAtPricesProveALongLineAndTheSearchEndsThere() {
    List<Double> gaps = new ArrayList<>();
    Result result =
        Planner.using(OrToolsBackend.auto())
            .solve(
                longLine(),
                SolveOptions.builder()
                    .gap(5e-4)
                    .timeLimit(Duration.ofMinutes(1))
                    .listener(progress -> gaps.add(progress.gap().orElse(1)))
                    .build());
    assertThat(result.stopReason()).isEqualTo(StopReason.PROVED);
    assertThat(gaps).filteredOn(gap -> gap <= 5e-4).hasSizeBetween(1, 2);
  }
}
