package io.github.lsms.app.study;

import io.github.lsms.app.plants.FeltDemand;
import io.github.lsms.app.plants.FeltPlant;
import io.github.lsms.app.report.Chart;
import io.github.lsms.app.report.Page;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The study as a page with the paper's three kinds of figure. */
public final class StudyPage {
  private static final int FASTEST = 50;
  private static final int SLOWEST = 80;

  private StudyPage() {}

  public static void write(Study study, OutputStream out) throws IOException {
    List<Object> horizons = new ArrayList<>();
    List<Object> means = new ArrayList<>();
    for (int periods : FeltDemand.HORIZONS) {
      List<Trial> trials =
          study.trials().stream().filter(trial -> trial.scenario().periods() == periods).toList();
      int busiest =
          Collections.max(trials, Comparator.comparingDouble(trial -> trial.mean(trial.demand())))
              .draw();
      // As in the paper, storage levels go down and capacities across.
      List<Trial> grid =
          trials.stream()
              .filter(trial -> trial.draw() == busiest)
              .sorted(Comparator.comparingInt(trial -> trial.scenario().maxStock()))
              .toList();
      double top =
          grid.stream()
              .flatMapToDouble(
                  trial -> IntStream.rangeClosed(1, periods).mapToDouble(trial.finished()::at))
              .max()
              .orElseThrow();
      horizons.add(
          Map.of(
              "periods",
              periods,
              "draw",
              busiest,
              "speeds",
              grid.stream().map(StudyPage::speeds).toList(),
              "stocks",
              grid.stream().map(trial -> stocks(trial, top)).toList()));
      means.add(meanUnitTimes(periods, trials));
    }
    Page.write(
        "study",
        Map.of(
            "findings",
            study.findings(),
            "table",
            Page.table(StudyTables.performance(study), 9),
            "horizons",
            horizons,
            "means",
            means),
        out);
  }

  private static Chart chart(Trial trial) {
    Scenario scenario = trial.scenario();
    return new Chart(
        scenario.minutes() + " minutes, storage " + scenario.storage(),
        trial.plan().instance().periodLabels());
  }

  private static Object speeds(Trial trial) {
    return chart(trial)
        .bars("Demand", "made", trial.demand())
        .lineOnRight("PL1 minutes per unit", trial.lineUnitTime(trial.plan()), FASTEST, SLOWEST)
        .view();
  }

  private static Object stocks(Trial trial, double top) {
    return chart(trial)
        .bars("Finished", "made", trial.finished())
        .line("Stock", "stock", trial.plan().totalStock())
        .line("WIP", "wip", trial.plan().totalWip())
        .reaching(top)
        .view();
  }

  private static Object meanUnitTimes(int periods, List<Trial> trials) {
    return new Chart(
            periods + " periods, by minutes per period",
            FeltPlant.CAPACITIES.stream().map(Object::toString).toList())
        .bars("Two-Phase", "made", byCapacity(trials, Trial::plan))
        .bars("Optimum", "stock", byCapacity(trials, Trial::bestPlan))
        .reaching(SLOWEST)
        .view();
  }

  private static Series byCapacity(List<Trial> trials, Function<Trial, Plan> plan) {
    return Series.tabulate(
        FeltPlant.CAPACITIES.size(),
        level ->
            trials.stream()
                .filter(trial -> trial.scenario().minutes() == FeltPlant.CAPACITIES.get(level - 1))
                .mapToDouble(trial -> trial.mean(trial.lineUnitTime(plan.apply(trial))))
                .average()
                .orElseThrow());
  }
}
