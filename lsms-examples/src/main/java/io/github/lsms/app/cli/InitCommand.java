package io.github.lsms.app.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.OutputFile;
import io.github.lsms.app.plantbook.PlantTree;
import io.github.lsms.app.plantbook.SheetsOfPlant;
import java.io.IOException;
import java.io.InputStream;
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
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Write a starter plant and demand table to edit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Callable<Integer> {

  private static final String WORKBOOK = "plant.xlsx";
  private static final String DEMAND = "demand.csv";
  private static final String PRICES = "prices.csv";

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
      names = "--workbook",
      description = "Write the plant as plant.xlsx, with a note on each heading.")
  private boolean workbook;

  @Override
  public Integer call() {
    // A metered plant's hours come from its price table, so its demand stays a table too.
    List<String> files = new ArrayList<>(List.of(workbook ? WORKBOOK : "plant.json"));
    files.addAll(metered ? List.of(DEMAND, PRICES) : workbook ? List.of() : List.of(DEMAND));
    OutputFile.createFolder(folder.toAbsolutePath());
    for (String name : files) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            folder.resolve(name).toString(), "exists already; name another folder");
      }
    }
    files.forEach(name -> OutputFile.write(folder.resolve(name), out -> write(name, out)));
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        "Wrote "
            + files.stream()
                .map(name -> folder.resolve(name).toString())
                .collect(Collectors.joining(" and "))
            + (files.size() > 1 ? ". Edit them" : ". Edit it")
            + ", then run:");
    out.println(
        "  lsms solve "
            + folder.resolve(files.get(0))
            + (files.contains(DEMAND) ? " --demand " + folder.resolve(DEMAND) : "")
            + (metered ? " --bucket hour --prices " + folder.resolve(PRICES) : "")
            + " --out "
            + folder.resolve("plan.html"));
    return ExitCode.OK;
  }

  private byte[] starter(String name) throws IOException {
    try (InputStream in =
        requireNonNull(
            InitCommand.class.getResourceAsStream(
                "/io/github/lsms/starter/" + (metered ? "metered/" : "") + name))) {
      return in.readAllBytes();
    }
  }

  private void write(String name, OutputStream out) throws IOException {
    if (!name.equals(WORKBOOK)) {
      out.write(starter(name));
      return;
    }
    ObjectNode plant =
        PlantTree.parse(
            new StringReader(new String(starter("plant.json"), StandardCharsets.UTF_8)));
    if (!metered) {
      List<CSVRecord> table =
          CSVParser.parse(new String(starter(DEMAND), StandardCharsets.UTF_8), CSVFormat.DEFAULT)
              .getRecords();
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
