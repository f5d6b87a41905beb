package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.FeltDemand;
import io.github.lsms.model.Instance;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The optimal method against SCIP on the bilinear model. */
final class AgainstScip {
  private static final int PROOF_SECONDS = 10;

  private final Benchmark benchmark;

  private record Race(double ours, boolean weProved, double scip, boolean scipProved) {}

  AgainstScip(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table proofs() {
    Map<String, List<Instance>> sets = new LinkedHashMap<>();
    sets.put("felt", benchmark.felt(27, FeltDemand.HORIZONS, 1));
    sets.put("dear energy", benchmark.felt(9, FeltDemand.HORIZONS, 50));
    sets.put("small shops", benchmark.smallShops(20));
    benchmark.warmUp(sets.values().stream().flatMap(List::stream).toList());
    List<List<String>> rows = new ArrayList<>();
    sets.forEach((name, cases) -> rows.add(row(name, cases.stream().map(this::race).toList())));
    return new Table(
        "Time to a proof: one thread, the same absolute gap, at most "
            + PROOF_SECONDS
            + " s; geometric means",
        List.of(
            "Cases",
            "Count",
            "LSMS proved",
            "SCIP proved",
            "LSMS ms",
            "SCIP ms",
            "Times faster",
            "At worst"),
        1,
        rows);
  }

  private Race race(Instance instance) {
    SolveOptions options =
        SolveOptions.builder().threads(1).timeLimit(Duration.ofSeconds(PROOF_SECONDS)).build();
    Result result = benchmark.planner.solve(instance, options);
    double ours = Benchmark.medianMillis(200, () -> benchmark.planner.solve(instance, options));
    double gap = 1e-4 * result.plan().orElseThrow().costs().avoidable();
    PeerAnswer scip =
        DirectScip.solve(TextbookModel.bilinear(instance).proto(), gap, PROOF_SECONDS);
    return new Race(ours, result.status() == Status.OPTIMAL, scip.millis(), scip.proved());
  }

  private static List<String> row(String name, List<Race> races) {
    return List.of(
        name,
        Integer.toString(races.size()),
        Long.toString(races.stream().filter(Race::weProved).count()),
        Long.toString(races.stream().filter(Race::scipProved).count()),
        Figures.significant(Benchmark.geometricMean(races.stream().mapToDouble(Race::ours))),
        Figures.significant(Benchmark.geometricMean(races.stream().mapToDouble(Race::scip))),
        Figures.significant(
            Benchmark.geometricMean(races.stream().mapToDouble(race -> race.scip() / race.ours()))),
        Figures.significant(
            races.stream().mapToDouble(race -> race.scip() / race.ours()).min().orElseThrow()));
  }
}
