package io.github.lsms.app.cli;

import io.github.lsms.app.calendar.Bucket;
import io.github.lsms.app.demand.TableOptions;
import io.github.lsms.app.display.ControlFilter;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.DateOrder;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.solve.Method;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point of the command. */
@Command(
    name = "lsms",
    description =
        "Lot sizing with machine speeds: how much to make, and how fast to run each machine.",
    footer = "%n@FILE stands for the flags in that file, one to a line.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      SolveCommand.class,
      CheckCommand.class,
      PromiseCommand.class,
      CompareCommand.class,
      InitCommand.class,
      ConvertCommand.class,
      StudyCommand.class,
      BenchmarkCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:a plan was found, or a checked plan keeps every rule",
      "1:the program or the solver failed",
      "2:bad input or usage",
      "3:no plan exists, a checked plan breaks a rule, or an order cannot be promised",
      "4:a limit or Ctrl-C came before the first plan"
    })
public final class Main {
  /** The launcher for Windows puts the arguments here as well, where Java reads them in Unicode. */
  private static final String ARGUMENTS = "LSMS_ARGUMENTS";

  private final CtrlC ctrlC;

  private Main(CtrlC ctrlC) {
    this.ctrlC = ctrlC;
  }

  public static void main(String[] args) {
    // A Windows console shows its own code page. Files and pipes get UTF-8 everywhere.
    Console console =
        System.getProperty("os.name", "").startsWith("Windows") ? System.console() : null;
    Charset charset =
        console != null
                && System.getProperty(
                        "sun.stdout.encoding", System.getProperty("stdout.encoding", ""))
                    .matches("(cp|ms)\\d+")
            ? console.charset()
            : StandardCharsets.UTF_8;
    PrintWriter out =
        new PrintWriter(
            ControlFilter.escaping(
                new BufferedWriter(new OutputStreamWriter(new StandardOutput(), charset))));
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, charset);
    // A full heap can strike any thread. The command's own says what to do about it.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (!(failure instanceof OutOfMemoryError)) {
            ExitCode.report(failure, err);
          }
        });
    System.exit(run(CtrlC.install(), out, err, args));
  }

  static int run(CtrlC ctrlC, PrintWriter out, PrintWriter err, String... args) {
    int code;
    try {
      CommandLine command =
          new CommandLine(new Main(ctrlC))
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .registerConverter(Method.class, Choices.of(Method.class))
              .registerConverter(Backend.class, Choices.of(Backend.class))
              .registerConverter(DecimalMark.class, Choices.of(DecimalMark.class))
              .registerConverter(TableOptions.Layout.class, Choices.of(TableOptions.Layout.class))
              .registerConverter(DateOrder.class, Choices.of(DateOrder.class))
              .registerConverter(TableOptions.Undated.class, Choices.of(TableOptions.Undated.class))
              .registerConverter(
                  TableOptions.Negatives.class, Choices.of(TableOptions.Negatives.class))
              .registerConverter(ZoneId.class, Choices::zone)
              .registerConverter(Bucket.class, Choices.of(Bucket.class))
              .registerConverter(LocalDateTime.class, Choices::time)
              .registerConverter(Charset.class, Choices::charset)
              .setParameterExceptionHandler(Main::misuse)
              .setExecutionExceptionHandler(
                  (failure, failed, parsed) -> ExitCode.report(failure, err));
      requireCodePage(
          System.getenv().getOrDefault(ARGUMENTS, ""),
          System.getProperty("sun.jnu.encoding", "UTF-8"));
      code = command.execute(FlagFiles.expand(command, args));
    } catch (OutOfMemoryError | BadInputException refusal) {
      code = ExitCode.report(refusal, err);
    }
    if (out.checkError()) {
      err.println("error: standard output could not be written");
      code = Math.max(code, ExitCode.FAILURE);
    }
    err.flush();
    return code;
  }

  private static int misuse(ParameterException misuse, String[] args) {
    CommandLine command = misuse.getCommandLine();
    command.getErr().println("error: " + Table.harmless(String.valueOf(misuse.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(misuse, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.BAD_INPUT;
  }

  /**
   * Java on Windows turns a letter outside the code page into a question mark, and then takes that
   * for a wildcard.
   */
  static void requireCodePage(String arguments, String codePage) {
    CharsetEncoder encoder =
        Charset.forName(Charset.isSupported(codePage) ? codePage : "UTF-8").newEncoder();
    Stream.of(arguments.split(" "))
        .filter(word -> !encoder.canEncode(word))
        .findFirst()
        .ifPresent(
            word -> {
              throw new BadInputException(
                  word,
                  "has a letter that Windows cannot pass to Java; write the flags into a UTF-8 file, one to a line, and pass @FILE");
            });
  }

  CtrlC ctrlC() {
    return ctrlC;
  }

  /** A reader that has seen enough, as {@code head} soon has, is no fault; a full disk is. */
  private static final class StandardOutput extends FileOutputStream {
    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException failure) {
        if (!"Broken pipe".equals(failure.getMessage())) {
          throw failure;
        }
      }
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "lsms "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
