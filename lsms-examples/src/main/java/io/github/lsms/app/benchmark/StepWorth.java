package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.Factories;
import io.github.lsms.app.plants.LotPlants;
import io.github.lsms.app.plants.Shops;
import io.github.lsms.model.Instance;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What each heuristic and each family of cuts is worth: the same plants are solved with one of them
 * switched off. A plant's effort is its time to a proof or, with none, the limit and its gap.
 */
final class StepWorth {
  private static final String SWITCH = "lsms.off";
  private static final List<String> PAPER =
      List.of(
          "quick flow",
          "rough flow",
          "priced flow",
          "order multipliers",
          "descent in windows",
          "envelope",
          "search in windows",
          "bounds in windows");
  private static final List<String> OTHERS =
      List.of(
          "subgradient",
          "annealing",
          "LP relaxation",
          "polish",
          "rounding",
          "RINS",
          "descent",
          "fix-and-optimize",
          "perturbation",
          "crossover",
          "backend's search",
          "setup cuts",
          "capacity cuts",
          "Gomory cuts",
          "symmetry rows");

  private final Benchmark benchmark;

  private record Kind(String name, List<Instance> plants, double seconds) {}

  /** The times to a gap of 10% and to the end, and the gap that is left. */
  private record Effort(double near, double end, double gap) {}

  StepWorth(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  List<Table> run() {
    List<Kind> paper =
        List.of(
            new Kind("20 x 6 x 52", benchmark.feasible(2, seed -> Shops.of(20, 6, 52, seed)), 2),
            new Kind("100 x 12 x 104", List.of(benchmark.shop(100, 12, 104)), 3),
            new Kind("3 x 3 x 900", benchmark.feasible(2, seed -> Shops.of(3, 3, 900, seed)), 1));
    List<Kind> others =
        List.of(
            new Kind(
                "one machine", benchmark.feasible(8, seed -> LotPlants.routed(12, 1, 15, seed)), 1),
            new Kind("routes", benchmark.feasible(6, seed -> LotPlants.routed(5, 3, 10, seed)), 1),
            new Kind(
                "long routes", benchmark.feasible(2, seed -> LotPlants.routed(40, 6, 26, seed)), 2),
            new Kind("twins", benchmark.feasible(5, seed -> LotPlants.parallel(5, 2, 8, seed)), 1),
            new Kind(
                "many twins",
                benchmark.feasible(2, seed -> LotPlants.parallel(14, 3, 15, seed)),
                2),
            new Kind("bill", benchmark.feasible(5, seed -> LotPlants.assembly(3, 3, 8, seed)), 1),
            new Kind(
                "large bill", benchmark.feasible(2, seed -> LotPlants.assembly(8, 4, 16, seed)), 3),
            new Kind(
                "factory", benchmark.feasible(2, seed -> Factories.of(60, 8, 13, 0.8, seed)), 3),
            new Kind("speeds", benchmark.feasible(6, seed -> Shops.withSetups(3, 3, 6, seed)), 1));
    benchmark.warmUp(
        Stream.concat(paper.stream(), others.stream()).map(kind -> kind.plants.get(0)).toList());
    return List.of(table(PAPER, paper), table(OTHERS, others));
  }

  private Table table(List<String> steps, List<Kind> kinds) {
    List<Effort> usual = kinds.stream().map(this::effort).toList();
    List<List<String>> rows = new ArrayList<>();
    for (String step : Stream.concat(Stream.of("nothing"), steps.stream()).toList()) {
      System.setProperty(SWITCH, step);
      List<String> row = new ArrayList<>(List.of(step));
      try {
        for (int k = 0; k < kinds.size(); k++) {
          Effort now = effort(kinds.get(k));
          Effort base = usual.get(k);
          row.add(
              String.format(
                  Locale.ROOT,
                  "%.2f %.2f %.2f",
                  now.near / base.near,
                  now.end / base.end,
                  now.gap / base.gap));
        }
      } finally {
        System.clearProperty(SWITCH);
      }
      rows.add(row);
    }
    return new Table(
        "With one step off: the time to a gap of 10%, the time to the end and the last gap, as multiples; one thread",
        Stream.concat(Stream.of("Off"), kinds.stream().map(Kind::name)).toList(), 1, rows);
  }

  private Effort effort(Kind kind) {
    List<Effort> all = kind.plants.stream().map(plant -> effort(plant, kind.seconds)).toList();
    return new Effort(
        Benchmark.geometricMean(all.stream().mapToDouble(Effort::near)),
        Benchmark.geometricMean(all.stream().mapToDouble(Effort::end)),
        all.stream().mapToDouble(Effort::gap).sum());
  }

  private Effort effort(Instance plant, double seconds) {
    Timeline gaps = new Timeline();
    Result result =
        benchmark.planner.solve(
            plant,
            SolveOptions.builder()
                .threads(1)
                .timeLimit(Duration.ofMillis(Math.round(1000 * seconds)))
                .listener(
                    progress ->
                        gaps.add(progress.elapsed().toNanos() / 1e6, progress.gap().orElse(1)))
                .build());
    double end = result.elapsed().toNanos() / 1e6;
    return new Effort(
        Math.min(end, gaps.millisToReach(0.1)), end, Math.max(1e-4, result.gap().orElse(1)));
  }
}
