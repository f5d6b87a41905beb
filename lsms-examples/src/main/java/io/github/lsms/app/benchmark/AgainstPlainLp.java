package io.github.lsms.app.benchmark;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.Shops;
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
import java.util.function.DoubleFunction;

/** Metered plants without setups, against their plain linear program on each bundled solver. */
final class AgainstPlainLp {
  private static final int MOST_SECONDS = 60;

  private final Benchmark benchmark;
  private final SolveOptions options =
      SolveOptions.builder().threads(1).timeLimit(Duration.ofMinutes(10)).build();

  AgainstPlainLp(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table run() {
    Instance month = plant(20, 6, 672);
    List<List<String>> rows = new ArrayList<>();
    for (Instance plant : List.of(plant(100, 12, 104), month)) {
      double ours = Benchmark.medianMillis(6000, () -> prove(plant));
      Map.Entry<String, Double> peer = fastestPeer(plant, prove(plant));
      rows.add(
          List.of(
              Benchmark.size(plant),
              peer.getKey(),
              Figures.significant(ours),
              Figures.significant(peer.getValue()),
              Figures.significant(ours / peer.getValue())));
    }
    Instance year = Shops.metered(20, 6, 8760, 1000 * benchmark.seed);
    Instance roomy =
        year.toBuilder()
            .machines(
                year.machines().stream()
                    .map(
                        machine ->
                            machine.toBuilder()
                                .capacity(
                                    year.capacity(machine).map(minutes -> Math.max(minutes, 1800)))
                                .build())
                    .toList())
            .build();
    double ours = Benchmark.millis(() -> prove(roomy));
    double shorter = Benchmark.medianMillis(4000, () -> prove(month));
    rows.add(
        List.of(
            Benchmark.size(year),
            "LSMS on " + Benchmark.size(month),
            Figures.significant(ours),
            Figures.significant(shorter),
            Figures.significant(ours / shorter)));
    return new Table(
        "Metered plants: time to a proof, on one thread",
        List.of("Plant", "Fastest peer", "LSMS ms", "Peer ms", "Ratio"),
        2,
        rows);
  }

  private Instance plant(int products, int machines, int periods) {
    return benchmark.feasible(1, seed -> Shops.metered(products, machines, periods, seed)).get(0);
  }

  private Costs prove(Instance plant) {
    Result result = benchmark.planner.solve(plant, options);
    if (result.status() != Status.OPTIMAL) {
      throw new IllegalStateException(plant.name() + " ended " + result.status());
    }
    return result.plan().orElseThrow().costs();
  }

  /** No peer runs for longer than the fastest so far. */
  private static Map.Entry<String, Double> fastestPeer(Instance plant, Costs ours) {
    TextbookModel model = TextbookModel.sp1(plant);
    Map<String, DoubleFunction<PeerAnswer>> peers = new LinkedHashMap<>();
    peers.put(
        "CLP",
        seconds ->
            throughOrTools(model, MPModelRequest.SolverType.CLP_LINEAR_PROGRAMMING, "", seconds));
    peers.put("HiGHS, simplex", seconds -> DirectHighs.solve(model.proto(), "simplex", 0, seconds));
    peers.put("HiGHS, barrier", seconds -> DirectHighs.solve(model.proto(), "ipm", 0, seconds));
    peers.put(
        "GLOP, dual",
        seconds ->
            throughOrTools(
                model,
                MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING,
                "use_dual_simplex: true",
                seconds));
    Map.Entry<String, Double> fastest =
        Map.entry("none in " + MOST_SECONDS + " s", 1000.0 * MOST_SECONDS);
    for (Map.Entry<String, DoubleFunction<PeerAnswer>> peer : peers.entrySet()) {
      PeerAnswer answer = peer.getValue().apply(fastest.getValue() / 1000);
      if (answer.proved()
          && Math.abs(answer.objective() - ours.total()) > 1.1e-4 * ours.avoidable()) {
        throw new IllegalStateException(
            peer.getKey() + " found " + answer.objective() + ", not " + ours.total());
      }
      fastest =
          answer.proved() && answer.millis() < fastest.getValue()
              ? Map.entry(peer.getKey(), answer.millis())
              : fastest;
    }
    return fastest;
  }

  private static PeerAnswer throughOrTools(
      TextbookModel model, MPModelRequest.SolverType solver, String parameters, double seconds) {
    long start = System.nanoTime();
    MPSolutionResponse response = model.solve(solver, parameters, seconds);
    return new PeerAnswer(
        response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL,
        response.getObjectiveValue(),
        response.getObjectiveValue(),
        (System.nanoTime() - start) / 1e6,
        new Timeline());
  }
}
