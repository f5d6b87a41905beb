package io.github.lsms.app.cli;

import io.github.lsms.app.benchmark.Benchmark;
import io.github.lsms.app.display.Table;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A tool for the project's developers, and so hidden and free to change. */
@Command(name = "benchmark", hidden = true, description = "Measure LSMS against its peers.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BenchmarkCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PART",
      converter = Parts.class,
      description =
          "mondays, factories, next-week, explaining, proofs, lots, large, tables, steps or soak. The default is all but the last two.")
  private List<Benchmark.Part> parts = Benchmark.FIGURES;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "The seed of the instances.")
  private long seed;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    for (Benchmark.Part part : parts) {
      Benchmark.run(part, seed).forEach(table -> printAsMarkdown(table, out));
      out.flush();
    }
    return ExitCode.OK;
  }

  private static void printAsMarkdown(Table table, PrintWriter out) {
    out.printf("%n%s%n%n", table.title());
    Stream.concat(
            Stream.of(table.headings(), Collections.nCopies(table.headings().size(), "---")),
            table.rows().stream())
        .forEach(row -> out.println("| " + String.join(" | ", row) + " |"));
  }

  static final class Parts implements CommandLine.ITypeConverter<Benchmark.Part> {
    @Override
    public Benchmark.Part convert(String word) throws Exception {
      return Choices.of(Benchmark.Part.class).convert(word);
    }
  }
}
