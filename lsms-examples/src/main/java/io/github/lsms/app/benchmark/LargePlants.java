package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How soon a large plant of the paper's kind has a plan and a tight gap. */
final class LargePlants {
  private static final int THREADS = 2;
  private static final List<Integer> SECONDS = List.of(1, 3, 10);

  private final Benchmark benchmark;

  LargePlants(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table run() {
    benchmark.planner.solve(benchmark.shop(100, 12, 104), within(5).build());
    List<List<String>> rows = new ArrayList<>();
    for (int[] size : new int[][] {{20, 6, 52}, {100, 12, 104}, {200, 20, 365}}) {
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
    return new Table("Large plants: the gap against time", headings, 1, rows);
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
}
