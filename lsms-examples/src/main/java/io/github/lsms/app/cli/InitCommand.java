package io.github.lsms.app.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.OutputFile;
import io.github.lsms.app.plantbook.PlantTree;
import io.github.lsms.app.plantbook.SheetsOfPlant;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    description = "Write a starter plant, its tables and a file of their flags, to edit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Callable<Integer> {

  private static final String WORKBOOK = "plant.xlsx";
  private static final String PLANT = "plant.json";
  private static final String FLAGS = "monday";

  /** The launchers set this variable to the word by which the user started them. */
  private static final String COMMAND = "LSMS_COMMAND";

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      defaultValue = "",
      description = "Where to write them. The default is the current folder.")
  private Path folder;

  @Option(
      names = "--metered",
      description =
          "Write a plant with power curves and changeovers, and a week of invented energy prices.")
  private boolean metered;

  @Option(
      names = "--factory",
      description =
          "Write an invented factory with a bill of materials and changeovers, and its exports of two Mondays.")
  private boolean factory;

  @Option(
      names = "--workbook",
      description = "Write the plant as plant.xlsx, with a note on each heading.")
  private boolean workbook;

  @Override
  public Integer call() {
    if (metered && factory) {
      throw new BadInputException("--factory", "and --metered are two plants; choose one");
    }
    Starter starter = factory ? Starter.FACTORY : metered ? Starter.METERED : Starter.PLAIN;
    // Only the plain plant's demand fits into its workbook; the others' periods come from dates.
    boolean alone = workbook && starter == Starter.PLAIN;
    List<String> files = new ArrayList<>(List.of(workbook ? WORKBOOK : PLANT));
    files.addAll(alone ? List.of() : starter.tables());
    // Another starter in the same folder keeps its own file of flags.
    String flagFile =
        Stream.iterate(1, k -> k + 1)
            .map(k -> FLAGS + (k == 1 ? "" : "-" + k))
            .filter(name -> !Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
            .findFirst()
            .orElseThrow();
    files.add(flagFile);
    OutputFile.createFolder(folder.toAbsolutePath());
    for (String name : files) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            folder.resolve(name).toString(), "exists already; name another folder");
      }
    }
    for (String name : files) {
      OutputFile.createFolder(requireNonNull(folder.resolve(name).toAbsolutePath().getParent()));
      OutputFile.write(
          folder.resolve(name),
          out -> {
            if (name.equals(flagFile)) {
              out.write(
                  flags(files.get(0), alone ? List.of() : starter.flags())
                      .getBytes(StandardCharsets.UTF_8));
            } else {
              write(starter, name, out);
            }
          });
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        "Wrote "
            + files.stream()
                .map(name -> folder.resolve(name).toString())
                .collect(Collectors.joining(files.size() > 2 ? ", " : " and "))
            + ". Edit them, then run:");
    out.println(
        Stream.of(
                System.getenv().getOrDefault(COMMAND, "lsms"),
                "solve",
                "@" + folder.resolve(flagFile),
                "--out",
                folder.resolve("plan.html").toString())
            .map(word -> !word.matches("[\\p{L}\\p{N}@_./:\\\\-]+") ? '"' + word + '"' : word)
            .collect(Collectors.joining(" ", "  ", "")));
    return ExitCode.OK;
  }

  private static String flags(String plant, List<String> flags) {
    return Stream.of(
            Stream.of(
                "# The plant and its flags, one to a line. Paths count from this folder.", plant),
            flags.stream(),
            Stream.of(""))
        .flatMap(lines -> lines)
        .collect(Collectors.joining(System.lineSeparator()));
  }

  private static void write(Starter starter, String name, OutputStream out) throws IOException {
    if (!name.equals(WORKBOOK)) {
      out.write(starter.text(name).getBytes(StandardCharsets.UTF_8));
      return;
    }
    ObjectNode plant = PlantTree.parse(new StringReader(starter.text(PLANT)));
    if (starter == Starter.PLAIN) {
      List<CSVRecord> table =
          CSVParser.parse(starter.text(starter.tables().get(0)), CSVFormat.DEFAULT).getRecords();
      table.get(0).stream().skip(1).forEach(plant.putArray("periods")::add);
      for (int k = 1; k < table.size(); k++) {
        table.get(k).stream()
            .skip(1)
            .map(Double::valueOf)
            .forEach(plant.withArray("/products/" + (k - 1) + "/demand")::add);
      }
    }
    SheetsOfPlant.write(plant, out);
  }
}
