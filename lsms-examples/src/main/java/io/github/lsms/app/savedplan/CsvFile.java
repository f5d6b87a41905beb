package io.github.lsms.app.savedplan;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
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
  public static void write(OutputStream out, boolean withMark, Stream<List<?>> rows)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(withMark ? "\uFEFF" : "");
    CSVPrinter printer = new CSVPrinter(text, CSVFormat.DEFAULT);
    for (Iterator<List<?>> all = rows.iterator(); all.hasNext(); ) {
      printer.printRecord(all.next().stream().map(CsvFile::spell).toList());
    }
    printer.flush();
  }

  private static @Nullable String spell(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value.toString().isEmpty() ? null : guarded(value.toString());
  }

  /** A leading apostrophe keeps a name such as =1+1 from being run as a formula. */
  private static String guarded(String name) {
    return LIKE_FORMULA.matcher(name).lookingAt() ? "'" + name : name;
  }
}
