package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in this JVM, on files in a folder of their own. */
abstract class Commands {
  static final String SAMPLE = "samples/felt.json";
  static final String EVERY_FIELD = "src/test/resources/format-1/instance.json";

  static final String LATER_RULES = "src/test/resources/supply.json";

  @TempDir Path folder;
  String out;
  String err;

  int lsms(Object... args) {
    StringWriter printed = new StringWriter();
    StringWriter errors = new StringWriter();
    int code =
        Main.run(
            new CtrlC(),
            new PrintWriter(printed),
            new PrintWriter(errors),
            Stream.of(args).map(Object::toString).toArray(String[]::new));
    out = printed.toString();
    err = errors.toString();
    return code;
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }

  /** A copy of a file with some text replaced, given in pairs. */
  Path edited(Object source, String name, String... replacements) throws IOException {
    String text = Files.readString(Path.of(source.toString()));
    for (int k = 0; k < replacements.length; k += 2) {
      assertThat(text).contains(replacements[k]);
      text = text.replace(replacements[k], replacements[k + 1]);
    }
    return Files.writeString(folder.resolve(name), text);
  }

  Path infeasible() throws IOException {
    return edited(EVERY_FIELD, "short.json", "[4, 7, 11]", "[4, 7, 40]");
  }
}
