package io.github.lsms.app.benchmark;

import com.google.ortools.linearsolver.MPModelProto;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.LotPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Costs;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Plants with setups against HiGHS and SCIP, each on the textbook and the facility-location model.
 */
final class AgainstMip {
  private static final int PROOF_SECONDS = 10;

  private final Benchmark benchmark;

  /** Times in milliseconds, which are the limit where a solver did not get there. */
  private record Race(PeerAnswer ours, List<PeerAnswer> peers) {
    double least() {
      return Stream.concat(Stream.of(ours), peers.stream())
          .mapToDouble(PeerAnswer::objective)
          .min()
          .orElseThrow();
    }

    double near(PeerAnswer answer) {
      return Math.min(answer.millis(), answer.found().millisToReach(1.01 * least()));
    }

    double timesSooner(ToDoubleFunction<PeerAnswer> millis) {
      return peers.stream().mapToDouble(millis).min().orElseThrow() / millis.applyAsDouble(ours);
    }
  }

  AgainstMip(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table lots() {
    Map<String, List<Instance>> sets = new LinkedHashMap<>();
    sets.put(
        "one machine",
        benchmark.feasible(4, seed -> LotPlants.routed(6 + (int) (seed % 4) * 3, 1, 15, seed)));
    sets.put(
        "three machines",
        benchmark.feasible(4, seed -> LotPlants.routed(4 + (int) (seed % 4), 3, 10, seed)));
    benchmark.warmUp(sets.values().stream().flatMap(List::stream).toList());
    List<List<String>> rows = new ArrayList<>();
    sets.forEach(
        (name, cases) -> {
          List<Race> races = cases.stream().map(plant -> race(plant)).toList();
          rows.add(
              List.of(
                  name,
                  Integer.toString(races.size()),
                  Long.toString(races.stream().filter(race -> race.ours.proved()).count()),
                  Long.toString(
                      races.stream()
                          .filter(race -> race.peers.stream().anyMatch(PeerAnswer::proved))
                          .count()),
                  Figures.significant(
                      Benchmark.geometricMean(
                          races.stream().mapToDouble(race -> race.ours.millis()))),
                  meanAndWorst(races, race -> race.timesSooner(PeerAnswer::millis)),
                  meanAndWorst(races, race -> race.timesSooner(race::near))));
        });
    return new Table(
        "Setups, against the best of four peers on each plant: one thread, at most "
            + PROOF_SECONDS
            + " s; geometric means (and the worst)",
        List.of(
            "Cases",
            "Count",
            "LSMS proved",
            "A peer proved",
            "LSMS ms",
            "Proof, times sooner",
            "Within 1%, times sooner"),
        1,
        rows);
  }

  private static String meanAndWorst(List<Race> races, ToDoubleFunction<Race> ratio) {
    return Figures.significant(Benchmark.geometricMean(races.stream().mapToDouble(ratio)))
        + " ("
        + Figures.significant(races.stream().mapToDouble(ratio).min().orElseThrow())
        + ")";
  }

  private static MPModelProto model(Instance plant, boolean facilityLocation) {

    return (facilityLocation
            ? TextbookModel.sp1(plant).withFacilityLocation()
            : TextbookModel.sp1(plant))
        .proto();
  }

  private Race race(Instance plant) {
    Timeline found = new Timeline();
    Result result =
        benchmark.planner.solve(
            plant,
            SolveOptions.builder()
                .threads(1)
                .timeLimit(Duration.ofSeconds(PROOF_SECONDS))
                .listener(
                    progress ->
                        found.add(
                            progress.elapsed().toNanos() / 1e6, progress.plan().costs().total()))
                .build());
    Costs costs = result.plan().orElseThrow().costs();
    double gap = 1e-4 * costs.avoidable();
    MPModelProto textbook = model(plant, false);
    MPModelProto facilities = model(plant, true);
    PeerAnswer ours =
        new PeerAnswer(
            result.status() == Status.OPTIMAL,
            costs.total(),
            result.lowerBound().orElseThrow(),
            result.elapsed().toNanos() / 1e6,
            found);
    Race race =
        new Race(
            ours,
            List.of(
                DirectHighs.solve(textbook, "choose", gap, PROOF_SECONDS),
                    DirectHighs.solve(facilities, "choose", gap, PROOF_SECONDS),
                DirectScip.solve(textbook, gap, PROOF_SECONDS),
                    DirectScip.solve(facilities, gap, PROOF_SECONDS)));
    if (Stream.concat(Stream.of(ours), race.peers.stream())
        .anyMatch(answer -> answer.bound() > race.least() + gap)) {
      throw new IllegalStateException(
          "the solvers contradict each other on " + plant.name() + ": " + race);
    }
    return race;
  }
}
