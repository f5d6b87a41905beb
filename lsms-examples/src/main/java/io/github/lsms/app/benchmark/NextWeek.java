package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.Factories;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/**
 * A factory one week on, with some of its demand changed: a start from last week's plan against a
 * cold one.
 */
final class NextWeek {
  private static final int WEEKS = 52;
  private static final int COLD = 20;
  private static final int WARM = 3;
  private static final double CHANGED = 0.05;

  private final Benchmark benchmark;

  NextWeek(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table run() {
    Instance year = Factories.of(1000, 48, WEEKS + 1, 0.8, benchmark.seed);
    List<String> weeks = year.periodLabels();
    Plan last = solve(year.withPeriods(weeks.subList(0, WEEKS)), COLD, SolveOptions.builder());
    Random random = new Random(benchmark.seed);
    Instance next =
        last.remainingFrom(2)
            .withPeriods(weeks.subList(1, WEEKS + 1))
            .withDemand(
                product ->
                    Series.tabulate(
                        WEEKS,
                        t ->
                            Math.rint(
                                year.product(product.name()).demand().at(t + 1)
                                    * (random.nextDouble() < CHANGED
                                        ? 0.5 + random.nextDouble()
                                        : 1))));
    Plan cold = solve(next, COLD, SolveOptions.builder());
    Plan warm = solve(next, WARM, SolveOptions.builder().start(last));
    return new Table(
        Benchmark.size(next)
            + ", one week on, with a twentieth of its orders changed by up to a half; 2 threads",
        List.of("Start", "Seconds", "Cost above the cold start's", "Lots changed"),
        1,
        List.of(
            row("cold", COLD, cold, cold, last), row("last week's plan", WARM, warm, cold, last)));
  }

  private Plan solve(Instance plant, int seconds, SolveOptions.Builder options) {
    return benchmark
        .planner
        .solve(plant, options.threads(2).timeLimit(Duration.ofSeconds(seconds)).build())
        .plan()
        .orElseThrow();
  }

  private static List<String> row(String start, int seconds, Plan plan, Plan cold, Plan last) {
    return List.of(
        start,
        String.valueOf(seconds),
        Figures.percent(plan.costs().total() / cold.costs().total() - 1),
        String.valueOf(plan.changesFrom(last).size()));
  }
}
