package io.github.lsms.app.cli;

import io.github.lsms.app.io.OutputFile;
import io.github.lsms.app.study.Study;
import io.github.lsms.app.study.StudyPage;
import io.github.lsms.app.study.StudyTables;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "study",
    description = "Run the paper's experiment, with the proved optimum beside Two-Phase.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      defaultValue = "study",
      description = "Where study.csv and study.html go. The default is ${DEFAULT-VALUE}.")
  private Path folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "The seed of the demand. The default is ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--draws",
      paramLabel = "N",
      defaultValue = "10",
      description = "Demand draws for each horizon. The default is ${DEFAULT-VALUE}.")
  private int draws;

  @Option(
      names = "--energy-factor",
      paramLabel = "X",
      defaultValue = "1",
      description = "Multiplies the energy rates; try 50 or 200.")
  private double energyFactor;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      defaultValue = "15",
      description = "After this long, no proof gets more time. The default is ${DEFAULT-VALUE}.")
  private double timeLimit;

  @Override
  public Integer call() {
    Flags.require(spec, draws >= 1 && draws <= 1000, "--draws", "from 1 to 1000");
    Flags.require(
        spec, energyFactor >= 0 && energyFactor <= 1e9, "--energy-factor", "from 0 to 1e9");
    Flags.require(
        spec, timeLimit >= 0 && timeLimit <= 1e6, "--time-limit", "from 0 to 1e6 seconds");
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Path runs = folder.resolve("study.csv");
    Path page = folder.resolve("study.html");
    OutputFile.createFolder(folder);
    List.of(runs, page).forEach(target -> OutputFile.checkTarget(target, List.of()));
    Study.Design design =
        new Study.Design(seed, draws, energyFactor, Duration.ofNanos((long) (timeLimit * 1e9)));
    Study study = Study.run(Backend.AUTO.planner(), design, err::println);
    study.findings().forEach(out::println);
    StudyTables.performance(study).print(out);
    out.flush();
    OutputFile.write(runs, file -> StudyTables.writeRuns(study, file));
    OutputFile.write(page, file -> StudyPage.write(study, file));
    err.println("Wrote " + runs + " and " + page);
    return ExitCode.OK;
  }
}
