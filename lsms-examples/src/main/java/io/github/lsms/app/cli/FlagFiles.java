package io.github.lsms.app.cli;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Replaces each {@code @FILE} among the arguments by the flags in that file. It is UTF-8, with one
 * flag and its value on each line, and its paths count from its own folder.
 */
final class FlagFiles {
  private static final Pattern FLAG = Pattern.compile("(--[\\w-]+)(?:[=\\s]\\s*(.*))?");
  private static final Pattern QUOTED = Pattern.compile("\"(.*)\"|'(.*)'");
  private static final Pattern ADVICE =
      Pattern.compile("(?:[Pp]ass|with|as in) (--[a-z-]+)(?: (\"[^\"]*\"|[\\w/]+))?");
  private static final int MOST_BYTES = 1 << 20;

  /**
   * An argument with the flag that it belongs to, which is null for a file or another parameter.
   */
  private record Given(@Nullable OptionSpec flag, List<String> words, boolean isFromFile) {}

  private final CommandSpec command;
  private final CommandSpec solve;
  private final List<Given> given = new ArrayList<>();

  private FlagFiles(CommandSpec command, CommandSpec solve) {
    this.command = command;
    this.solve = solve;
  }

  /** A file whose own name starts with the sign stays a file. */
  static String[] expand(CommandLine main, String[] args) {
    CommandLine command = args.length == 0 ? null : main.getSubcommands().get(args[0]);
    if (command == null || Stream.of(args).noneMatch(FlagFiles::namesFlags)) {
      return args;
    }
    FlagFiles all =
        new FlagFiles(
            command.getCommandSpec(),
            requireNonNull(main.getSubcommands().get("solve")).getCommandSpec());
    for (int k = 1; k < args.length; k++) {
      OptionSpec flag =
          args[k].startsWith("--")
              ? all.command.findOption(args[k].replaceFirst("(?s)=.*", ""))
              : null;
      if (namesFlags(args[k])) {
        all.read(Path.of(args[k].substring(1)));
      } else {
        boolean takesNext =
            flag != null && takesValue(flag) && !args[k].contains("=") && k + 1 < args.length;
        all.given.add(
            new Given(flag, takesNext ? List.of(args[k], args[++k]) : List.of(args[k]), false));
      }
    }
    return Stream.concat(
            Stream.of(args[0]),
            IntStream.range(0, all.given.size())
                .filter(k -> !all.isOverridden(k))
                .boxed()
                .flatMap(k -> all.given.get(k).words.stream()))
        .toArray(String[]::new);
  }

  private static boolean namesFlags(String word) {
    return word.length() > 1 && word.startsWith("@") && !new File(word).exists();
  }

  private static boolean takesValue(OptionSpec flag) {
    return flag.arity().max() > 0;
  }

  /** A file's flag that takes one value yields to the command line, and to a later line. */
  private boolean isOverridden(int place) {
    Given own = given.get(place);
    return own.isFromFile
        && own.flag != null
        && !own.flag.isMultiValue()
        && IntStream.range(0, given.size())
            .anyMatch(
                k -> own.flag.equals(given.get(k).flag) && (k > place || !given.get(k).isFromFile));
  }

  private void read(Path file) {
    List<String> lines = linesOf(file);
    for (int k = 0; k < lines.size(); k++) {
      String place = file + ":" + (k + 1);
      Matcher parts = FLAG.matcher(lines.get(k));
      if (parts.matches()) {
        OptionSpec own = command.findOption(parts.group(1));
        // One file serves every command, so those that only solve knows are left out.
        OptionSpec flag = own != null ? own : solve.findOption(parts.group(1));
        if (flag == null) {
          throw new BadInputException(
              place,
              "unknown flag "
                  + Spelling.quote(parts.group(1))
                  + Spelling.suggest(parts.group(1), solve.optionsMap().keySet()));
        }
        String value =
            parts.group(2) == null
                    && takesValue(flag)
                    && k + 1 < lines.size()
                    && !lines.get(k + 1).isEmpty()
                    && !lines.get(k + 1).startsWith("--")
                ? lines.get(++k)
                : parts.group(2);
        if (takesValue(flag) != (value != null)) {
          throw new BadInputException(
              place,
              parts.group(1)
                  + (value == null
                      ? " needs a value"
                      : " takes no value; write one flag on each line"));
        }
        if (own != null) {
          given.add(
              new Given(
                  own,
                  value == null
                      ? List.of(parts.group(1))
                      : List.of(
                          parts.group(1),
                          valueOf(
                              value,
                              List.of(own.auxiliaryTypes()).contains(Path.class),
                              file,
                              place)),
                  true));
        }
      } else if (!lines.get(k).isEmpty()) {
        given.add(new Given(null, List.of(valueOf(lines.get(k), true, file, place)), true));
      }
    }
  }

  private static String valueOf(String text, boolean isPath, Path file, String place) {
    Matcher quoted = QUOTED.matcher(text);
    String value =
        quoted.matches() ? Objects.requireNonNullElse(quoted.group(1), quoted.group(2)) : text;
    if (!quoted.matches() && value.matches(".* --[a-z].*")) {
      throw new BadInputException(place, "write one flag on each line");
    }
    try {
      return isPath ? file.resolveSibling(value).toString() : value;
    } catch (InvalidPathException refusal) {
      throw new BadInputException(
          place, Spelling.quote(value) + " is not a path: " + refusal.getReason());
    }
  }

  /** Without outer spaces, and empty for a comment. */
  private static List<String> linesOf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new BadInputException(file.toString(), "is too large for a file of flags");
      }
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replace("\ufeff", "")
          .lines()
          .map(String::strip)
          .map(line -> line.startsWith("#") ? "" : line)
          .toList();
    } catch (CharacterCodingException other) {
      throw new BadInputException(file.toString(), "is not UTF-8; save it in that encoding");
    } catch (IOException failure) {
      throw BadInputException.of(file, "read", failure);
    }
  }

  /** The line that would answer a question about a table, if the message asks one. */
  static Optional<String> answerTo(String message) {
    CommandSpec tables = CommandSpec.forAnnotatedObject(new Inputs());
    return ADVICE
        .matcher(message)
        .results()
        .filter(advice -> tables.findOption(advice.group(1)) != null)
        .findFirst()
        .map(
            advice -> {
              OptionSpec flag = tables.findOption(advice.group(1));
              String value = advice.group(2);
              boolean fits =
                  value != null
                      && (value.startsWith("\"")
                          || List.of(flag.paramLabel().split("\\|")).contains(value));
              return advice.group(1)
                  + (!takesValue(flag) ? "" : " " + (fits ? value : flag.paramLabel()));
            });
  }
}
