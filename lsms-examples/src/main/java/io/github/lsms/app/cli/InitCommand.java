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
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a starter plant and demand table to edit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Callable<Integer> {
  private static final List<String> FILES = List.of("plant.json", "demand.csv");

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      defaultValue = "",
      description = "Where to write them. The default is the current folder.")
  private Path folder;

  @Override
  public Integer call() {
    OutputFile.createFolder(folder.toAbsolutePath());
    for (String name : FILES) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            folder.resolve(name).toString(), "exists already; name another folder");
      }
    }
    for (String name : FILES) {
      OutputFile.write(
          folder.resolve(name),
          out -> {
            try (InputStream starter =
                requireNonNull(
                    InitCommand.class.getResourceAsStream("/io/github/lsms/starter/" + name))) {
              starter.transferTo(out);
            }
          });
    }
    Path plant = folder.resolve(FILES.get(0));
    Path demand = folder.resolve(FILES.get(1));
    PrintWriter out = spec.commandLine().getOut();
    out.println("Wrote " + plant + " and " + demand + ". Edit them, then run:");
    out.println(
        "  lsms solve " + plant + " --demand " + demand + " --out " + folder.resolve("plan.html"));
    return ExitCode.OK;
  }
}
