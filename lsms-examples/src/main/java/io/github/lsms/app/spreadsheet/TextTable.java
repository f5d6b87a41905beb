package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads CSV and its relatives. */
public final class TextTable {
  /** The separators that people use, most usual first. */
  public static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?");

  private TextTable() {}

  public static Grid read(InputFile file, Charset charset, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    String source = file.path().toString();
    List<List<Cell>> rows = new ArrayList<>();
    long count = 0;
    try (CSVParser parser = format.parse(file.text(charset))) {
      for (CSVRecord record : parser) {
        count += record.size();
        if (count > Grid.MOST_CELLS) {
          throw Grid.tooLarge(source);
        }
        List<Cell> row = new ArrayList<>();
        boolean declares =
            rows.isEmpty() && DECLARED.matcher(String.join("" + separator, record)).matches();
        for (int column = 0; column < record.size() && !declares; column++) {
          row.add(Cell.ofText(rows.size(), column, record.get(column)));
        }
        rows.add(row);
      }
    } catch (IOException | UncheckedIOException broken) {
      throw new BadInputException(
          source + ", row " + (rows.size() + 1), "a quote opens here and is never closed");
    }
    return new Grid(source, "", rows, false);
  }
}
