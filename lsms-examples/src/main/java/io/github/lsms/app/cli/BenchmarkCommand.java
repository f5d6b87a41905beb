package io.github.lsms.app.cli;

import io.github.lsms.app.benchmark.Benchmark;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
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
          "proofs, two-phase, lots, networks, factories, mondays, next-week, metered, solvers, large, largest, tables, stopping, soak or steps. The default is the first two.")
  private List<Benchmark.Part> parts = List.of(Benchmark.Part.PROOFS, Benchmark.Part.TWO_PHASE);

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
      Benchmark.run(part, seed).forEach(table -> table.print(out));
      out.flush();
    }
    return ExitCode.OK;
  }

  static final class Parts implements CommandLine.ITypeConverter<Benchmark.Part> {
    @Override
    public Benchmark.Part convert(String word) throws Exception {
      return Choices.of(Benchmark.Part.class).convert(word);
    }
  }
}
