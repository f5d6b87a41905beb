package io.github.lsms.ortools;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.linearsolver.mainJNI;
import io.github.lsms.backend.SolverException;
import java.io.FileNotFoundException;
import java.io.IOException;

/** Loads OR-Tools' native libraries once, and makes sure of it: its loader fails in silence. */
final class Natives {
  private static final String VERSION = "9.15.6755";

  /** The backend calls the JNI layer, which is no public API, so only tested versions may run. */
  private static final int OLDEST_MINOR = 12;

  private static final int NEWEST_MINOR = 15;
  private static final String RANGE = "9." + OLDEST_MINOR + " to 9." + NEWEST_MINOR;

  private static volatile boolean loaded;

  private Natives() {}

  static void load() {
    if (!loaded) {
      loadOnce();
    }
  }

  private static synchronized void loadOnce() {
    try {
      if (!answers() && !loadedByOrTools()) {
        NativeCopy.load();
      }
      checkVersion(OrToolsVersion.getMajorNumber(), OrToolsVersion.getMinorNumber());
      mainJNI.delete_MPSolverParameters(mainJNI.new_MPSolverParameters());
      loaded = true;
    } catch (SolverException clear) {
      throw clear;
    } catch (IOException | RuntimeException | LinkageError failure) {
      throw new SolverException("OR-Tools cannot be loaded. " + advice(failure), failure);
    }
  }

  private static boolean answers() {
    try {
      return OrToolsVersion.getMajorNumber() > 0;
    } catch (UnsatisfiedLinkError notLoaded) {
      return false;
    }
  }

  /** Its own loader comes first, so that an application that calls it too gets no second copy. */
  private static boolean loadedByOrTools() {
    try {
      Loader.loadNativeLibraries();
      return answers();
    } catch (RuntimeException unusualClassPath) {
      return false;
    }
  }

  static void checkVersion(int major, int minor) {
    if (major != 9 || minor < OLDEST_MINOR || minor > NEWEST_MINOR) {
      throw new SolverException(
          "LSMS works with OR-Tools "
              + RANGE
              + ", but "
              + major
              + "."
              + minor
              + " is loaded. Use com.google.ortools:ortools-java:"
              + VERSION
              + ".",
          null);
    }
  }

  private static String advice(Throwable failure) {
    if (failure instanceof NoClassDefFoundError
        || failure instanceof IncompatibleClassChangeError) {
      return "Put com.google.ortools:ortools-java:"
          + VERSION
          + " and its dependencies on the class"
          + " path, or one other version from "
          + RANGE
          + " ("
          + failure
          + ").";
    }
    if (failure instanceof FileNotFoundException) {
      String platform = NativeCopy.platform();
      return "The native libraries for "
          + platform
          + " are missing: add com.google.ortools:ortools-"
          + platform
          + ":"
          + VERSION
          + " to the class path. They exist for linux-x86-64,"
          + " linux-aarch64, darwin-x86-64, darwin-aarch64 and win32-x86-64.";
    }
    String unpacking =
        " Choose another folder with -Djava.io.tmpdir, or unpack them yourself and set -Djava.library.path.";
    String folder = System.getProperty("java.io.tmpdir");
    return failure instanceof IOException
        ? "The native libraries could not be unpacked into "
            + folder
            + " ("
            + failure
            + ")."
            + unpacking
        : "The native libraries did not load ("
            + failure.getMessage()
            + "). On Linux they need glibc, not musl, and on Windows the"
            + " Visual C++ runtime. They are unpacked into "
            + folder
            + ", which must allow execution."
            + unpacking;
  }
}
