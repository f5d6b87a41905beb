package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One cell, with its row and column from 0. A workbook's number has its value too, and its date is
 * spelled in ISO form.
 *
 * @param text without outer spaces and invisible characters
 * @param raw with them, as a name may have them
 */
public record Cell(int row, int column, String text, @Nullable Double number, String raw) {
  private static final Pattern OUTER_SPACE =
      Pattern.compile("^[\\s\\p{Z}]+|(?<![\\s\\p{Z}])[\\s\\p{Z}]+$");

  public Cell(int row, int column, String text, @Nullable Double number) {
    this(row, column, text, number, text);
  }

  public static Cell ofText(int row, int column, String raw) {
    String text =
        isPlain(raw) ? raw.strip() : OUTER_SPACE.matcher(Names.visible(raw)).replaceAll("");
    return new Cell(row, column, text, null, raw);
  }

  /** Whether a text is all printable ASCII, which needs no slow pattern. */
  private static boolean isPlain(String text) {
    for (int k = 0; k < text.length(); k++) {
      if (text.charAt(k) < ' ' || text.charAt(k) > '~') {
        return false;
      }
    }
    return true;
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** What the cell names, by its exact text or as people type. */
  public <T> Optional<T> among(Names<T> names) {
    return names.find(raw).or(() -> names.find(text));
  }

  public String quoted() {
    return Spelling.quote(text);
  }

  /** The same content in another row. */
  public Cell inRow(int other) {
    return new Cell(other, column, text, number, raw);
  }

  /** Another text in the same place. */
  public Cell withText(String other) {
    return new Cell(row, column, other, null);
  }

  /** What a heading calls its column: its text, or else its letter. */
  public String heading() {
    return isEmpty() ? columnLetters() : text;
  }

  public String columnLetters() {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
      letters.insert(0, (char) ('A' + rest % 26));
    }
    return letters.toString();
  }

  /** The cell's name in a spreadsheet, such as C4. */
  public String address() {
    return columnLetters() + (row + 1);
  }
}
