package io.github.lsms.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.JsonFiles;
import io.github.lsms.app.io.OutputFile;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.app.plantbook.PlantTree;
import io.github.lsms.app.plantbook.PlantWorkbook;
import io.github.lsms.app.plantbook.SheetsOfPlant;
import io.github.lsms.model.Instance;
import io.github.lsms.solve.MpsOutput;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    description =
        "Turn a plant from .json into .xlsx or back, or into a mixed-integer program in .mps.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "The plant, as JSON or as a workbook.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The .json, .xlsx or .mps file to write. Only the last takes tables.")
  private Path target;

  @Mixin private Inputs inputs;

  @Override
  public Integer call() {
    if (!List.of("json", "xlsx", "mps").contains(OutputFile.extension(target))) {
      throw new BadInputException(target.toString(), "convert writes .json, .xlsx and .mps files");
    }
    OutputFile.checkTarget(target, Stream.concat(Stream.of(in), inputs.tables().stream()).toList());
    PrintWriter err = spec.commandLine().getErr();
    if (OutputFile.extension(target).equals("mps")) {
      OutputFile.write(target, program(inputs.read(in, err).instance())::writeTo);
    } else if (inputs.tables().isEmpty()) {
      write(read(InputFile.open(in), Inputs.warnings(err)), target);
    } else {
      throw new BadInputException(
          target.toString(), "holds the plant alone; only an .mps file takes the week's tables");
    }
    err.println(Table.harmless("Wrote " + target));
    return ExitCode.OK;
  }

  private MpsOutput program(Instance plant) {
    try {
      return MpsOutput.of(plant);
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(
          in.toString(), "cannot be written as a linear program: " + refusal.getMessage());
    }
  }

  private ObjectNode read(InputFile file, Consumer<String> warn) {
    Charset encoding = inputs.encoding();
    if (file.isWorkbook()) {
      PlantWorkbook book = PlantWorkbook.read(file, warn);
      return PlantTree.checked(book.plant(), book.tree(), in);
    }
    PlantSource plant = JsonFiles.plant(file, encoding, warn);
    try (Reader json =
        file.text(
            file.unicode()
                .or(() -> Optional.ofNullable(encoding))
                .orElseGet(file::likelyEncoding))) {
      return PlantTree.checked(plant, PlantTree.parse(json), in);
    } catch (IOException failure) {
      throw BadInputException.of(in, "read", failure);
    }
  }

  private static void write(ObjectNode plant, Path target) {
    OutputFile.write(
        target,
        out -> {
          if (OutputFile.extension(target).equals("json")) {
            PlantTree.writeJson(plant, out);
          } else {
            SheetsOfPlant.write(plant, out);
          }
        });
  }
}
