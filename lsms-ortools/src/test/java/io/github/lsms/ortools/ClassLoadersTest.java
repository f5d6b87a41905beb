package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.backend.SolverException;
import io.github.lsms.solve.Planner;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Two applications in one server, each with its own copy of the library. */
@Timeout(120)
@EnabledOnOs(OS.LINUX)
class ClassLoadersTest {
  /** Solves on CLP for a moment. */
  public static final class Application implements Runnable {
    @Override
    public void run() {
      Planner planner = Planner.using(OrToolsBackend.clp());
      for (int k = 0; k < 30; k++) {
        assertThat(planner.solve(Plants.large(12, 30), Plants.TWO_PHASE).plan()).isPresent();
      }
    }
  }

  /**
   * Runs two applications at once, and then waits for a Ctrl-C, which only the JVM's handler obeys.
   */
  static final class Server {
    private Server() {}

    public static void main(String[] args) throws Exception {
      List<URL> path = new ArrayList<>();
      for (String entry : args) {
        path.add(Path.of(entry).toUri().toURL());
      }
      CountDownLatch heard = new CountDownLatch(1);
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(() -> Runtime.getRuntime().halt(heard.getCount() == 0 ? 0 : 1)));
      List<CompletableFuture<Void>> running = new ArrayList<>();
      for (int k = 0; k < 2; k++) {
        ClassLoader loader =
            new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        loader.loadClass(OrToolsBackend.class.getName()).getMethod("clp").invoke(null);
        Runnable application =
            (Runnable) loader.loadClass(Application.class.getName()).getConstructor().newInstance();
        running.add(CompletableFuture.runAsync(application, task -> new Thread(task).start()));
      }
      running.forEach(CompletableFuture::join);
      heard.countDown();
      new ProcessBuilder("sh", "-c", "kill -INT " + ProcessHandle.current().pid())
          .start()
          .waitFor();
      Thread.sleep(20_000);
      Runtime.getRuntime().halt(2);
    }
  }

  @Test
  void bothLoadFromTheLibraryPathAndLeaveCtrlCToTheJvm(@TempDir Path natives) throws Exception {
    String prefix = "ortools-" + NativeCopy.platform();
    List<String> path = List.of(System.getProperty("java.class.path").split(File.pathSeparator));
    try (JarFile jar =
        new JarFile(
            path.stream().filter(entry -> entry.contains(prefix)).findFirst().orElseThrow())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().contains(".so")) {
          Files.copy(
              jar.getInputStream(entry), natives.resolve(new File(entry.getName()).getName()));
        }
      }
    }
    // A shell that runs the tests in the background hands SIGINT down as ignored.
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "--default-signal=INT",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.library.path=" + natives,
                "-cp",
                String.join(File.pathSeparator, path),
                Server.class.getName()));
    path.stream().filter(entry -> !entry.contains(prefix)).forEach(command::add);
    Process server = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(server.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(server.waitFor()).as(output).isZero();
  }

  @Test
  void aVersionOutsideTheTestedRangeIsRefused() {
    assertThatCode(() -> Natives.checkVersion(9, 12)).doesNotThrowAnyException();
    assertThatThrownBy(() -> Natives.checkVersion(9, 16))
        .hasMessageContaining("9.12 to 9.15, but 9.16 is loaded");
    assertThatThrownBy(() -> Natives.checkVersion(10, 13)).isInstanceOf(SolverException.class);
  }
}
