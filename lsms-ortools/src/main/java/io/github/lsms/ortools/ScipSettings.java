package io.github.lsms.ortools;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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
    if (hasStart && !careful) {
      // The start is good already, so the time is better spent on the bound.
      lines.add("presolving/maxrestarts = 0");
      Stream.of("alns", "conflictdiving", "farkasdiving", "feaspump", "rens")
          .forEach(name -> lines.add("heuristics/" + name + "/freq = -1"));
    }
    return String.join("\n", lines);
  }
}
