package io.github.lsms.app.benchmark;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A solver's C library as OR-Tools has loaded it, which is faster than OR-Tools' way to it. Linux
 * only.
 */
final class BundledLibrary {
  private final NativeLibrary library;

  BundledLibrary(String name) {
    try (Stream<String> mapped = Files.lines(Path.of("/proc/self/maps"))) {
      String line =
          mapped.filter(entry -> entry.contains("/lib" + name + ".so")).findFirst().orElseThrow();
      library = NativeLibrary.getInstance(line.substring(line.indexOf('/')));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  int integer(String function, @Nullable Object... arguments) {
    return library.getFunction(function).invokeInt(arguments);
  }

  double number(String function, Object... arguments) {
    return library.getFunction(function).invokeDouble(arguments);
  }

  Pointer pointer(String function, Object... arguments) {
    return library.getFunction(function).invokePointer(arguments);
  }

  void call(String function, Object... arguments) {
    library.getFunction(function).invokeVoid(arguments);
  }
}
