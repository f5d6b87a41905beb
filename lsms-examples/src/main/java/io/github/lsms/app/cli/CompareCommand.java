package io.github.lsms.app.cli;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.savedplan.SavedFigures;
import io.github.lsms.explain.Comparison;
import io.github.lsms.explain.PlanFigures;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Show the costs, lateness, overtime and lots of two results side by side.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "2",
      paramLabel = "PLAN",
      description = "Two .json, .csv or .xlsx files as 'solve --out' writes them.")
  private List<Path> files;

  @Override
  public Integer call() {
    List<PlanFigures> both =
        files.stream()
            .map(
                file ->
                    SavedFigures.read(
                        InputFile.open(file).requireAtMost(CheckCommand.MOST_MEGABYTES),
                        Inputs.warnings(spec.commandLine().getErr())))
            .toList();
    Comparison comparison;
    try {
      comparison = Comparison.of(both.get(0), both.get(1));
    } catch (IllegalArgumentException apart) {
      throw new BadInputException(
          files.get(0) + " and " + files.get(1), String.valueOf(apart.getMessage()));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(Table.harmless("First: " + files.get(0) + ". Second: " + files.get(1) + "."));
    new Table(
            "Each over its own periods",
            List.of("Figure", "First", "Second", "Change"),
            1,
            comparison.rows().stream()
                .map(
                    row ->
                        List.of(
                            row.name(),
                            spelled(row.first()),
                            spelled(row.second()),
                            (row.second() > row.first() ? "+" : "")
                                + spelled(row.second() - row.first())))
                .toList())
        .print(out);
    out.println();
    out.println(
        "Lots and purchases that differ in the "
            + Figures.count(comparison.sharedPeriods(), "period")
            + " that both have: "
            + comparison.changedLots()
            + ".");
    return ExitCode.OK;
  }

  private static String spelled(double figure) {
    return Figures.money(Math.rint(100 * figure) / 100).replaceFirst("\\.00$", "");
  }
}
