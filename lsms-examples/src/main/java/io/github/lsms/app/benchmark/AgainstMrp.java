package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.Factories;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Factories with a bill of materials: the cost against time, beside MRP and the general solvers.
 */
final class AgainstMrp {
  private static final List<Integer> SECONDS = List.of(1, 3);
  private static final int LONGEST = 10;
  private static final double TIGHT = 0.8;
  private static final double LOOSE = 0.35;

  /** On more items the peers have not solved their first linear program when the time is up. */
  private static final int MOST_FOR_PEERS = 200;

  private final Benchmark benchmark;

  private record Course(Timeline costs, Result result) {
    double last() {
      return result.plan().orElseThrow().costs().total();
    }
  }

  AgainstMrp(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table run() {
    follow(Factories.of(400, 16, 26, TIGHT, 0), 5);
    List<List<String>> rows = new ArrayList<>();
    for (int[] size : new int[][] {{60, 8, 13}, {200, 12, 26}, {1000, 48, 52}}) {
      for (double busy : List.of(LOOSE, TIGHT)) {
        rows.add(race(Factories.of(size[0], size[1], size[2], busy, benchmark.seed), busy));
      }
    }
    rows.add(race(Factories.of(5000, 48, 52, LOOSE, benchmark.seed), LOOSE));
    return new Table(
        "Factories: each cost above LSMS's last, on 2 threads; the peers have "
            + LONGEST
            + " s each",
        List.of(
            "Plant",
            "Busy",
            "MRP",
            "HiGHS or SCIP",
            "First plan, s",
            "1 s",
            "3 s",
            "Gap at " + LONGEST + " s"),
        2,
        rows);
  }

  private Course follow(Instance plant, int seconds) {
    Timeline costs = new Timeline();
    return new Course(
        costs,
        benchmark.planner.solve(
            plant,
            SolveOptions.builder()
                .threads(2)
                .timeLimit(Duration.ofSeconds(seconds))
                .listener(
                    progress ->
                        costs.add(
                            progress.elapsed().toNanos() / 1e6, progress.plan().costs().total()))
                .build()));
  }

  private List<String> race(Instance plant, double busy) {
    Course ours = follow(plant, LONGEST);
    DoubleFunction<String> above =
        cost -> Double.isFinite(cost) ? Figures.percent(cost / ours.last() - 1) : "no plan";
    Plan mrp = Mrp.of(plant);
    List<String> row =
        new ArrayList<>(
            List.of(
                Benchmark.size(plant),
                Figures.percent(busy),
                above.apply(mrp.costs().total())
                    + (PlanChecker.check(mrp).isEmpty() ? "" : ", overloaded"),
                plant.products().size() > MOST_FOR_PEERS ? "" : above.apply(bestOfPeers(plant)),
                Figures.significant(ours.costs.millisToReach(Double.MAX_VALUE) / 1000)));
    SECONDS.forEach(after -> row.add(above.apply(ours.costs.costAfter(1000.0 * after))));
    row.add(Figures.percent(ours.result.gap().orElseThrow()));
    return row;
  }

  /** The two solvers run side by side, each on one thread. */
  private static double bestOfPeers(Instance plant) {
    return Stream.of(TextbookModel.sp1(plant), TextbookModel.sp1(plant).withFacilityLocation())
        .map(TextbookModel::proto)
        .mapToDouble(
            model -> {
              CompletableFuture<PeerAnswer> scip =
                  CompletableFuture.supplyAsync(() -> DirectScip.solve(model, 0, LONGEST));
              return Math.min(
                  DirectHighs.solve(model, "choose", 0, LONGEST).objective(),
                  scip.join().objective());
            })
        .min()
        .orElseThrow();
  }
}
