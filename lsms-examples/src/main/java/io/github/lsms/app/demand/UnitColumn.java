package io.github.lsms.app.demand;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.table.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Watches the column of units of measure, so that pieces and pallets are never added up. */
final class UnitColumn {
  /** Each text has the spellings of one unit. */
  private static final Map<String, String> KNOWN =
      Stream.of(
              "pc pcs pce piece pieces ea each unit units unit(s) st stk stck st\u00fcck adet pz und",
              "pal plt pallet pallets palette paletten",
              "box boxes bx",
              "ctn carton cartons kar karton",
              "cs case cases",
              "pk pak pack packs",
              "dz dozen dozens",
              "kg kgs",
              "g",
              "t to ton tonne tonnes",
              "lb lbs",
              "l ltr litre litres liter",
              "ml",
              "m")
          .flatMap(
              spellings ->
                  Stream.of(spellings.split(" ")).map(spelling -> Map.entry(spelling, spellings)))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  private final Optional<Column> column;
  private final Reading read;
  private final Grid grid;
  private final Map<String, Cell> firstOfProduct = new HashMap<>();
  private final Map<String, String> spellings = new LinkedHashMap<>();

  /** Of several such columns, the likely one counts, or else the first. */
  UnitColumn(List<Column> columns, int likely, Reading read, Grid grid) {
    this.read = read;
    this.grid = grid;
    column =
        columns.stream()
            .filter(each -> holdsUnits(each) && !read.filter.chooses(each.heading()))
            .min(Comparator.comparing(each -> each.number() != likely));
  }

  /** M and L alone may be sizes. */
  private static boolean holdsUnits(Column column) {
    return !column.holdsNumbers()
        && (Words.UNIT.isAllOf(
                column.heading(), Words.ORDER, Words.NUMBER, Words.PRODUCT, Words.QUANTITY)
            || (column.filled().stream()
                    .allMatch(cell -> KNOWN.containsKey(Names.fold(cell.text())))
                && column.filled().stream().anyMatch(cell -> cell.text().length() > 1)));
  }

  private static String unit(Cell cell) {
    String folded = Names.fold(cell.text()).replace(".", "");
    return KNOWN.getOrDefault(folded, folded);
  }

  void see(String product, IntFunction<Cell> row) {
    Cell cell =
        column.map(units -> row.apply(units.number())).filter(unit -> !unit.isEmpty()).orElse(null);
    if (cell == null) {
      return;
    }
    Cell first = firstOfProduct.putIfAbsent(product, cell);
    if (first == null) {
      spellings.putIfAbsent(unit(cell), cell.text());
    } else if (!first.text().equals(cell.text()) && !unit(first).equals(unit(cell))) {
      throw grid.fault(
          cell,
          Spelling.quote(product)
              + " is counted in "
              + cell.quoted()
              + " here, but in "
              + first.quoted()
              + " in cell "
              + first.address()
              + ". Export the quantities in one unit, or choose one with "
              + read.filter.flag()
              + " "
              + Spelling.quote(column.orElseThrow().name() + "=" + first.text()));
    }
  }

  void warn() {
    if (spellings.size() > 1) {
      read.warn.accept(
          grid.place(column.orElseThrow().heading())
              + ": the products are counted in "
              + Spelling.list(spellings.values())
              + "; each quantity is taken as it stands, so the plant must count each product alike");
    }
  }
}
