package io.github.lsms.app.cli;

import io.github.lsms.app.briefing.ResultText;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.JsonFiles;
import io.github.lsms.app.savedplan.PlanSheets;
import io.github.lsms.json.JsonOutput;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Cost a saved or edited plan, and list the rules that it breaks.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
  static final int MOST_MEGABYTES = 2048;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "INSTANCE", description = "The instance file.")
  private Path instanceFile;

  @Parameters(
      index = "1",
      paramLabel = "PLAN",
      description = "A .json, .csv or .xlsx file as 'solve --out' writes it.")
  private Path planFile;

  @Option(
      names = "--recompute",
      description =
          "Read only the production and its order, and work out stock, WIP, backlog and speeds from it.")
  private boolean recompute;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Mixin private Inputs inputs;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Instance instance = inputs.read(instanceFile, err).instance();
    Plan plan = readPlan(planFile, instance, recompute, inputs, err);
    List<Violation> violations = PlanChecker.check(plan);
    if (json) {
      out.println(JsonOutput.ofCheck(plan));
    } else {
      ResultText.printCheck(plan, violations, out);
    }
    return violations.isEmpty() ? ExitCode.OK : ExitCode.INFEASIBLE;
  }

  static Plan readPlan(
      Path path, Instance instance, boolean recompute, Inputs inputs, PrintWriter err) {
    Consumer<String> warn = Inputs.warnings(err);
    InputFile file = InputFile.open(path).requireAtMost(MOST_MEGABYTES);
    return PlanSheets.suits(file)
        ? PlanSheets.read(file, instance, recompute, inputs.decimal())
        : JsonFiles.read(
            file,
            null,
            warn,
            input ->
                recompute ? input.readProduction(instance, warn) : input.readPlan(instance, warn));
  }
}
