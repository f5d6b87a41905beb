package io.github.lsms.app.savedplan;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.MarkWitnesses;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.app.spreadsheet.TextTable;
import io.github.lsms.app.spreadsheet.Workbooks;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the tables and the numbers of a plan that was saved as CSV or xlsx. */
final class SavedFile {
  private SavedFile() {}

  /** A table with its distinct period cells, in their order, and the way to read its numbers. */
  record Part(SavedTable table, Collection<Cell> periods, Numbers numbers) {
    Grid grid() {
      return table.rows.places();
    }

    double valueOf(Cell cell) {
      double value = numbers.valueOf(cell);
      if (Math.abs(value) > 1e100) {
        throw grid().fault(cell, cell.quoted() + " is too large");
      }
      return value;
    }
  }

  /**
   * The decimal mark counts only where the file leaves it open, because it is mostly given for a
   * demand table.
   */
  static void forEachPart(InputFile file, @Nullable DecimalMark decimal, Consumer<Part> use) {
    if (file.isWorkbook()) {
      try (Workbooks book = Workbooks.open(file)) {
        book.visibleSheets()
            .forEach(
                sheet ->
                    SavedTable.find(sheet, ResultWorkbook.SERIES_HEADINGS)
                        .ifPresent(table -> use.accept(part(table, false, decimal))));
      }
      return;
    }
    Charset charset = file.unicode().orElseGet(file::likelyEncoding);
    for (char separator : TextTable.SEPARATORS) {
      Optional<SavedTable> table = withSeparator(file, charset, separator);
      if (table.isPresent()) {
        use.accept(part(table.get(), separator == ',', decimal));
        return;
      }
    }
  }

  /** Under the wrong separator, a quote within a name can seem to stay open. */
  private static Optional<SavedTable> withSeparator(
      InputFile file, Charset charset, char separator) {
    try {
      return SavedTable.find(TextTable.of(file, charset, separator), ResultCsv.HEADINGS);
    } catch (BadInputException wrongSeparator) {
      return Optional.empty();
    }
  }

  private static Part part(
      SavedTable table, boolean commaSeparated, @Nullable DecimalMark decimal) {
    Grid grid = table.rows.places();
    Map<String, Cell> labels = new LinkedHashMap<>();
    MarkWitnesses witnesses = new MarkWitnesses();
    table.forEach(
        (name, period, value) -> {
          labels.putIfAbsent(period.raw(), period);
          witnesses.see(value);
        });
    boolean ownPoints = commaSeparated && witnesses.onlyDoubtfulPoint().isPresent();
    TableFormat format = new TableFormat(ownPoints ? null : decimal, null, null, null, false);
    return new Part(
        table, labels.values(), witnesses.settle(grid, format, commaSeparated, usual -> {}));
  }

  static BadInputException holdsNoPlan(InputFile file) {
    List<String> headings = file.isWorkbook() ? ResultWorkbook.SERIES_HEADINGS : ResultCsv.HEADINGS;
    return new BadInputException(
        file.path().toString(),
        "holds no production under the headings " + Spelling.list(headings));
  }

  static BadInputException givenTwice(Grid grid, Measure measure, Cell period, Cell value) {
    return grid.fault(
        value, "this " + measure.label + " was already given for period " + period.quoted());
  }

  static <T> T find(Grid grid, Cell cell, String what, Names<T> known) {
    return cell.among(known).orElseThrow(() -> grid.fault(cell, known.unknown(what, cell.text())));
  }
}
