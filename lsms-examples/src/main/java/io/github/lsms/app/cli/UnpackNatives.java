package io.github.lsms.app.cli;

import com.sun.jna.Platform;
import io.github.lsms.app.io.OutputFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Unpacks OR-Tools' native libraries into a folder for the launcher, so that no start has to. */
public final class UnpackNatives {
  private UnpackNatives() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    String last = System.mapLibraryName("jniortools");
    String prefix = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    URL library = UnpackNatives.class.getResource("/" + prefix + last);
    if (library == null) {
      throw new IOException("OR-Tools has no native libraries for " + Platform.RESOURCE_PREFIX);
    }
    try (JarFile jar = ((JarURLConnection) library.openConnection()).getJarFile()) {
      // Each file appears whole, and the one that the launcher looks for last, so two starts may
      // race.
      for (JarEntry entry :
          jar.stream()
              .sorted(Comparator.comparing(each -> each.getName().endsWith(last)))
              .toList()) {
        Path target = folder.resolve(new File(entry.getName()).getName());
        if (entry.getName().startsWith(prefix) && !entry.isDirectory() && !Files.exists(target)) {
          try (InputStream in = jar.getInputStream(entry)) {
            OutputFile.write(target, in::transferTo);
          }
        }
      }
    }
  }
}
