package io.github.lsms.ortools;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Loads a copy of the native libraries where OR-Tools' own loader cannot: from a jar inside a jar,
 * which it cannot open, or from {@code java.library.path}, whose files the JVM gives to one class
 * loader only.
 */
final class NativeCopy {
  private static final String LIBRARY = System.mapLibraryName("jniortools");

  /**
   * Windows does not look beside a library for those that it needs. OR-Tools' loader takes them in
   * this order; older versions have fewer.
   */
  private static final List<String> WINDOWS_LIBRARIES =
      List.of(
          "zlib1",
          "bz2",
          "abseil_dll",
          "re2",
          "libutf8_validity",
          "utf8_validity",
          "libprotobuf",
          "highs",
          "libscip",
          "ortools");

  private NativeCopy() {}

  /** Throws {@link FileNotFoundException} if there is nothing to copy. */
  static void load() throws IOException {
    String prefix = "ortools-" + platform() + "/";
    URL packed = Loader.class.getClassLoader().getResource(prefix + LIBRARY);
    Optional<Path> installed = onLibraryPath();
    Path folder;
    if (installed.isPresent()) {
      // On Linux the libraries that this one needs are in the process already, and are found by
      // their names.
      folder = temporaryFolder();
      for (Path needed :
          loadOrder(
              platform(), requireNonNull(installed.get().toAbsolutePath().getParent()), LIBRARY)) {
        Files.copy(needed, temporary(folder, needed.toFile().getName()));
      }

    } else if (packed != null && packed.openConnection() instanceof JarURLConnection jar) {
      folder = temporaryFolder();
      unpack(jar.getJarFile(), jar.getEntryName().replace(LIBRARY, ""), folder);
    } else {
      throw new FileNotFoundException(prefix + LIBRARY);
    }
    loadOrder(platform(), folder, LIBRARY).forEach(NativeCopy::load);
  }

  /**
   * The files of a folder that are loaded by name, in their order. Other systems find the rest by
   * themselves.
   */
  static List<Path> loadOrder(String platform, Path folder, String library) {
    Stream<Path> first =
        platform.startsWith("win32")
            ? WINDOWS_LIBRARIES.stream()
                .map(name -> folder.resolve(name + ".dll"))
                .filter(Files::exists)
            : Stream.empty();
    return Stream.concat(first, Stream.of(folder.resolve(library))).toList();
  }

  @SuppressWarnings("restricted")
  private static void load(Path library) {
    System.load(library.toAbsolutePath().toString());
  }

  private static Optional<Path> onLibraryPath() {
    return Stream.of(System.getProperty("java.library.path", "").split(File.pathSeparator))
        .map(entry -> new File(entry, LIBRARY))
        .filter(File::isFile)
        .map(File::toPath)
        .findFirst();
  }

  private static void unpack(JarFile jar, String prefix, Path folder) throws IOException {
    for (JarEntry entry : Collections.list(jar.entries())) {
      String name = entry.getName();
      if (name.startsWith(prefix) && !entry.isDirectory()) {
        try (InputStream in = jar.getInputStream(entry)) {
          Files.copy(in, temporary(folder, new File(name).getName()));
        }
      }
    }
  }

  private static Path temporaryFolder() throws IOException {
    Path folder = Files.createTempDirectory("lsms-ortools");
    folder.toFile().deleteOnExit();
    return folder;
  }

  private static Path temporary(Path folder, String name) {
    Path file = folder.resolve(name);
    file.toFile().deleteOnExit();
    return file;
  }

  static String platform() {
    String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String arch = System.getProperty("os.arch", "");
    return (os.startsWith("windows") ? "win32" : os.startsWith("mac") ? "darwin" : os)
        + "-"
        + (arch.equals("amd64") || arch.equals("x86_64") ? "x86-64" : arch);
  }
}
