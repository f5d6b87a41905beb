package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.contract.RandomPlants;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SeparateJvmTest {
  /** Solves feasible, infeasible and stopped plants on both solvers, and prints one line. */
  static final class Application {
    private Application() {}

    public static void main(String[] args) {
      try {
        Set<Status> seen = new TreeSet<>();
        for (LpBackend backend : List.of(OrToolsBackend.glop(), OrToolsBackend.clp())) {
          for (long seed = 0; seed < 100; seed++) {
            seen.add(
                Planner.using(backend)
                    .solve(seed % 4 == 0 ? RandomPlants.rich(seed) : RandomPlants.small(seed))
                    .status());
          }
          Planner.using(backend)
              .solve(
                  Plants.large(40, 60),
                  SolveOptions.builder().timeLimit(Duration.ofMillis(200)).build());
        }
        System.out.print(seen);
      } catch (SolverException failure) {
        System.out.print(failure.getMessage());
      }
    }
  }

  private static String run(String without, String first, String... options) throws Exception {
    Stream<String> usual =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator));
    String path =
        Stream.concat(
                Stream.of(first),
                usual.filter(entry -> !Path.of(entry).getFileName().toString().matches(without)))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED"));
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", path, Application.class.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }

  @Test
  @Tag("slow")
  void worksInSilenceWithAnOldProtobuf() throws Exception {
    Path old = Path.of("target/dependency/old-protobuf.jar");

    assertThat(old).exists();
    assertThat(run("protobuf-java.*", old.toString())).isEqualTo("[OPTIMAL, INFEASIBLE]");
  }

  @Test
  void namesTheMissingNativeLibraries() throws Exception {
    assertThat(run("ortools-(linux|darwin|win32).*", "."))
        .contains("are missing: add com.google.ortools:ortools-");
  }

  @Test
  void namesAMissingOrTools() throws Exception {
    assertThat(run("ortools-java.*", "."))
        .contains("Put com.google.ortools:ortools-java:9.15.6755");
  }

  @Test
  void namesATemporaryFolderThatCannotBeUsed() throws Exception {
    assertThat(run("", ".", "-Djava.io.tmpdir=target/no/such/folder"))
        .contains("target/no/such/folder", "-Djava.io.tmpdir");
  }
}
