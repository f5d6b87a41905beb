package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command as a process of its own. */
@Timeout(120)
class ProcessTest extends Commands {
  private Process start(String option, Object... args) throws IOException {
    Files.createDirectories(folder.resolve("tmp"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder.resolve("tmp"),
                option,
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Stream.of(args).forEach(arg -> command.add(arg.toString()));
    return new ProcessBuilder(command).redirectOutput(folder.resolve("out").toFile()).start();
  }

  private Path repeated(String name, String start, String piece, int megabytes) throws IOException {
    try (Writer file = Files.newBufferedWriter(folder.resolve(name))) {
      file.write(start);
      for (int k = 0; k < (megabytes << 20) / piece.length(); k++) {
        file.write(piece);
      }
    }
    return folder.resolve(name);
  }

  @Test
  @Tag("slow")
  void oversizedAndDeepInputIsRefusedInASmallHeap() throws Exception {
    Process process =
        start(
            "-Xmx256m",
            "solve",
            repeated("large.json", "", " ".repeat(1024), 60),
            repeated("deep.json", "", "[", 1),
            repeated("long.json", "[", "0,".repeat(512), 40),
            repeated("many.json", "[", "[" + "0,".repeat(9999) + "0],", 45),
            repeated("objects.json", "[", "[" + "{},".repeat(9999) + "{}],", 45),
            repeated("text.json", "\"", "x".repeat(1024), 45),
            edited(EVERY_FIELD, "periods.json", "[\"Mon\", \"Tue\", \"Wed\"]", "2000000000"));

    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(errors)
        .hasLineCount(7)
        .contains(
            "limit of 48 MB", "nested more than", "more than 100000 entries", "more values than")
        .doesNotContain("memory");
  }

  @ParameterizedTest
  @CsvSource({"120, 0, 122880 units", "300, 2, limit of 256 MB"})
  @DisabledOnOs(OS.WINDOWS)
  @Tag("slow")
  void aPipeLargerThanTheHeapIsReadOrRefused(int megabytes, int code, String said)
      throws Exception {
    Path plant = folder.resolve("plant.json");
    Files.writeString(
        plant,
        """
        {"capacity": 1e6, "machines": [{"name": "M", "minUnitTime": 1, "maxUnitTime": 1}],
         "products": [{"name": "Roll", "route": ["M"]}]}""");
    Process process = start("-Xmx112m", "solve", plant, "--demand", "/dev/stdin");
    byte[] line = ("Roll,W1," + " ".repeat(1014) + "1\n").getBytes(StandardCharsets.UTF_8);

    try (OutputStream pipe = process.getOutputStream()) {
      pipe.write("Item,Due,Qty\n".getBytes(StandardCharsets.UTF_8));
      for (int k = 0; k < megabytes << 10; k++) {
        pipe.write(line);
      }
    } catch (IOException closed) {
      assertThat(code).as("only a refused pipe is closed early").isEqualTo(2);
    }

    assertThat(process.getErrorStream()).asString(StandardCharsets.UTF_8).contains(said);
    assertThat(process.waitFor()).isEqualTo(code);
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalEndsTheSearchAndTheBestPlanIsStillWritten() throws Exception {
    Random random = new Random(1);
    String demand =
        IntStream.range(0, 300)
            .mapToObj(t -> t + "," + (20 + random.nextInt(9)) + ",20,18\n")
            .collect(Collectors.joining());
    Path table = Files.writeString(folder.resolve("long.csv"), "Week,Roll,Sheet,Tile\n" + demand);
    lsms("init", folder);
    Path plant =
        edited(
            folder.resolve("plant.json"),
            "cheap.json",
            "\"holdingCost\": ",
            "\"holdingCost\": 0.",
            "\"transportCost\": 2",
            "\"transportCost\": 0");
    Process process =
        start(
            "-Dlsms.terminal=true",
            "solve",
            plant,
            "--demand",
            table,
            "--time-limit",
            600,
            "--gap",
            0,
            "--json");

    try (BufferedReader progress = process.errorReader(StandardCharsets.UTF_8)) {
      assertThat(progress.lines().filter(line -> line.contains("total cost")).findFirst())
          .isPresent();
      process.toHandle().destroy();

      assertThat(process.waitFor()).isZero();
    }
    assertThat(folder.resolve("out"))
        .content()
        .contains("\"FEASIBLE\"", "\"CANCELLED\"", "\"production\"");
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  @Tag("slow")
  void anUnusableTemporaryFolderSkipsOnlyTheWorkbook() throws Exception {
    // The workbook library keeps its temporary files in a folder of this name.
    Files.writeString(Files.createDirectories(folder.resolve("tmp")).resolve("poifiles"), "a file");
    Process process =
        start(
            "-Xmx256m",
            "solve",
            SAMPLE,
            "--out",
            folder.resolve("plan.xlsx"),
            "--out",
            folder.resolve("plan.csv"));
    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(errors)
        .contains("plan.xlsx: cannot be written: the temporary folder")
        .doesNotContain("\tat ");
    assertThat(folder.resolve("plan.csv")).exists();
  }

  @Test
  void verboseSaysWhatEachStepDidAndKeepsTheOutputClean() throws Exception {
    Process process = start("-Xmx256m", "solve", SAMPLE, "--json", "--verbose");

    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isZero();
    assertThat(errors)
        .containsPattern("at [0-9.]+ s, SP1 at full speed: [0-9.]+ s, .*; cost 7[0-9.]+, bound 7")
        .contains("in all, envelope and descent (1 times)");
    assertThat(Files.readAllLines(folder.resolve("out"))).hasSize(1);
  }
}
