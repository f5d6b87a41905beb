package io.github.lsms.app.study;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.plants.FeltDemand;
import io.github.lsms.app.plants.FeltPlant;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the experiment: 3 horizons, 3 capacities and 3 storage levels, on shared demand draws. */
public final class Study {
  /** Ample at the paper's prices. Runs that need more share what is left of the study's time. */
  private static final Duration FIRST_LIMIT = Duration.ofMillis(40);

  private static final SolveOptions TWO_PHASE =
      SolveOptions.builder().method(Method.TWO_PHASE).build();

  private final Planner planner;
  private final Design design;
  private final List<Trial> trials = new ArrayList<>();
  private int redrawn;

  /** What the user chooses. */
  public record Design(long seed, int draws, double energyFactor, Duration time) {}

  private Study(Planner planner, Design design) {
    this.planner = planner;
    this.design = design;
  }

  public static Study run(Planner planner, Design design, Consumer<String> progress) {
    long end = System.nanoTime() + design.time().toNanos();
    Study study = new Study(planner, design);
    for (int periods : FeltDemand.HORIZONS) {
      Random random = new Random(new SplittableRandom(design.seed() * 100 + periods).nextLong());
      for (int draw = 1; draw <= design.draws(); draw++) {
        study.runDraw(periods, draw, random);
      }
      progress.accept(
          "Solved "
              + study.trials.size()
              + " of "
              + 27 * design.draws()
              + " runs ("
              + periods
              + " periods)");
    }
    study.finishProofs(end, progress);
    return study;
  }

  private void runDraw(int periods, int draw, Random random) {
    List<Scenario> scenarios = Scenario.of(periods);
    for (; ; redrawn++) {
      List<Series> demand = FeltDemand.draw(periods, random);
      List<Result> results =
          scenarios.stream()
              .map(
                  s ->
                      planner.solve(
                          FeltPlant.with(demand, s.minutes(), s.maxStock(), design.energyFactor()),
                          TWO_PHASE))
              .takeWhile(result -> result.plan().isPresent())
              .toList();
      if (results.size() == scenarios.size()) {
        for (int k = 0; k < results.size(); k++) {
          trials.add(
              new Trial(
                  scenarios.get(k),
                  draw,
                  results.get(k),
                  optimal(results.get(k).instance(), FIRST_LIMIT)));
        }
        return;
      }
    }
  }

  private Result optimal(Instance instance, Duration limit) {
    return planner.solve(instance, SolveOptions.builder().timeLimit(limit).build());
  }

  private void finishProofs(long end, Consumer<String> progress) {
    int[] open = IntStream.range(0, trials.size()).filter(k -> !trials.get(k).isProved()).toArray();
    if (open.length > 0) {
      progress.accept("Giving " + Figures.count(open.length, "run") + " more time for a proof");
    }
    for (int k = 0; k < open.length; k++) {
      Trial trial = trials.get(open[k]);
      Duration share = Duration.ofNanos((end - System.nanoTime()) / (open.length - k));
      if (share.compareTo(FIRST_LIMIT) > 0) {
        trials.set(
            open[k],
            new Trial(
                trial.scenario(),
                trial.draw(),
                trial.twoPhase(),
                optimal(trial.plan().instance(), share)));
      }
    }
  }

  List<Trial> trials() {
    return trials;
  }

  /** The trials of each scenario, in the order of the paper's table. */
  Map<Scenario, List<Trial>> byScenario() {
    return trials.stream()
        .collect(Collectors.groupingBy(Trial::scenario, LinkedHashMap::new, Collectors.toList()));
  }

  /** How the study was run and what it found, in a few sentences. */
  public List<String> findings() {
    long beaten = trials.stream().filter(trial -> trial.excess() > 1e-4).count();
    double worst = trials.stream().mapToDouble(Trial::excess).max().orElseThrow();
    return List.of(
        trials.size()
            + " runs from seed "
            + design.seed()
            + ", with the paper's energy rates times "
            + Figures.quantity(design.energyFactor())
            + ".",
        "Draws that were infeasible in some scenario, and drawn again: " + redrawn + ".",
        "Runs with a proved optimum: " + trials.stream().filter(Trial::isProved).count() + ".",
        "Runs in which Two-Phase misses the best plan: "
            + beaten
            + (beaten > 0
                ? ", by up to " + Figures.percent(worst) + " of the avoidable cost."
                : "."));
  }
}
