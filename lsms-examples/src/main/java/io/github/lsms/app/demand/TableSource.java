package io.github.lsms.app.demand;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.TextTable;
import io.github.lsms.app.spreadsheet.Workbooks;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the reading of a file, by sheet or by encoding and separator, that names the products. */
record TableSource(Grid grid, boolean commaSeparated) {
  private static final int MOST_MEGABYTES = 32;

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

  static TableSource open(
      Path path, ProductNames products, TableOptions options, Consumer<String> warn) {
    InputFile file = InputFile.read(path, MOST_MEGABYTES);
    TableSource source =
        file.isWorkbook()
            ? sheet(file, products, options.sheet())
            : text(file, products, options.encoding(), warn);
    if (products.countIn(source.grid.cells()) == 0) {
      throw new BadInputException(
          source.grid.place(),
          "no cell names a product of the plant; expected " + Spelling.list(products.all()));
    }
    return source;
  }

  private static TableSource sheet(InputFile file, ProductNames products, @Nullable String wanted) {
    String source = file.path().toString();
    List<Grid> sheets = Workbooks.read(file);
    List<Grid> fitting =
        sheets.stream()
            .filter(
                grid ->
                    wanted == null
                        ? products.countIn(grid.cells()) > 0
                        : grid.sheet().equalsIgnoreCase(wanted))
            .toList();
    if (fitting.size() > 1) {
      throw new BadInputException(
          source,
          "the sheets "
              + Spelling.list(fitting.stream().map(Grid::sheet).toList())
              + " all name products; choose one with --sheet");
    }
    if (fitting.isEmpty() && (wanted != null || sheets.isEmpty())) {
      throw new BadInputException(
          source,
          "has no visible sheet "
              + (wanted == null
                  ? ""
                  : Spelling.quote(wanted)
                      + Spelling.suggest(wanted, sheets.stream().map(Grid::sheet).toList())));
    }
    return new TableSource(fitting.isEmpty() ? sheets.get(0) : fitting.get(0), false);
  }

  private static TableSource text(
      InputFile file, ProductNames products, @Nullable Charset given, Consumer<String> warn) {
    Optional<Charset> known = file.unicode().or(() -> Optional.ofNullable(given));
    if (known.isPresent()) {
      return bySeparator(file, known.get(), products);
    }
    Charset chosen = file.likelyEncoding();
    TableSource best = bySeparator(file, chosen, products);
    for (String name : CODE_PAGES) {
      long found = products.countIn(best.grid.cells());
      if (found < products.all().size()
          && Charset.isSupported(name)
          && file.isValid(Charset.forName(name))) {
        TableSource other = bySeparator(file, Charset.forName(name), products);
        if (products.countIn(other.grid.cells()) > found) {
          best = other;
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

  private static TableSource bySeparator(InputFile file, Charset charset, ProductNames products) {
    TableSource best = null;
    BadInputException refusal = null;
    long bestScore = -1;
    for (char separator : TextTable.SEPARATORS) {
      try {
        Grid grid = TextTable.read(file, charset, separator);
        long score =
            grid.columns() < 2
                ? 0
                : grid.cells().filter(cell -> products.in(cell).isPresent()).count();
        if (score > bestScore) {
          best = new TableSource(grid, separator == ',');
          bestScore = score;
        }
      } catch (BadInputException broken) {
        refusal = broken;
      }
    }
    if (best == null || (bestScore == 0 && refusal != null)) {
      throw requireNonNull(refusal);
    }
    return best;
  }
}
