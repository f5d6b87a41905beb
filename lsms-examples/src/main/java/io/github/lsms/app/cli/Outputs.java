package io.github.lsms.app.cli;

import io.github.lsms.app.briefing.Briefing;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.OutputFile;
import io.github.lsms.app.report.Report;
import io.github.lsms.app.savedplan.CsvStyle;
import io.github.lsms.app.savedplan.ResultCsv;
import io.github.lsms.app.savedplan.ResultWorkbook;
import io.github.lsms.json.JsonOutput;
import io.github.lsms.solve.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The files that {@code --out} asks for. */
final class Outputs {
  private static final String NAME = "{name}";
  private static final List<String> KINDS = List.of("json", "csv", "xlsx", "html");

  private final List<Path> patterns;
  private final CsvStyle style;

  /** Refuses, before anything is solved, what could not be written or would overwrite something. */
  Outputs(List<Path> patterns, CsvStyle style, List<Path> files, List<Path> tables) {
    this.style = style;
    this.patterns = patterns;
    List<Path> inputs = Stream.concat(files.stream(), tables.stream()).toList();
    Set<Path> taken = new HashSet<>();
    for (Path file : files) {
      for (Path target : targets(file)) {
        if (!KINDS.contains(OutputFile.extension(target))) {
          throw new BadInputException(
              target.toString(), "--out writes .json, .csv, .xlsx and .html files");
        }
        OutputFile.checkTarget(target, inputs);
        if (!taken.add(target.toAbsolutePath().normalize())) {
          throw new BadInputException(
              target.toString(),
              "would be written twice; with several instances, put "
                  + NAME
                  + " in --out to stand for each file's name");
        }
      }
    }
  }

  private List<Path> targets(Path file) {
    return patterns.stream()
        .map(pattern -> Path.of(pattern.toString().replace(NAME, OutputFile.stem(file))))
        .toList();
  }

  /** Writes each file whatever becomes of the others, and returns the exit code. */
  int write(Path file, Briefing briefing, PrintWriter err) {
    int code = ExitCode.OK;
    for (Path target : targets(file)) {
      try {
        OutputFile.write(target, out -> write(target, briefing, out, err));
        err.println(Table.harmless("Wrote " + target));
      } catch (RuntimeException failure) {
        code = Math.max(code, ExitCode.report(failure, err));
      }
    }
    return code;
  }

  private void write(Path target, Briefing briefing, OutputStream out, PrintWriter err)
      throws IOException {
    Result result = briefing.result();
    switch (OutputFile.extension(target)) {
      case "json" -> JsonOutput.of(result).writeTo(out);
      case "csv" ->
          ResultCsv.write(
              result, style, out, warning -> Inputs.warnings(err).accept(target + ": " + warning));
      case "xlsx" -> ResultWorkbook.write(briefing, out);
      default -> Report.write(briefing, out);
    }
  }
}
