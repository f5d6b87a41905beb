package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.FeltDemand;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** GLOP against CLP inside LSMS: how fast they are, and how promptly they stop. */
final class Backends {
  private static final int[] STOPS_MILLIS = {300, 1000, 3000, 6000, 12_000, 25_000};

  private final Benchmark benchmark;
  private final List<Planner> planners =
      List.of(Planner.using(OrToolsBackend.glop()), Planner.using(OrToolsBackend.clp()));

  Backends(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table speeds() {
    List<Instance> felt = benchmark.felt(54, FeltDemand.HORIZONS, 1);
    List<Instance> shops = benchmark.smallShops(40);
    benchmark.warmUp(Stream.concat(felt.stream(), shops.stream()).toList());
    SolveOptions optimal = SolveOptions.defaults();
    return new Table(
        "The two solvers inside LSMS; geometric means",
        List.of("Work", "GLOP ms", "CLP ms"),
        1,
        List.of(
            speeds("felt, optimal", felt, optimal),
            speeds("small shops, optimal", shops, optimal),
            speeds(
                "20 x 6 x 52, optimal to a 2% gap",
                List.of(benchmark.shop(20, 6, 52)), optimal.toBuilder().gap(0.02).build()),
            speeds("felt, Two-Phase", felt, Benchmark.TWO_PHASE),
            speeds(
                "100 x 12 x 104, Two-Phase",
                List.of(benchmark.shop(100, 12, 104)),
                Benchmark.TWO_PHASE)));
  }

  private List<String> speeds(String name, List<Instance> cases, SolveOptions options) {
    double each = 3000.0 / cases.size();
    return row(
        name,
        planner ->
            Benchmark.geometricMean(
                cases.stream()
                    .mapToDouble(
                        instance ->
                            Benchmark.medianMillis(each, () -> planner.solve(instance, options)))));
  }

  Table stopping() {
    Instance largest = benchmark.shop(200, 20, 365);
    return new Table(
        "The longest wait for the result of 200 x 20 x 365, over six stops from 0.3 to 25 s",
        List.of("After", "GLOP ms", "CLP ms"),
        1,
        List.of(
            row(
                "the time limit",
                planner ->
                    Arrays.stream(STOPS_MILLIS)
                        .mapToDouble(at -> pastLimit(planner, largest, at))
                        .max()
                        .orElseThrow()),
            row(
                "a cancellation",
                planner ->
                    Arrays.stream(STOPS_MILLIS)
                        .mapToDouble(at -> pastCancel(planner, largest, at))
                        .max()
                        .orElseThrow())));
  }

  private static double pastLimit(Planner planner, Instance instance, int millis) {
    SolveOptions options = SolveOptions.builder().timeLimit(Duration.ofMillis(millis)).build();
    return Benchmark.millis(() -> planner.solve(instance, options)) - millis;
  }

  private static double pastCancel(Planner planner, Instance instance, int millis) {
    Cancellation cancellation = new Cancellation();
    SolveOptions options =
        SolveOptions.builder().timeLimit(Duration.ofHours(1)).cancellation(cancellation).build();
    CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
    return Benchmark.millis(() -> planner.solve(instance, options)) - millis;
  }

  private List<String> row(String name, ToDoubleFunction<Planner> millis) {
    return Stream.concat(
            Stream.of(name),
            planners.stream().map(planner -> Figures.significant(millis.applyAsDouble(planner))))
        .toList();
  }
}
