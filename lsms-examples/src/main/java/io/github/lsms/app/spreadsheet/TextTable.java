package io.github.lsms.app.spreadsheet;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads CSV and its relatives. */
public final class TextTable {
  /** The separators that people use, most usual first. */
  public static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?");

  private TextTable() {}

  public static RowSource of(InputFile file, Charset charset, char separator) {
    return new RowSource(
        file.path().toString(),
        "",
        false,
        new Remarks(),
        visitor -> read(file, charset, separator, visitor));
  }

  private static void read(
      InputFile file, Charset charset, char separator, Predicate<Row> visitor) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    int number = 0;
    try (CSVParser parser = format.parse(file.text(charset))) {
      for (CSVRecord record : parser) {
        List<Cell> cells = new ArrayList<>(record.size());
        boolean declares =
            number == 0 && DECLARED.matcher(String.join("" + separator, record)).matches();
        for (int column = 0; column < record.size() && !declares; column++) {
          cells.add(Cell.ofText(number, column, record.get(column)));
        }
        if (!visitor.test(new Row(number++, cells))) {
          return;
        }
      }
    } catch (UncheckedIOException broken) {
      throw broken.getCause() instanceof CSVException
          ? new BadInputException(
              file.path() + ", row " + (number + 1), "a quote opens here and is never closed")
          : BadInputException.of(file.path(), "read", requireNonNull(broken.getCause()));
    } catch (IOException failure) {
      throw BadInputException.of(file.path(), "read", failure);
    }
  }
}
