package io.github.lsms.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.JsonFiles;
import io.github.lsms.app.io.OutputFile;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.app.plantbook.PlantTree;
import io.github.lsms.app.plantbook.PlantWorkbook;
import io.github.lsms.app.plantbook.SheetsOfPlant;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "convert", description = "Turn a plant from .json into .xlsx, or back.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "The plant, as JSON or as a workbook.")
  private Path in;

  @Parameters(index = "1", paramLabel = "OUT", description = "The .json or .xlsx file to write.")
  private Path target;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a file that is not Unicode.")
  private @Nullable Charset encoding;

  @Override
  public Integer call() {
    if (!List.of("json", "xlsx").contains(OutputFile.extension(target))) {
      throw new BadInputException(target.toString(), "convert writes .json and .xlsx files");
    }
    OutputFile.checkTarget(target, List.of(in));
    PrintWriter err = spec.commandLine().getErr();
    write(read(InputFile.open(in), Inputs.warnings(err)), target);
    err.println("Wrote " + target);
    return ExitCode.OK;
  }

  private ObjectNode read(InputFile file, Consumer<String> warn) {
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
