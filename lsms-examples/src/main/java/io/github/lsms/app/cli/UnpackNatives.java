package io.github.lsms.app.cli;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Unpacks OR-Tools' native libraries into a folder for the launcher, so that no start has to. */
public final class UnpackNatives {
  private UnpackNatives() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    String prefix = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    URL library =
        UnpackNatives.class.getResource("/" + prefix + System.mapLibraryName("jniortools"));
    if (library == null) {
      throw new IOException("OR-Tools has no native libraries for " + Platform.RESOURCE_PREFIX);
    }
    try (JarFile jar = ((JarURLConnection) library.openConnection()).getJarFile()) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(prefix) && !entry.isDirectory()) {
          try (InputStream in = jar.getInputStream(entry)) {
            Files.copy(in, folder.resolve(Path.of(entry.getName()).getFileName()));
          }
        }
      }
    }
  }
}
