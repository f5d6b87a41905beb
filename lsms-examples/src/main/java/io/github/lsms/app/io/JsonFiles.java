package io.github.lsms.app.io;

import io.github.lsms.json.JsonFormatException;
import io.github.lsms.json.JsonInput;
import io.github.lsms.json.PlantFile;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The library's JSON reader on a user's files: in any encoding, and with advice on flags. */
public final class JsonFiles {
  private static final int MOST_MEGABYTES = 48;

  private JsonFiles() {}

  /** One of the reads of a {@link JsonInput}. */
  public interface Read<T> {
    T from(JsonInput input) throws IOException;
  }

  public static <T> T read(
      InputFile file, @Nullable Charset given, Consumer<String> warn, Read<T> read) {
    if (file.isWorkbook()) {
      throw new BadInputException(
          file.path().toString(), "is a workbook, not JSON; a demand table goes after --demand");
    }
    Optional<Charset> known = file.unicode().or(() -> Optional.ofNullable(given));
    try {
      T content =
          read.from(
              JsonInput.of(file.text(known.orElseGet(file::likelyEncoding))).named(file.path()));
      if (known.isEmpty()) {
        warn.accept(
            file.path()
                + ": not valid Unicode; read as "
                + file.likelyEncoding()
                + ". If names look wrong, pass --encoding");
      }
      return content;
    } catch (IOException failure) {
      throw BadInputException.of(file.path(), "read", failure);
    }
  }

  public static PlantFile plant(Path path, @Nullable Charset given, Consumer<String> warn) {
    return read(InputFile.read(path, MOST_MEGABYTES), given, warn, JsonInput::readPlant);
  }

  /** The instance with the file's own demand. */
  public static Instance instance(PlantFile plant) {
    return advising("\"demand\" is needed", ", or a table after --demand", plant::instance);
  }

  /** The instance with a table's periods and demand. */
  public static Instance instance(
      PlantFile plant, Path table, List<String> periods, Function<String, Series> demand) {
    return advising(
        " periods", " (as set by " + table + ")", () -> plant.instance(periods, demand));
  }

  private static Instance advising(String ending, String advice, Supplier<Instance> read) {
    try {
      return read.get();
    } catch (JsonFormatException fault) {
      throw String.valueOf(fault.getMessage()).endsWith(ending)
          ? new BadInputException(fault, advice)
          : fault;
    }
  }
}
