package io.github.lsms.ortools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** SCIP's parameters for one search. */
final class ScipSettings {
  private ScipSettings() {}

  static String of(boolean careful, double gap, long nodes, boolean hasStart) {
    List<String> lines = new ArrayList<>();
    // Otherwise SCIP swaps the process's handler of Ctrl-C.
    lines.add("misc/catchctrlc = FALSE");
    lines.add(Double.isFinite(gap) ? "limits/absgap = " + gap : "limits/solutions = 1");
    if (nodes < Long.MAX_VALUE) {
      lines.add("limits/totalnodes = " + nodes);
    }
    String tune =
        System.getProperty(!hasStart ? "first" : nodes < Long.MAX_VALUE ? "sub" : "proof", "");
    if (!tune.isEmpty()) {
      try {
        lines.addAll(Files.readAllLines(Path.of(tune)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return String.join("\n", lines);
  }
}
