package io.github.lsms.app.demand;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.RowSource;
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
import java.util.function.ToLongFunction;

/** Finds the reading of a file, by sheet or by encoding and separator, that names the products. */
final class TableSearch {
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
  private final ProductNames products;
  private final TableOptions options;
  private final Consumer<String> warn;

  TableSearch(InputFile file, ProductNames products, TableOptions options, Consumer<String> warn) {
    this.file = file;
    this.products = products;
    this.options = options;
    this.warn = warn;
  }

  /** The sold products are those that are not components. */
  TableSource find(Workbooks book, RowFilter filter, List<String> sold) {
    TableSource all = file.isWorkbook() ? sheet(book.visibleSheets()) : text();
    RowSource chosen = filter.applyTo(all.rows());
    TableSource source =
        options.selection().where().isEmpty()
            ? all
            : TableSource.of(chosen, products, all.commaSeparated());
    if (source.countOf(products) > 0) {
      return source;
    }
    if (all.countOf(products) > 0) {
      throw new BadInputException(
          all.sample().place(),
          filter.unmet().orElse("--where leaves no row with a product of the plant"));
    }
    return Optional.of(source)
        .filter(table -> sold.size() == 1)
        .flatMap(table -> SoleProduct.addTo(table, sold.get(0), products, filter))
        .orElseThrow(
            () ->
                new BadInputException(
                    all.sample().place(),
                    "no cell names a product of the plant; expected "
                        + Spelling.list(products.all())));
  }

  private TableSource sheet(List<RowSource> sheets) {
    String wanted = options.sheet();
    List<TableSource> named =
        sheets.stream()
            .filter(sheet -> wanted == null || sheet.sheet().equalsIgnoreCase(wanted))
            .map(sheet -> TableSource.of(sheet, products, false))
            .toList();
    if (named.isEmpty()) {
      throw new BadInputException(
          file.path().toString(),
          "has no visible sheet "
              + (wanted == null
                  ? ""
                  : Spelling.quote(wanted)
                      + Spelling.suggest(wanted, sheets.stream().map(RowSource::sheet).toList())));
    }
    List<TableSource> naming = named.stream().filter(table -> table.countOf(products) > 0).toList();
    List<TableSource> fitting =
        !naming.isEmpty()
            ? naming
            : named.stream()
                .filter(table -> table.sample().cells().anyMatch(Numbers::isNumber))
                .toList();
    if (fitting.size() > 1) {
      throw new BadInputException(
          file.path().toString(),
          "the sheets "
              + Spelling.list(fitting.stream().map(table -> table.rows().sheet()).toList())
              + (naming.isEmpty()
                  ? " hold numbers, but no cell names a product of the plant"
                  : " all name products")
              + "; choose one with --sheet");
    }
    return fitting.isEmpty() ? named.get(0) : fitting.get(0);
  }

  private TableSource text() {
    Optional<Charset> known = file.unicode().or(() -> Optional.ofNullable(options.encoding()));
    Charset chosen = known.orElseGet(file::likelyEncoding);
    char separator = separator(chosen);
    TableSource best =
        TableSource.of(TextTable.of(file, chosen, separator), products, separator == ',');
    if (known.isPresent()) {
      return best;
    }
    for (String name : CODE_PAGES) {
      long found = best.countOf(products);
      if (found < products.all().size() && Charset.isSupported(name)) {
        Optional<TableSource> other =
            tryCodePage(Charset.forName(name), separator)
                .filter(table -> table.countOf(products) > found);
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
            + ", which fits the product names (--encoding sets another)");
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

  /** The one that shows the most products, or else splits the first rows most evenly. */
  private char separator(Charset charset) {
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
        grid ->
            grid.columns() < 2
                ? 0
                : grid.cells().filter(cell -> products.in(cell).isPresent()).count();
    if (refusal != null && grids.values().stream().allMatch(grid -> named.applyAsLong(grid) == 0)) {
      throw refusal;
    }
    return Collections.max(
            grids.entrySet(),
            Map.Entry.comparingByValue(
                Comparator.comparingLong(named).thenComparingDouble(TableSearch::splitShare)))
        .getKey();
  }

  private static double splitShare(Grid grid) {
    return grid.column(1).filter(cell -> !cell.isEmpty()).count() / (1.0 + grid.rows());
  }
}
