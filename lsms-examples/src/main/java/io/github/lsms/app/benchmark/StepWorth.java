package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Summary;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.Factories;
import io.github.lsms.app.plants.Lines;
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
 * switched off. A run with the step comes just before each one without it, so that a machine whose
 * speed drifts slows both. If {@code lsms.off} is set, only those steps are measured. A plant's
 * effort is its time to a proof or, with none, the limit and its gap.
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
          "lots at prices",
          "LP relaxation",
          "rounding",
          "RINS",
          "descent",
          "fix-and-optimize",
          "perturbation",
          "backend's search",
          "setup cuts",
          "capacity cuts",
          "Gomory cuts",
          "symmetry rows",
          "setup counts",
          "least lots");
  private static final List<String> SEQUENCES =
      List.of(
          "subgradient",
          "annealing",
          "run moves",
          "beam search",
          "LP relaxation",
          "descent",
          "fix-and-optimize",
          "perturbation",
          "subtour cuts",
          "setup counts");

  private final Benchmark benchmark;
  private final String chosen = System.getProperty(SWITCH, "");

  private record Kind(String name, List<Instance> plants, double seconds) {}

  /** The times to a gap of 10% and to the end, the gap that is left, and the avoidable cost. */
  private record Effort(double near, double end, double gap, double cost) {}

  StepWorth(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  List<Table> run() {
    System.clearProperty(SWITCH);
    List<Kind> paper =
        List.of(
            new Kind("20 x 6 x 52", benchmark.feasible(2, seed -> Shops.of(20, 6, 52, seed)), 2),
            new Kind("100 x 12 x 104", List.of(benchmark.shop(100, 12, 104)), 3),
            new Kind("3 x 3 x 900", benchmark.feasible(2, seed -> Shops.of(3, 3, 900, seed)), 1));
    List<Kind> others =
        List.of(
            new Kind(
                "one machine", benchmark.feasible(8, seed -> LotPlants.routed(12, 1, 15, seed)), 1),
            new Kind(
                "long line", benchmark.feasible(1, seed -> LotPlants.routed(300, 1, 26, seed)), 3),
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
            new Kind(
                "more speeds", benchmark.feasible(2, seed -> Shops.withSetups(20, 5, 26, seed)), 2),
            new Kind("least lots", List.of(withLeastLots(benchmark.shop(30, 6, 52))), 2),
            new Kind("speeds", benchmark.feasible(6, seed -> Shops.withSetups(3, 3, 6, seed)), 1));
    List<Kind> lines =
        List.of(
            new Kind(
                "kept setups", benchmark.feasible(2, seed -> Lines.carryOver(12, 20, seed)), 1.5),
            new Kind("batches", benchmark.feasible(1, seed -> Lines.batches(10, 100, seed)), 2),
            new Kind(
                "small tables", benchmark.feasible(3, seed -> Lines.withTables(6, 1, 6, seed)), 1),
            new Kind(
                "one table", benchmark.feasible(1, seed -> Lines.withTables(15, 1, 10, seed)), 3),
            new Kind(
                "three tables",
                benchmark.feasible(1, seed -> Lines.withTables(20, 3, 12, seed)),
                2));
    benchmark.warmUp(
        Stream.of(paper, others, lines)
            .flatMap(List::stream)
            .map(kind -> kind.plants.get(0))
            .toList());
    return List.of(table(PAPER, paper), table(OTHERS, others), table(SEQUENCES, lines));
  }

  /** Of about two periods' demand. */
  private static Instance withLeastLots(Instance shop) {
    return shop.toBuilder()
        .products(
            shop.products().stream()
                .map(
                    product ->
                        product.toBuilder()
                            .minLot(Math.rint(2 * Summary.sum(product.demand()) / shop.periods()))
                            .build())
                .toList())
        .build();
  }

  private Table table(List<String> steps, List<Kind> kinds) {
    List<List<String>> rows =
        Stream.concat(Stream.of("nothing"), steps.stream())
            .filter(step -> chosen.isEmpty() || List.of(chosen.split(",", -1)).contains(step))
            .map(
                step ->
                    Stream.concat(Stream.of(step), kinds.stream().map(kind -> compare(kind, step)))
                        .toList())
            .toList();
    return new Table(
        "With one step off: the time to a gap of 10%, the time to the end, the last gap and the cost, as multiples; one thread",
        Stream.concat(Stream.of("Off"), kinds.stream().map(Kind::name)).toList(), 1, rows);
  }

  private String compare(Kind kind, String step) {
    List<Effort> with = new ArrayList<>();
    List<Effort> without = new ArrayList<>();
    for (Instance plant : kind.plants) {
      with.add(effort(plant, kind.seconds));
      System.setProperty(SWITCH, step);
      try {
        without.add(effort(plant, kind.seconds));
      } finally {
        System.clearProperty(SWITCH);
      }
    }
    Effort base = mean(with);
    Effort now = mean(without);
    return String.format(
        Locale.ROOT,
        "%.2f %.2f %.2f %.3f",
        now.near / base.near,
        now.end / base.end,
        now.gap / base.gap,
        now.cost / base.cost);
  }

  private static Effort mean(List<Effort> all) {
    return new Effort(
        Benchmark.geometricMean(all.stream().mapToDouble(Effort::near)),
        Benchmark.geometricMean(all.stream().mapToDouble(Effort::end)),
        all.stream().mapToDouble(Effort::gap).sum(),
        Benchmark.geometricMean(all.stream().mapToDouble(Effort::cost)));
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
        Math.min(end, gaps.millisToReach(0.1)),
        end,
        Math.max(1e-4, result.gap().orElse(1)),
        result.plan().map(plan -> plan.costs().avoidable()).orElse(Double.POSITIVE_INFINITY));
  }
}
