package io.github.lsms.app.cli;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.JsonFiles;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.savedplan.EarlierSheets;
import io.github.lsms.app.savedplan.PlanSheets;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that carry last week's plan into this week's. */
final class StartFlags {
  @Option(
      names = "--start",
      paramLabel = "PLAN",
      description =
          "Start from a saved plan, matched by names and period labels, and keep its lots where that costs nothing.")
  private @Nullable Path file;

  @Option(
      names = "--freeze",
      paramLabel = "N",
      description = "Make that plan's lots firm in the first N periods.")
  private @Nullable Integer frozen;

  void check(CommandSpec spec) {
    Flags.require(
        spec, frozen == null || frozen >= 0, "--freeze", "a number of periods, not negative");
    if (frozen != null && file == null) {
      throw new BadInputException("--freeze", "needs a plan after --start");
    }
  }

  Stream<Path> files() {
    return Stream.ofNullable(file);
  }

  /** The periods whose lots are decided for good: the frozen ones, or else the first. */
  int decidedPeriods() {
    return frozen == null ? 1 : Math.max(1, frozen);
  }

  /** Says what to do where the frozen lots may be why a plant has no plan. */
  void advise(Result result, PrintWriter err) {
    if (frozen != null && frozen > 0 && result.status() == Status.INFEASIBLE) {
      Inputs.warnings(err)
          .accept(
              "--freeze "
                  + frozen
                  + " made the lots of "
                  + file
                  + " firm in the first "
                  + Figures.count(frozen, "period")
                  + ", where no lot may change or be added. If they are the cause, freeze fewer periods, or let --best-effort cut the lots that cannot be run.");
    }
  }

  /** Gives the options the plan to start from, and returns the instance with its frozen lots. */
  Instance apply(
      Instance instance,
      SolveOptions.Builder options,
      @Nullable DecimalMark decimal,
      PrintWriter err) {
    if (file == null) {
      return instance;
    }
    Consumer<String> warn = Inputs.warnings(err);
    InputFile saved = InputFile.open(file).requireAtMost(CheckCommand.MOST_MEGABYTES);
    Plan earlier =
        PlanSheets.suits(saved)
            ? EarlierSheets.read(saved, instance, decimal, warn)
            : JsonFiles.read(saved, null, warn, input -> input.readEarlierPlan(instance, warn));
    List<String> then = earlier.instance().periodLabels();
    Set<String> known = Set.copyOf(then);
    List<String> shared = instance.periodLabels().stream().filter(known::contains).toList();
    if (shared.isEmpty()) {
      throw new BadInputException(
          file.toString(),
          "has none of the plant's periods: its own begin with "
              + Spelling.quote(then.get(0))
              + ", and the plant's with "
              + Spelling.quote(instance.periodLabels().get(0)));
    }
    err.println(
        Table.harmless(
            "Read "
                + file
                + ": the lots of "
                + Figures.count(earlier.instance().products().size(), "product")
                + " in "
                + shared.size()
                + " of "
                + Figures.count(instance.periods(), "period")
                + ", from "
                + shared.get(0)
                + " to "
                + shared.get(shared.size() - 1)
                + "."));
    options.start(earlier);
    if (frozen == null) {
      return instance;
    }
    List<String> free =
        instance.periodLabels().stream()
            .limit(frozen)
            .filter(label -> !known.contains(label))
            .toList();
    if (!free.isEmpty()) {
      warn.accept(
          "--freeze leaves free the periods that "
              + file
              + " does not have: "
              + Spelling.list(free));
    }
    return earlier.frozenIn(instance, frozen);
  }
}
