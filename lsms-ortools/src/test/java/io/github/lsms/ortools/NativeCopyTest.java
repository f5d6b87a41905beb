package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeCopyTest {
  @TempDir Path folder;

  private static JarFile jarOf(String platform) throws IOException {
    return new JarFile(
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.contains("ortools-" + platform))
            .findFirst()
            .orElseThrow());
  }

  /**
   * A library names those that it needs in its own bytes, so the real ones show whether the order
   * holds.
   */
  @Test
  void everyWindowsLibraryIsLoadedAfterThoseThatItNeeds() throws IOException {
    Map<String, String> contents = new HashMap<>();
    try (JarFile jar = jarOf("win32-x86-64")) {
      for (JarEntry entry : jar.stream().filter(each -> each.getName().endsWith(".dll")).toList()) {
        String name = new File(entry.getName()).getName();
        contents.put(
            name,
            new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1));
        Files.createFile(folder.resolve(name));
      }
    }

    List<String> order =
        NativeCopy.loadOrder("win32-x86-64", folder, "jniortools.dll").stream()
            .map(file -> file.getFileName().toString())
            .toList();

    assertThat(order).containsExactlyInAnyOrderElementsOf(contents.keySet());
    assertThat(contents.get("jniortools.dll").contains("\0ortools.dll\0")).isTrue();
    for (int k = 0; k < order.size(); k++) {
      String bytes = contents.get(order.get(k));
      assertThat(order.subList(k + 1, order.size()))
          .as("needed by " + order.get(k))
          .noneMatch(later -> bytes.contains("\0" + later + "\0"));
    }
  }

  @Test
  void elsewhereOneLibraryBringsTheOthers() throws IOException {
    Files.createFile(folder.resolve("ortools.dll"));

    assertThat(NativeCopy.loadOrder("darwin-aarch64", folder, "libjniortools.dylib"))
        .containsExactly(folder.resolve("libjniortools.dylib"));
  }
}
