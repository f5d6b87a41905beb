package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.RowFilter;
import io.github.lsms.app.table.TableFile;
import io.github.lsms.app.table.TableSource;
import io.github.lsms.app.table.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the sheet and the rows of a file that name the products. */
final class TableSearch {

  private final TableFile file;
  private final ProductNames products;
  private final TableOptions options;
  private final Consumer<String> warn;
  private @Nullable Boolean productsDown;

  TableSearch(TableFile file, ProductNames products, TableOptions options, Consumer<String> warn) {
    this.file = file;
    this.products = products;
    this.options = options;
    this.warn = warn;
  }

  /**
   * Starts to read the table. Stock and receipts may have no line in some weeks, and then there is
   * nothing to read.
   *
   * @param sold the products that are not components
   */
  Optional<Reading> find(List<String> sold, List<String> plantLabels) {
    RowFilter filter =
        new RowFilter(options.role().whereFlag, options.where(), options.lines().fillDown());
    TableSource all = sheet(file.tables(products, products::has, options.format(), warn));
    RowSource chosen = filter.applyTo(all.rows(), row -> counts(row, all));
    TableSource source =
        filter.isEmpty() ? all : TableSource.of(chosen, products::has, all.commaSeparated());
    if (source.countOf(products) == 0 && all.countOf(products) > 0) {
      throw new BadInputException(
          all.sample().place(),
          filter.unmet().orElse(filter.flag() + " leaves no row with a product of the plant"));
    }
    boolean vouchedFor =
        options.quantityColumn() != null
            || options.lines().negatives() == TableOptions.Negatives.FLIP;
    Optional<TableSource> named =
        source.countOf(products) > 0
            ? Optional.of(source)
            : sold.size() == 1
                ? SoleProduct.addTo(source, sold.get(0), products, filter, vouchedFor)
                : Optional.empty();
    if (named.isEmpty()
        && (options.role() == Role.DEMAND
            || (!options.lines().skipUnknown()
                && all.sample().cells().anyMatch(Numbers::mayBeNumber)))) {
      throw new BadInputException(
          all.sample().place(),
          "no cell names a product of the plant; expected "
              + Spelling.list(products.all())
              + (sold.size() == 1
                  ? ". If all its rows are for "
                      + Spelling.quote(sold.get(0))
                      + ", pass "
                      + options.role().quantityFlag
                  : ""));
    }
    return named.map(table -> new Reading(table, products, plantLabels, options, filter, warn));
  }

  /** A row that names a product, or in a table with none down its side, a period and a number. */
  private boolean counts(Row row, TableSource table) {
    boolean named = row.cells().stream().anyMatch(products::has);
    return row.cells().stream().anyMatch(Numbers::isNumber)
        && (named
            || (row.cells().stream()
                    .anyMatch(cell -> !Numbers.isNumber(cell) && Periods.isRecognised(cell))
                && !hasProductsDown(table)))
        && row.cells().stream().noneMatch(cell -> !products.has(cell) && Words.TOTAL.isAllOf(cell));
  }

  private boolean hasProductsDown(TableSource table) {
    if (productsDown == null) {
      Grid sample = table.sample();
      productsDown =
          IntStream.range(0, sample.rows())
              .anyMatch(
                  r ->
                      sample.row(r).anyMatch(products::has)
                          && sample.row(r).anyMatch(Numbers::isNumber));
    }
    return productsDown;
  }

  private TableSource sheet(List<TableSource> sheets) {
    List<TableSource> titled =
        sheets.stream().filter(table -> options.role().names(table.sheet())).toList();
    if (titled.size() == 1) {
      return titled.get(0);
    }
    String wanted = options.sheet();
    List<TableSource> named =
        sheets.stream()
            .filter(
                table ->
                    wanted == null
                        || table.sheet().isEmpty()
                        || table.sheet().equalsIgnoreCase(wanted))
            .toList();
    if (named.isEmpty()) {
      throw new BadInputException(
          file.place(),
          "has no visible sheet "
              + (wanted == null
                  ? ""
                  : Spelling.quote(wanted)
                      + Spelling.suggest(
                          wanted, sheets.stream().map(TableSource::sheet).toList())));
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
          file.place(),
          "the sheets "
              + Spelling.list(fitting.stream().map(TableSource::sheet).toList())
              + (naming.isEmpty()
                  ? " hold numbers, but no cell names a product of the plant"
                  : " all name products")
              + (options.role() == Role.DEMAND
                  ? "; choose one with --sheet"
                  : "; name the right one "
                      + (options.role() == Role.STOCK ? "Stock" : "Receipts")));
    }
    return fitting.isEmpty() ? named.get(0) : fitting.get(0);
  }
}
