package io.github.lsms.app.cli;

import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.backend.SolverException;
import io.github.lsms.json.JsonFormatException;
import io.github.lsms.solve.Status;
import java.io.PrintWriter;

/** What the command tells its caller. With several files, the highest counts. */
final class ExitCode {
  static final int OK = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  /** Also the code of a checked plan that breaks a rule. */
  static final int INFEASIBLE = 3;

  static final int NO_PLAN = 4;

  private ExitCode() {}

  static int of(Status status) {
    return switch (status) {
      case OPTIMAL, FEASIBLE -> OK;
      case INFEASIBLE -> INFEASIBLE;
      case NO_PLAN -> NO_PLAN;
    };
  }

  /** Says what went wrong. Only a fault of the program itself gets a stack trace. */
  static int report(Throwable failure, PrintWriter err) {
    boolean badInput =
        failure instanceof BadInputException || failure instanceof JsonFormatException;
    if (badInput || failure instanceof SolverException) {
      err.println("error: " + Table.harmless(String.valueOf(failure.getMessage())));
      FlagFiles.answerTo(String.valueOf(failure.getMessage()))
          .ifPresent(
              line ->
                  err.println(
                      "To answer once, put a line such as this into your @FILE of flags: "
                          + Table.harmless(line)));
      return badInput ? BAD_INPUT : FAILURE;
    }
    if (failure instanceof OutOfMemoryError) {
      err.println("error: out of memory; allow more with JAVA_OPTS=-Xmx8g, or use a smaller input");
    } else {
      err.println("error: lsms has failed; please report this with the input that caused it");
      failure.printStackTrace(err);
    }
    return FAILURE;
  }
}
