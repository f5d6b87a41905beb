package io.github.lsms.app.table;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.app.spreadsheet.TextTable;
import io.github.lsms.app.spreadsheet.Workbooks;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Opens a workbook, or finds the encoding and the separator of a text table. */
public final class TableFile implements AutoCloseable {
  private static final int TRIAL_CELLS = 20_000;

  /** The code pages of Windows, then those of DOS and the old Mac. */
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1252",
          "windows-1254",
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1257",
          "windows-1255",
          "windows-1256",
          "windows-1258",
          "x-windows-874",
          "windows-31j",
          "GBK",
          "x-windows-949",
          "Big5",
          "IBM850",
          "x-MacRoman");

  private final InputFile file;
  private final Workbooks book;

  public TableFile(InputFile file) {
    this.file = file;
    book = Workbooks.open(file);
  }

  public String place() {
    return file.path().toString();
  }

  /**
   * The visible sheets, or the one table of a text file.
   *
   * @param names those that the table may hold, which show its code page
   * @param sought whether a cell is of the kind that the table is read for, which shows its
   *     separator
   */
  public List<TableSource> tables(
      ProductNames names, Predicate<Cell> sought, TableFormat format, Consumer<String> warn) {
    return file.isWorkbook()
        ? book.visibleSheets().stream().map(sheet -> TableSource.of(sheet, sought, false)).toList()
        : List.of(text(names, sought, format, warn));
  }

  private TableSource text(
      ProductNames names, Predicate<Cell> sought, TableFormat format, Consumer<String> warn) {
    Optional<Charset> known = file.unicode().or(() -> Optional.ofNullable(format.encoding()));
    Charset chosen = known.orElseGet(file::likelyEncoding);
    char separator = separator(chosen, sought);
    TableSource best =
        TableSource.of(TextTable.of(file, chosen, separator), sought, separator == ',');
    if (known.isPresent() || names.all().isEmpty()) {
      return best;
    }
    for (String name : CODE_PAGES) {
      long found = best.countOf(names);
      if (found < names.all().size() && Charset.isSupported(name)) {
        Optional<TableSource> other =
            tryCodePage(Charset.forName(name), separator)
                .filter(table -> table.countOf(names) > found);
        if (other.isPresent() && file.isValid(Charset.forName(name))) {
          best = other.get();
          chosen = Charset.forName(name);
        }
      }
    }
    warn.accept(
        file.path()
            + ": not valid Unicode; read as "
            + chosen
            + ", which fits the plant's names (--encoding sets another)");
    return best;
  }

  /** A code page of two bytes can swallow a quote. */
  private Optional<TableSource> tryCodePage(Charset charset, char separator) {
    try {
      RowSource rows = TextTable.of(file, charset, separator);
      return Optional.of(
          new TableSource(rows, rows.head(TableSource.SAMPLE_CELLS), separator == ',', false));
    } catch (BadInputException broken) {
      return Optional.empty();
    }
  }

  /** The one that shows the most of what is sought, or else splits the first rows most evenly. */
  private char separator(Charset charset, Predicate<Cell> sought) {
    Map<Character, Grid> grids = new LinkedHashMap<>();
    BadInputException refusal = null;
    for (char separator : TextTable.SEPARATORS) {
      try {
        grids.put(separator, TextTable.of(file, charset, separator).head(TRIAL_CELLS));
      } catch (BadInputException broken) {
        refusal = broken;
      }
    }
    ToLongFunction<Grid> named =
        grid -> grid.columns() < 2 ? 0 : grid.cells().filter(sought).count();
    if (refusal != null && grids.values().stream().allMatch(grid -> named.applyAsLong(grid) == 0)) {
      throw refusal;
    }
    return Collections.max(
            grids.entrySet(),
            Map.Entry.comparingByValue(
                Comparator.comparingLong(named).thenComparingDouble(TableFile::splitShare)))
        .getKey();
  }

  private static double splitShare(Grid grid) {
    return grid.column(1).filter(cell -> !cell.isEmpty()).count() / (1.0 + grid.rows());
  }

  @Override
  public void close() {
    book.close();
  }
}
