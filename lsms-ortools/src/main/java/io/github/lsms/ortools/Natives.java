package io.github.lsms.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.mainJNI;
import io.github.lsms.backend.SolverException;
import java.util.Locale;

/** Loads OR-Tools' native libraries once, and makes sure of it: its loader fails in silence. */
final class Natives {
  private static final String VERSION = "9.15.6755";
  private static volatile boolean loaded;

  private Natives() {}

  static void load() {
    if (!loaded) {
      loadOnce();
    }
  }

  private static synchronized void loadOnce() {
    try {
      Loader.loadNativeLibraries();
      mainJNI.delete_MPSolverParameters(mainJNI.new_MPSolverParameters());
      loaded = true;
    } catch (RuntimeException | LinkageError failure) {
      throw new SolverException("OR-Tools cannot be loaded. " + advice(failure), failure);
    }
  }

  private static String advice(Throwable failure) {
    if (failure instanceof NoClassDefFoundError
        || failure instanceof IncompatibleClassChangeError) {
      return "Put com.google.ortools:ortools-java:"
          + VERSION
          + " and its dependencies on the class"
          + " path, and no other version of it ("
          + failure
          + ").";
    }
    String platform = platform();
    String library = "ortools-" + platform + "/" + System.mapLibraryName("jniortools");
    if (Loader.class.getClassLoader().getResource(library) == null) {
      return "The native libraries for "
          + platform
          + " are missing: add com.google.ortools:ortools-"
          + platform
          + ":"
          + VERSION
          + " to the class path. They exist for linux-x86-64,"
          + " linux-aarch64, darwin-x86-64, darwin-aarch64 and win32-x86-64.";
    }
    return "The native libraries are on the class path but did not load. They are unpacked into "
        + System.getProperty("java.io.tmpdir")
        + ", which must be writable and allow execution: choose another folder with"
        + " -Djava.io.tmpdir, or unpack them yourself and set -Djava.library.path. On Linux they"
        + " need glibc, not musl, and on Windows the Visual C++ runtime.";
  }

  private static String platform() {
    String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String arch = System.getProperty("os.arch", "");
    return (os.startsWith("windows") ? "win32" : os.startsWith("mac") ? "darwin" : os)
        + "-"
        + (arch.equals("amd64") || arch.equals("x86_64") ? "x86-64" : arch);
  }
}
