package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How soon a large plant has a plan and a tight gap, and how that grows with its size. */
final class LargePlants {
  private static final int THREADS = 2;
  private static final List<Integer> SECONDS = List.of(1, 3, 10, 30);
  private static final double GOOD_GAP = 0.1;

  private final Benchmark benchmark;

  LargePlants(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  List<Table> run() {
    benchmark.planner.solve(benchmark.shop(100, 12, 104), within(5).build());
    List<List<String>> rows = new ArrayList<>();
    for (int[] size : new int[][] {{20, 6, 52}, {20, 6, 520}, {100, 12, 104}, {200, 20, 365}}) {
      Instance plant = benchmark.shop(size[0], size[1], size[2]);
      Plan start = benchmark.planner.solve(plant, Benchmark.TWO_PHASE).plan().orElseThrow();
      List<String> row = new ArrayList<>();
      Plan plan = follow(plant, SECONDS, row);
      row.add(Figures.percent((start.objective() - plan.objective()) / start.costs().avoidable()));
      row.add(gapOfScip(start));
      rows.add(row);
    }
    List<String> headings = headings(SECONDS);
    headings.addAll(List.of("Saving over Two-Phase", "SCIP's gap"));
    return List.of(new Table("Large plants: the gap against time", headings, 1, rows), growth());
  }

  /** The plants that need minutes or gigabytes. */
  List<Table> largest() {
    List<Integer> seconds = List.of(10, 30, 60, 120);
    List<String> row = new ArrayList<>();
    follow(benchmark.shop(2000, 50, 365), seconds, row);
    return List.of(
        new Table("The largest plant: the gap against time", headings(seconds), 1, List.of(row)),
        overloaded());
  }

  private static SolveOptions.Builder within(int seconds) {
    return SolveOptions.builder().threads(THREADS).timeLimit(Duration.ofSeconds(seconds));
  }

  private static List<String> headings(List<Integer> seconds) {
    List<String> headings = new ArrayList<>(List.of("Plant", "First plan, s"));
    seconds.forEach(after -> headings.add(after + " s"));
    return headings;
  }

  private Plan follow(Instance plant, List<Integer> seconds, List<String> row) {
    Timeline gaps = new Timeline();
    Result result =
        benchmark.planner.solve(
            plant,
            within(Collections.max(seconds))
                .listener(
                    progress ->
                        gaps.add((double) progress.elapsed().toMillis(), progress.gap().orElse(1)))
                .build());
    row.add(Benchmark.size(plant));
    row.add(Figures.significant(gaps.millisToReach(Double.MAX_VALUE) / 1000));
    seconds.forEach(after -> row.add(percent(gaps.costAfter(1000.0 * after))));
    return result.plan().orElseThrow();
  }

  private static String percent(double gap) {
    return Double.isInfinite(gap) ? "no plan" : gap > 1 ? "over 100%" : Figures.percent(gap);
  }

  /** It finds no plan of its own at these sizes, and so is given Two-Phase's. */
  private static String gapOfScip(Plan start) {
    double avoidable = start.costs().avoidable();
    PeerAnswer answer =
        DirectScip.solve(
            TextbookModel.bilinear(start.instance()).startingFrom(start).proto(),
            1e-4 * avoidable,
            Collections.max(SECONDS));
    double saving = Math.max(0, start.objective() - answer.objective());
    return answer.hasPlan()
        ? percent((answer.objective() - answer.bound()) / (avoidable - saving))
        : "no plan";
  }

  private record Effort(double millis, double megabytes) {
    /** Each figure by itself, since what earlier work has left behind can spoil one run's heap. */
    static Effort median(List<Effort> runs) {
      return new Effort(
          Benchmark.median(runs.stream().mapToDouble(Effort::millis)),
          Benchmark.median(runs.stream().mapToDouble(Effort::megabytes)));
    }
  }

  private Table growth() {
    List<Instance> plants =
        List.of(
            benchmark.shop(100, 12, 104),
            benchmark.shop(1000, 12, 104),
            benchmark.shop(100, 12, 1040));
    List<Effort> efforts =
        plants.stream()
            .map(plant -> Effort.median(Stream.generate(() -> toGoodGap(plant)).limit(3).toList()))
            .toList();
    return new Table(
        "Time and live Java heap at a gap of "
            + Figures.percent(GOOD_GAP)
            + "; the median of three runs",
        List.of("Plant", "ms", "MB", "Time ratio", "Memory ratio"),
        1,
        IntStream.range(0, plants.size())
            .mapToObj(
                k ->
                    List.of(
                        Benchmark.size(plants.get(k)),
                        Figures.significant(efforts.get(k).millis),
                        Figures.significant(efforts.get(k).megabytes),
                        Figures.significant(efforts.get(k).millis / efforts.get(0).millis),
                        Figures.significant(efforts.get(k).megabytes / efforts.get(0).megabytes)))
            .toList());
  }

  private Effort toGoodGap(Instance plant) {
    double before = LiveHeap.megabytes();
    Cancellation reached = new Cancellation();
    List<Effort> efforts = new ArrayList<>();
    benchmark.planner.solve(
        plant,
        within(120)
            .cancellation(reached)
            .listener(
                progress -> {
                  if (efforts.isEmpty() && progress.gap().orElse(1) <= GOOD_GAP) {
                    efforts.add(
                        new Effort(
                            (double) progress.elapsed().toMillis(), LiveHeap.megabytes() - before));
                    reached.cancel();
                  }
                })
            .build());
    return efforts.stream()
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(plant.name() + " never got there"));
  }

  /** The busiest machine gets 15% more load than it can make. */
  private Table overloaded() {
    Instance plant = benchmark.shop(200, 20, 365);
    double factor =
        1.15
            / plant.machines().stream()
                .mapToDouble(machine -> utilisation(plant, machine))
                .max()
                .orElseThrow();
    Instance tooMuch =
        plant.toBuilder()
            .products(
                plant.products().stream()
                    .map(
                        product ->
                            product.toBuilder()
                                .demand(product.demand().map(units -> factor * units))
                                .build())
                    .toList())
            .build();
    List<List<String>> rows = new ArrayList<>();
    for (int seconds : List.of(1, 60)) {
      Result result = benchmark.planner.solve(tooMuch, within(seconds).build());
      rows.add(
          List.of(
              seconds + " s",
              result.status().name(),
              result.diagnosis().map(Diagnosis::message).orElse(""),
              Figures.significant(result.elapsed().toMillis() / 1000.0)));
    }
    return new Table(
        Benchmark.size(plant) + " with 15% too much demand",
        List.of("Limit", "Status", "Diagnosis", "Seconds"),
        3,
        rows);
  }

  private static double utilisation(Instance plant, Machine machine) {
    ToDoubleFunction<Series> total =
        series -> IntStream.rangeClosed(1, plant.periods()).mapToDouble(series::at).sum();
    double load =
        plant.products().stream()
            .filter(product -> product.route().contains(machine.name()))
            .mapToDouble(product -> product.work(machine) * total.applyAsDouble(product.demand()))
            .sum();
    return load * machine.minUnitTime() / total.applyAsDouble(plant.capacity(machine));
  }
}
