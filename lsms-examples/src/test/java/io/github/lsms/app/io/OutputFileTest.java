package io.github.lsms.app.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("plan.csv"), "old");

    assertThatThrownBy(
            () ->
                OutputFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("plan.csv: cannot be written: No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("plan.csv");
  }

  @Test
  void aFailureThatALibraryWrapsOrDropsIsStillAFailedWrite() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    OutputFile.Content drops =
        out -> new PrintStream(out, true, StandardCharsets.UTF_8).print("x".repeat(100_000));
    OutputFile.Content wraps =
        out -> {
          throw new IllegalStateException(new IOException("No space left on device"));
        };

    for (OutputFile.Content content : List.of(drops, wraps)) {
      assertThatThrownBy(() -> new WatchedOutput(full).take(content))
          .isInstanceOf(IOException.class)
          .hasMessage("No space left on device");
    }
  }
}
