package io.github.lsms.app.study;

import io.github.lsms.app.display.Table;
import io.github.lsms.app.savedplan.CsvFile;
import io.github.lsms.app.savedplan.CsvStyle;
import io.github.lsms.plan.Plan;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The study in figures: the paper's performance table, and a row for each run. */
public final class StudyTables {
  private StudyTables() {}

  public static Table performance(Study study) {
    List<List<String>> rows = new ArrayList<>();
    study
        .byScenario()
        .forEach(
            (scenario, trials) ->
                rows.add(
                    List.of(
                        Integer.toString(scenario.periods()),
                        Integer.toString(scenario.minutes()),
                        scenario.storage(),
                        mean(trials, "%,.2f", trial -> trial.plan().objective()),
                        mean(trials, "%.1f", trial -> Trial.millis(trial.twoPhase())),
                        mean(trials, "%.1f", trial -> (double) trial.twoPhase().iterations()),
                        mean(trials, "%.2f", trial -> trial.mean(trial.plan().totalStock())),
                        mean(trials, "%.2f", trial -> trial.mean(trial.plan().totalWip())),
                        mean(trials, "%.2f", trial -> trial.mean(trial.lineUnitTime(trial.plan()))),
                        mean(trials, "%,.2f", trial -> trial.bestPlan().objective()),
                        mean(trials, "%.1f", trial -> Trial.millis(trial.optimal())),
                        trials.stream().filter(Trial::isProved).count() + "/" + trials.size())));
    return new Table(
        "Two-Phase and the optimum: means over the draws",
        List.of(
            "T",
            "Minutes",
            "Storage",
            "Two-Phase z",
            "ms",
            "Iter",
            "Stock",
            "WIP",
            "PL1",
            "Optimal z",
            "ms",
            "Proved"),
        3,
        rows);
  }

  private static String mean(List<Trial> trials, String format, ToDoubleFunction<Trial> figure) {
    return String.format(
        Locale.ROOT, format, trials.stream().mapToDouble(figure).average().orElseThrow());
  }

  public static void writeRuns(Study study, OutputStream out) throws IOException {
    List<String> headings =
        List.of(
            "periods",
            "minutes",
            "maxStock",
            "maxWip",
            "draw",
            "twoPhaseObjective",
            "twoPhaseMillis",
            "iterations",
            "meanStock",
            "meanWip",
            "meanUnitTimePL1",
            "optimalObjective",
            "optimalMillis",
            "optimalStatus",
            "lowerBound");
    CsvFile.write(
        out,
        CsvStyle.COMMAS,
        false,
        Stream.concat(Stream.of(headings), study.trials().stream().map(StudyTables::row)));
  }

  private static List<?> row(Trial trial) {
    Scenario scenario = trial.scenario();
    Plan plan = trial.plan();
    OptionalDouble bound = trial.optimal().lowerBound();
    return List.of(
        scenario.periods(),
        scenario.minutes(),
        scenario.maxStock(),
        scenario.maxStock() / 2,
        trial.draw(),
        plan.objective(),
        Trial.millis(trial.twoPhase()),
        trial.twoPhase().iterations(),
        trial.mean(plan.totalStock()),
        trial.mean(plan.totalWip()),
        trial.mean(trial.lineUnitTime(plan)),
        trial.bestPlan().objective(),
        Trial.millis(trial.optimal()),
        trial.optimal().status(),
        bound.isPresent() ? bound.getAsDouble() : "");
  }
}
