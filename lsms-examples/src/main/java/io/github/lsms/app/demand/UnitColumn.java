package io.github.lsms.app.demand;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.table.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Watches the column of units of measure, so that pieces and pallets are never added up. */
final class UnitColumn {
  /** Each text has the spellings of one unit. */
  private static final Map<String, String> KNOWN =
      Stream.of(
              "pc pcs pce piece pieces ea each no nos unit units unit(s) st stk stck st\u00fcck adet pz und",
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

  private static final Pattern NUMBER_AND_UNIT =
      Pattern.compile("(-?\\d[\\d.,]*)[\\p{Zs}](\\p{L}+)\\.?");

  private final Optional<Column> column;
  private final Reading read;
  private final Grid grid;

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
                && column.filled().stream()
                    .anyMatch(
                        cell -> cell.text().length() > 1 && !cell.text().equalsIgnoreCase("no"))));
  }

  private static String unit(Cell cell) {
    String folded = Names.fold(cell.text()).replace(".", "");
    return KNOWN.getOrDefault(folded, folded);
  }

  void seeRow(String product, IntFunction<Cell> row) {
    Cell cell =
        column.map(units -> row.apply(units.number())).filter(unit -> !unit.isEmpty()).orElse(null);
    if (cell == null) {
      return;
    }
    see(product, cell);
  }

  /** Takes the unit of one line. */
  void see(String product, Cell cell) {
    Cell first = read.units.putIfAbsent(product, cell);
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
              + ". Export the quantities in one unit"
              + column
                  .map(
                      units ->
                          ", or choose one with "
                              + read.filter.flag()
                              + " "
                              + Spelling.quote(units.name() + "=" + first.text()))
                  .orElse(""));
    }
  }

  void warn() {
    if (spellings.size() > 1) {
      read.warn.accept(
          column.map(units -> grid.place(units.heading())).orElse(grid.place())
              + ": the products are counted in "
              + Spelling.list(spellings.values())
              + "; each quantity is taken as it stands, so the plant must count each product alike");
    }
  }

  boolean isIn(Column other) {
    return column.equals(Optional.of(other));
  }

  /** Whether a cell is a number with a known unit, as in "100 Nos". */
  static boolean hasUnit(Cell cell) {
    Matcher parts = NUMBER_AND_UNIT.matcher(cell.text());
    return parts.matches() && KNOWN.containsKey(Names.fold(parts.group(2)));
  }

  /** Such a cell's number, and then its unit. */
  static List<Cell> split(Cell cell) {
    return NUMBER_AND_UNIT
        .matcher(cell.text())
        .results()
        .flatMap(parts -> Stream.of(parts.group(1), parts.group(2)))
        .map(cell::withText)
        .toList();
  }

  /**
   * Two units that are known to differ are a question. Two other words may be one unit in two
   * languages.
   */
  static void compare(Reading read, Map<String, Cell> earlier) {
    for (String product : new TreeSet<>(read.units.keySet())) {
      Cell own = requireNonNull(read.units.get(product));
      Cell other = earlier.putIfAbsent(product, own);
      if (other != null && !unit(other).equals(unit(own))) {
        String problem =
            Spelling.quote(product)
                + " is counted in "
                + own.quoted()
                + " here, but in "
                + other.quoted()
                + " in another table, and no quantity is converted";
        if (KNOWN.containsValue(unit(own)) && KNOWN.containsValue(unit(other))) {
          throw read.places.fault(
              own,
              problem
                  + ". Export both in the plant's unit; if these quantities are in it already, pass "
                  + read.filter.flag()
                  + " "
                  + Spelling.quote(own.columnLetters() + "=*"));
        }
        read.warn.accept(read.places.place(own) + ": " + problem);
        return;
      }
    }
  }
}
