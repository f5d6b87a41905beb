package io.github.lsms.app.savedplan;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes rows of names and numbers as CSV that a spreadsheet program opens safely. */
public final class CsvFile {
  private static final Pattern LIKE_FORMULA = Pattern.compile("'*[\\s]*[=+@\\-]|'*[\\t\\r]");

  private CsvFile() {}

  /** The mark is there so that Excel reads names beyond ASCII as UTF-8. */
  public static void write(OutputStream out, CsvStyle style, boolean withMark, Stream<List<?>> rows)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(withMark ? "\uFEFF" : "");
    CSVPrinter printer =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setDelimiter(style.separator).get());
    // An iterator over a flattened stream would hold all its rows at once.
    try {
      rows.forEachOrdered(row -> print(printer, row, style));
    } catch (UncheckedIOException failure) {
      throw requireNonNull(failure.getCause());
    }
    printer.flush();
  }

  private static void print(CSVPrinter printer, List<?> row, CsvStyle style) {
    try {
      printer.printRecord(row.stream().map(value -> spell(value, style)).toList());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static @Nullable String spell(Object value, CsvStyle style) {
    if (value instanceof Double number) {
      return style.spell(number);
    }
    return value.toString().isEmpty() ? null : guarded(value.toString());
  }

  /** A leading apostrophe keeps a name such as =1+1 from being run as a formula. */
  private static String guarded(String name) {
    return LIKE_FORMULA.matcher(name).lookingAt() ? "'" + name : name;
  }
}
