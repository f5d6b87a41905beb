package io.github.lsms.app.io;

import io.github.lsms.json.JsonInput;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Consumer;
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

    Optional<Charset> known = file.unicode().or(() -> Optional.ofNullable(given));
    try (Reader text = file.text(known.orElseGet(file::likelyEncoding))) {
      T content = read.from(JsonInput.of(text).named(file.path()));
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

  public static PlantSource plant(InputFile file, @Nullable Charset given, Consumer<String> warn) {
    file.requireAtMost(MOST_MEGABYTES);
    return new PlantSource(
        read(file, given, warn, JsonInput::readPlant), fault -> String.valueOf(fault.getMessage()));
  }
}
