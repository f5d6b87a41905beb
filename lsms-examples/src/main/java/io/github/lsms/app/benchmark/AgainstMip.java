package io.github.lsms.app.benchmark;

import com.google.ortools.linearsolver.MPModelProto;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.Lines;
import io.github.lsms.app.plants.LotPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.plan.Costs;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Plants with setups against HiGHS and SCIP, each on the textbook and the facility-location model.
 */
final class AgainstMip {
  private static final int PROOF_SECONDS = 10;
  private static final int PEER_SECONDS = 60;
  private static final int OUR_SECONDS = 3;
  private static final List<String> PEERS =
      List.of("HiGHS, textbook", "HiGHS, facilities", "SCIP, textbook", "SCIP, facilities");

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
        benchmark.feasible(8, seed -> LotPlants.routed(6 + (int) (seed % 4) * 3, 1, 15, seed)));
    sets.put(
        "three machines",
        benchmark.feasible(8, seed -> LotPlants.routed(4 + (int) (seed % 4), 3, 10, seed)));
    benchmark.warmUp(sets.values().stream().flatMap(List::stream).toList());
    List<List<String>> rows = new ArrayList<>();
    sets.forEach(
        (name, cases) -> {
          List<Race> races =
              cases.stream().map(plant -> race(plant, PROOF_SECONDS, PROOF_SECONDS)).toList();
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

  Table networks() {
    List<Instance> plants =
        new ArrayList<>(benchmark.feasible(1, seed -> LotPlants.assembly(8, 4, 16, seed)));
    plants.addAll(benchmark.feasible(1, seed -> LotPlants.parallel(20, 3, 16, seed)));
    benchmark.warmUp(List.of(LotPlants.assembly(3, 3, 8, 1), LotPlants.parallel(6, 2, 10, 1)));
    return pursuit("Networks", plants, OUR_SECONDS);
  }

  Table changeovers() {
    List<Instance> plants =
        Stream.<LongFunction<Instance>>of(
                seed -> Lines.carryOver(12, 20, seed),
                seed -> Lines.batches(10, 100, seed),
                seed -> Lines.withTables(20, 1, 12, seed),
                seed -> Lines.withTables(20, 3, 12, seed),
                seed -> Lines.withTables(100, 7, 12, seed))
            .map(bySeed -> benchmark.feasible(1, bySeed).get(0))
            .toList();
    benchmark.warmUp(
        List.of(
            Lines.carryOver(6, 10, 1), Lines.batches(8, 40, 1), Lines.withTables(15, 2, 10, 1)));
    return pursuit("Changeovers", plants, 1);
  }

  /** How soon LSMS has what the peers end with. */
  private Table pursuit(String title, List<Instance> plants, int seconds) {
    List<List<String>> rows = new ArrayList<>();
    for (Instance plant : plants) {
      Race race = race(plant, PEER_SECONDS, PEER_SECONDS);
      PeerAnswer best =
          Collections.min(race.peers, Comparator.comparingDouble(PeerAnswer::objective));
      double needed = race.ours.found().millisToReach(best.objective() * (1 + 1e-9));
      rows.add(
          List.of(
              plant.name().replaceAll("-.*", "") + ", " + Benchmark.size(plant),
              best.hasPlan() ? PEERS.get(race.peers.indexOf(best)) : "none has a plan",
              above(race.ours.found().costAfter(1000 * seconds), best),
              above(race.ours.objective(), best),
              Double.isFinite(needed) ? Figures.significant(needed / 1000) : "never"));
    }
    return new Table(
        title + ": the cost above the best peer's after " + PEER_SECONDS + " s; one thread",
        List.of(
            "Plant",
            "Best peer",
            "LSMS after " + seconds + " s",
            "After " + PEER_SECONDS + " s",
            "Seconds to match it"),
        2,
        rows);
  }

  private static String above(double cost, PeerAnswer best) {
    return !Double.isFinite(cost)
        ? "no plan"
        : best.hasPlan() ? Figures.percent(cost / best.objective() - 1) : "a plan";
  }

  private static MPModelProto model(Instance plant, boolean facilityLocation) {
    if (plant.machines().stream().anyMatch(Machine::hasSequence)) {
      return CompactModel.of(plant, facilityLocation);
    }
    return (facilityLocation
            ? TextbookModel.sp1(plant).withFacilityLocation()
            : TextbookModel.sp1(plant))
        .proto();
  }

  private Race race(Instance plant, int ourSeconds, int peerSeconds) {
    Timeline found = new Timeline();
    Result result =
        benchmark.planner.solve(
            plant,
            SolveOptions.builder()
                .threads(1)
                .timeLimit(Duration.ofSeconds(ourSeconds))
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
                DirectHighs.solve(textbook, "choose", gap, peerSeconds),
                    DirectHighs.solve(facilities, "choose", gap, peerSeconds),
                DirectScip.solve(textbook, gap, peerSeconds),
                    DirectScip.solve(facilities, gap, peerSeconds)));
    if (Stream.concat(Stream.of(ours), race.peers.stream())
        .anyMatch(answer -> answer.bound() > race.least() + gap)) {
      throw new IllegalStateException(
          "the solvers contradict each other on " + plant.name() + ": " + race);
    }
    return race;
  }
}
