package io.github.lsms.app.cli;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.OutputFile;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a starter plant and demand table to edit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      defaultValue = "",
      description = "Where to write them. The default is the current folder.")
  private Path folder;

  @Option(
      names = "--metered",
      description = "Write a plant with power curves, and a week of invented energy prices.")
  private boolean metered;

  @Override
  public Integer call() {
    List<String> files =
        metered
            ? List.of("plant.json", "demand.csv", "prices.csv")
            : List.of("plant.json", "demand.csv");
    String source = "/io/github/lsms/starter/" + (metered ? "metered/" : "");
    OutputFile.createFolder(folder.toAbsolutePath());
    for (String name : files) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            folder.resolve(name).toString(), "exists already; name another folder");
      }
    }
    for (String name : files) {
      OutputFile.write(
          folder.resolve(name),
          out -> {
            try (InputStream starter =
                requireNonNull(InitCommand.class.getResourceAsStream(source + name))) {
              starter.transferTo(out);
            }
          });
    }
    Path plant = folder.resolve(files.get(0));
    Path demand = folder.resolve(files.get(1));
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        "Wrote "
            + plant
            + (metered ? ", " + folder.resolve("prices.csv") : "")
            + " and "
            + demand
            + ". Edit them, then run:");
    String prices = metered ? " --bucket hour --prices " + folder.resolve("prices.csv") : "";
    out.println(
        "  lsms solve "
            + plant
            + " --demand "
            + demand
            + prices
            + " --out "
            + folder.resolve("plan.html"));
    return ExitCode.OK;
  }
}
