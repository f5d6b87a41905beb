package io.github.lsms.app.cli;

import io.github.lsms.app.io.BadInputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Checks the values of flags, and that they go together. */
final class Flags {
  private Flags() {}

  /** Refuses the flags that were given for a table that was not. */
  static void needTable(@Nullable Path table, String tableFlag, Map<String, Boolean> given) {
    new TreeMap<>(given)
        .forEach(
            (flag, isGiven) -> {
              if (isGiven && table == null) {
                throw new BadInputException(flag, "needs a table after " + tableFlag);
              }
            });
  }

  static void require(CommandSpec spec, boolean holds, String flag, String rule) {
    if (!holds) {
      String given = String.join(" ", spec.findOption(flag).originalStringValues());
      throw new ParameterException(
          spec.commandLine(), flag + " must be " + rule + ", but is " + given);
    }
  }
}
