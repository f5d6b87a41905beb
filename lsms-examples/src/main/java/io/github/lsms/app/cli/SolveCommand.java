package io.github.lsms.app.cli;

import io.github.lsms.app.briefing.Briefing;
import io.github.lsms.app.briefing.ResultText;
import io.github.lsms.app.demand.OrderBook;
import io.github.lsms.app.demand.OutsideDemand;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.savedplan.CsvStyle;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.json.JsonOutput;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.StopReason;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = "Find the cheapest plan for each instance.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @ParentCommand private Main main;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Instance files (JSON or xlsx).")
  private List<Path> files;

  @Option(
      names = "--method",
      paramLabel = "optimal|two-phase",
      defaultValue = "optimal",
      description = "The default is optimal; two-phase is the paper's heuristic.")
  private Method method;

  @Option(
      names = "--backend",
      paramLabel = "auto|glop|clp",
      defaultValue = "auto",
      description = "The LP solver. The default is auto.")
  private Backend backend;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "For each instance. Without it, the search ends at most 10 s after the first plan.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--work-limit",
      paramLabel = "SECONDS",
      description =
          "End after about so many seconds' worth of counted work. The same limit, seed and threads give the same plan on any machine.")
  private @Nullable Double workLimit;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random numbers of the search. The default is 0.")
  private long seed;

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      description =
          "The share of the avoidable cost that a proof may leave open. The default is 0.0001.")
  private @Nullable Double gap;

  @Option(names = "--threads", paramLabel = "N", description = "The default is all processors.")
  private @Nullable Integer threads;

  @Option(
      names = "--best-effort",
      description =
          "Where no plan is found, give the one that concedes least: late demand, missed minimum stocks, or cut firm lots.")
  private boolean bestEffort;

  @Option(
      names = "--timetable",
      description = "Change the plan until its orders can be run within their periods, or nearly.")
  private boolean timetable;

  @Option(
      names = "--order",
      paramLabel = "NUMBER",
      description = "Also print what serves this customer's order, and why it is late. Repeatable.")
  private List<String> orders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Also write a .json, .csv, .xlsx or .html file. Repeatable; {name} stands for the instance file's name.")
  private List<Path> outs = new ArrayList<>();

  @Option(
      names = "--csv-separator",
      paramLabel = ",|;",
      defaultValue = ",",
      description = "With ';', a .csv file gets semicolons and decimal commas.")
  private String csvSeparator;

  @Option(names = "--json", description = "Print one JSON result per line, and nothing else.")
  private boolean json;

  @Option(
      names = "--verbose",
      description = "Say on standard error what each step of the search does.")
  private boolean verbose;

  @Mixin private StartFlags start;
  @Mixin private Inputs inputs;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    if (verbose) {
      System.setProperty("org.slf4j.simpleLogger.log.io.github.lsms", "debug");
    }
    SolveOptions.Builder options = options();
    Flags.require(spec, csvSeparator.matches("[,;]"), "--csv-separator", "',' or ';'");
    start.check(spec);
    Outputs outputs =
        new Outputs(
            outs,
            csvSeparator.equals(";") ? CsvStyle.SEMICOLONS : CsvStyle.COMMAS,
            files,
            Stream.concat(inputs.tables().stream(), start.files()).toList());
    int code = ExitCode.OK;
    for (Path file : files) {
      try {
        Inputs.Read read = inputs.read(file, err);
        warnOfShortHorizon(read, err);
        requireOrders(read);
        if (timetable) {
          read.background().periods().ifPresent(options::timetable);
        }
        Result result =
            solve(start.apply(read.instance(), options, inputs.decimal(), err), options, err);
        Briefing briefing = new Briefing(result, read.background());
        code =
            Math.max(
                code, Math.max(outputs.write(file, briefing, err), ExitCode.of(result.status())));
        print(briefing);
        start.advise(result, err);
      } catch (RuntimeException failure) {
        code = Math.max(code, ExitCode.report(failure, err));
      }
    }
    return code;
  }

  private Result solve(Instance instance, SolveOptions.Builder options, PrintWriter err) {
    Cancellation cancellation = main.ctrlC().watch();
    try (ProgressLine progress = new ProgressLine(err)) {
      if (ProgressLine.isWanted() && !verbose) {
        options.listener(progress).untilFirstPlan(progress::seeking);
      }
      Result result = backend.planner().solve(instance, options.cancellation(cancellation).build());
      // CLP catches a Ctrl-C itself, and the files that follow must hear of it too.
      if (result.stopReason() == StopReason.CANCELLED) {
        cancellation.cancel();
      }
      return result.orCheaperAtFullSpeed();
    }
  }

  private void warnOfShortHorizon(Inputs.Read read, PrintWriter err) {
    int decided = Math.min(start.decidedPeriods(), read.instance().periods());
    List<String> parts =
        OutsideDemand.neededBy(decided, read.background().outside(), read.instance());
    if (!parts.isEmpty()) {
      Inputs.warnings(err)
          .accept(
              "--to leaves out demand for which these would have to be ordered or started by "
                  + read.instance().periodLabels().get(decided - 1)
                  + ", unless they are in stock: "
                  + Spelling.list(parts)
                  + "; a later --to plans them");
    }
  }

  private void requireOrders(Inputs.Read read) {
    Set<String> products =
        orders.isEmpty()
            ? Set.of()
            : read.instance().products().stream().map(Product::name).collect(Collectors.toSet());
    Set<String> known =
        read.background().linesOf(products).stream()
            .map(CustomerOrder::number)
            .collect(Collectors.toSet());
    for (String number : orders) {
      if (number.isEmpty() || !known.contains(number)) {
        throw new BadInputException(
            "--order",
            "no order "
                + Spelling.quote(number)
                + " is due within the horizon"
                + (read.background().orders().equals(OrderBook.NONE)
                    ? "; the demand has no column of order numbers"
                    : ""));
      }
    }
  }

  private void print(Briefing briefing) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(JsonOutput.of(briefing.result()));
    } else {
      ResultText.print(briefing, out);
      if (briefing.result().plan().isPresent()) {
        orders.forEach(number -> ResultText.printOrder(briefing, number, out));
      }
      out.print(files.size() > 1 ? System.lineSeparator() : "");
    }
    out.flush();
  }

  private SolveOptions.Builder options() {
    SolveOptions.Builder options =
        SolveOptions.builder()
            .method(method)
            .bestEffort(bestEffort)
            .timetable(timetable)
            .seed(seed);
    if (workLimit != null) {
      Flags.require(spec, workLimit >= 0, "--work-limit", "a number of seconds, not negative");
      options.workLimit(Duration.ofNanos((long) (workLimit * 1e9)));
    }
    if (timeLimit != null) {
      Flags.require(spec, timeLimit >= 0, "--time-limit", "a number of seconds, not negative");
      options.timeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
    }
    if (gap != null) {
      Flags.require(
          spec, gap >= 0 && gap <= 1, "--gap", "a fraction from 0 to 1, such as 0.01 for 1%");
      options.gap(gap);
    }
    if (threads != null) {
      Flags.require(spec, threads >= 1, "--threads", "at least 1");
      options.threads(threads);
    }
    return options;
  }
}
