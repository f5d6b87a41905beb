package io.github.lsms.app.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Checks the range of a flag's value. */
final class Flags {
  private Flags() {}

  static void require(CommandSpec spec, boolean holds, String flag, String rule) {
    if (!holds) {
      String given = String.join(" ", spec.findOption(flag).originalStringValues());
      throw new ParameterException(
          spec.commandLine(), flag + " must be " + rule + ", but is " + given);
    }
  }
}
