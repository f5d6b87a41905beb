package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.FeltDemand;
import io.github.lsms.app.plants.FeltPlant;
import io.github.lsms.app.plants.Shops;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The parts of the benchmark, and what they share. */
public final class Benchmark {
  static final SolveOptions TWO_PHASE = SolveOptions.builder().method(Method.TWO_PHASE).build();

  /**
   * One subject of measurement. The last two serve the work on the library, and give no published
   * figure.
   */
  public enum Part {
    MONDAYS,
    FACTORIES,
    NEXT_WEEK,
    EXPLAINING,
    PROOFS,
    LOTS,
    LARGE,
    TABLES,
    STEPS,
    SOAK
  }

  /** Those whose tables the manual shows. */
  public static final List<Part> FIGURES = List.copyOf(EnumSet.range(Part.MONDAYS, Part.TABLES));

  final Planner planner = Planner.using(OrToolsBackend.auto());
  final long seed;

  Benchmark(long seed) {
    this.seed = seed;
  }

  public static List<Table> run(Part part, long seed) {
    Benchmark benchmark = new Benchmark(seed);
    return switch (part) {
      case MONDAYS -> List.of(Mondays.run(benchmark));
      case FACTORIES -> List.of(new AgainstMrp(benchmark).run());
      case NEXT_WEEK -> List.of(new NextWeek(benchmark).run());
      case EXPLAINING -> List.of(new Explaining(benchmark).run());
      case PROOFS -> List.of(new AgainstScip(benchmark).proofs());
      case LOTS -> List.of(new AgainstMip(benchmark).lots());
      case LARGE -> List.of(new LargePlants(benchmark).run());
      case TABLES -> List.of(new LongTables(benchmark).run());
      case STEPS -> new StepWorth(benchmark).run();
      case SOAK -> List.of(new Soak(benchmark).run());
    };
  }

  /** Feasible felt cases that go through the horizons, capacities, storage levels and factors. */
  List<Instance> felt(int count, List<Integer> horizons, double... energyFactors) {
    Random random = new Random(seed);
    List<Instance> cases = new ArrayList<>();
    while (cases.size() < count) {
      int k = cases.size();
      Instance instance =
          FeltPlant.with(
              FeltDemand.draw(horizons.get(k % horizons.size()), random),
              FeltPlant.CAPACITIES.get(k / 3 % 3),
              FeltPlant.STOCK_LIMITS.get((k + k / 3 + k / 9) % 3),
              energyFactors[k / 9 % energyFactors.length]);
      if (isFeasible(instance)) {
        cases.add(instance);
      }
    }
    return cases;
  }

  List<Instance> smallShops(int count) {
    return feasible(count, Shops::small);
  }

  Instance shop(int products, int machines, int periods) {
    return feasible(1, next -> Shops.of(products, machines, periods, next)).get(0);
  }

  /** The first so many plants that have a plan. */
  List<Instance> feasible(int count, LongFunction<Instance> bySeed) {
    return LongStream.range(1000 * seed, 1000 * (seed + 1))
        .mapToObj(bySeed)
        .filter(this::isFeasible)
        .limit(count)
        .toList();
  }

  private boolean isFeasible(Instance instance) {
    Cancellation first = new Cancellation();
    return planner
        .solve(
            instance,
            SolveOptions.builder()
                .timeLimit(Duration.ofMinutes(1))
                .cancellation(first)
                .listener(progress -> first.cancel())
                .build())
        .plan()
        .isPresent();
  }

  static String size(Instance instance) {
    return instance.products().size()
        + " x "
        + instance.machines().size()
        + " x "
        + instance.periods();
  }

  static double millis(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  /** The median time of as many runs as fit into the given time; at least one. */
  static double medianMillis(double forMillis, Runnable work) {
    List<Double> times = new ArrayList<>();
    for (double spent = 0; spent < forMillis; spent += times.get(times.size() - 1)) {
      times.add(millis(work));
    }
    return median(times.stream().mapToDouble(Double::doubleValue));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  /** Lets the JIT compiler see the optimal method for some seconds. */
  void warmUp(List<Instance> cases) {
    SolveOptions brief = SolveOptions.builder().timeLimit(Duration.ofMillis(20)).build();
    medianMillis(5000, () -> cases.forEach(instance -> planner.solve(instance, brief)));
  }

  static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElseThrow());
  }
}
