package io.github.lsms.app.benchmark;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.FeltDemand;
import io.github.lsms.app.plants.LotPlants;
import io.github.lsms.app.plants.Shops;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.Program;
import io.github.lsms.backend.SolverException;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Many solves on many threads, some of which go wrong, with the process's memory watched. Linux
 * only.
 */
final class Soak {
  private static final int ROUNDS = 10;
  private static final int SOLVES_PER_ROUND = 10_000;
  private static final int THREADS = 8;

  private final Planner planner;
  private final Planner onClp = Planner.using(OrToolsBackend.clp());
  private final Planner failing = Planner.using(new FailsAfterSolving(OrToolsBackend.auto()));
  private final List<Instance> cases;
  private final Map<String, LongAdder> endings = new ConcurrentHashMap<>();

  Soak(Benchmark benchmark) {
    planner = benchmark.planner;
    cases = new ArrayList<>(benchmark.felt(81, FeltDemand.HORIZONS, 1));
    cases.addAll(benchmark.feasible(6, seed -> LotPlants.routed(3, 2, 5, seed)));
    cases.addAll(benchmark.feasible(5, seed -> LotPlants.assembly(2, 2, 4, seed)));
    cases.addAll(benchmark.feasible(5, seed -> Shops.metered(3, 2, 6, seed)));
  }

  Table run() {
    List<String> kinds = List.of("OPTIMAL", "FEASIBLE", "INFEASIBLE", "NO_PLAN", "failed");
    kinds.forEach(kind -> endings.put(kind, new LongAdder()));
    List<List<String>> rows = new ArrayList<>();
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (int round = 1; round <= ROUNDS; round++) {
        IntStream.range(0, SOLVES_PER_ROUND)
            .mapToObj(
                k ->
                    CompletableFuture.runAsync(
                        () -> requireNonNull(endings.get(solve(k))).increment(), pool))
            .toList()
            .forEach(CompletableFuture::join);
        Stream<?> first = Stream.of(round * SOLVES_PER_ROUND, residentMegabytes());
        rows.add(
            Stream.concat(first, kinds.stream().map(endings::get)).map(String::valueOf).toList());
      }
    } finally {
      pool.shutdownNow();
    }
    return new Table(
        "Soak on " + THREADS + " threads",
        Stream.concat(Stream.of("Solves", "Resident MB"), kinds.stream()).toList(),
        0,
        rows);
  }

  private String solve(int k) {
    Instance instance = cases.get(k % cases.size());
    Cancellation cancellation = new Cancellation();
    SolveOptions.Builder options = SolveOptions.builder().cancellation(cancellation);
    try {
      Result result =
          switch (k % 10) {
            case 0 -> planner.solve(instance.toBuilder().capacity(400).build());
            case 1 ->
                planner.solve(
                    instance, options.listener(progress -> cancellation.cancel()).build());
            case 2 -> planner.solve(instance, options.timeLimit(Duration.ofNanos(200_000)).build());
            case 3 -> failing.solve(instance);
            case 4 -> onClp.solve(instance);
            case 5 -> planner.solve(instance, Benchmark.TWO_PHASE);
            default -> planner.solve(instance);
          };
      return result.status().name();
    } catch (SolverException expected) {
      return "failed";
    }
  }

  private static long residentMegabytes() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
      return Long.parseLong(
              lines
                  .filter(line -> line.startsWith("VmRSS"))
                  .findFirst()
                  .orElseThrow()
                  .replaceAll("\\D", ""))
          / 1024;
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Throws once the native solve is done, when there is the most to leak. */
  private record FailsAfterSolving(LpBackend real) implements LpBackend {
    @Override
    public String name() {
      return "failing";
    }

    @Override
    public Optional<Program> openProgram(Program.Kind kind) {
      return real.openProgram(kind).map(program -> failing(Program.class, program));
    }

    @Override
    public ProductionLp open(ProductionProblem problem) {
      return failing(ProductionLp.class, real.open(problem));
    }

    private static <T> T failing(Class<T> type, T lp) {
      InvocationHandler handler =
          (proxy, method, args) -> {
            if (Set.of("level", "value").contains(method.getName())) {
              throw new IllegalStateException("an injected fault");
            }
            return method.invoke(lp, args);
          };
      return type.cast(
          Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @Override
    public SpeedLp open(SpeedProblem problem) {
      return real.open(problem);
    }
  }
}
