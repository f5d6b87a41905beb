package io.github.lsms.app.demand;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A table seen with its products down one column: its heading row, and the rows below that. */
final class ProductRows {
  final Grid grid;
  final int column;

  /** The heading row, or -1. */
  final int heading;

  final List<Integer> productRows;

  private final ProductNames products;

  ProductRows(Grid grid, int column, ProductNames products) {
    this.grid = grid;
    this.column = column;
    this.products = products;
    productRows =
        IntStream.range(0, grid.rows())
            .filter(r -> products.in(name(r)).isPresent())
            .boxed()
            .toList();
    heading = findHeading();
  }

  Cell name(int row) {
    return grid.at(row, column);
  }

  String product(int row) {
    return products.in(name(row)).orElseThrow();
  }

  /** The other cells of a row that have something in them. */
  List<Cell> filled(int row) {
    return IntStream.range(0, grid.columns())
        .filter(c -> c != column)
        .mapToObj(c -> grid.at(row, c))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** The other columns in which some product has something. */
  List<Integer> usedColumns() {
    return IntStream.range(0, grid.columns())
        .filter(c -> c != column && productRows.stream().anyMatch(r -> !grid.at(r, c).isEmpty()))
        .boxed()
        .toList();
  }

  /**
   * The nearest row above the products that spans the table and is not itself a misspelled product.
   * Of two such rows, one of dates wins over week numbers, and periods or headings over units.
   */
  private int findHeading() {
    List<Integer> used = usedColumns();
    List<Integer> candidates = new ArrayList<>();
    for (int r = productRows.get(0) - 1; r >= 0; r--) {
      if (spans(r, used)) {
        candidates.add(r);
      }
    }
    if (candidates.isEmpty()) {
      IntStream.range(0, grid.rows())
          .filter(r -> Words.PERIOD.heads(name(r)) && spans(r, used))
          .forEach(candidates::add);
    }
    List<Integer> headings = candidates.stream().filter(r -> !looksLikeData(r)).limit(2).toList();
    return headings.stream()
        .filter(
            r ->
                filled(r).size() > 1
                    && filled(r).stream()
                        .allMatch(
                            cell -> Dates.parse(cell.text()).isPresent() || Words.TOTAL.in(cell)))
        .findFirst()
        .or(
            () ->
                headings.stream()
                    .filter(
                        r ->
                            isHeadingWord(name(r))
                                && filled(r).stream().anyMatch(Periods::isRecognised))
                    .findFirst())
        .or(
            () ->
                headings.stream()
                    .filter(r -> !name(r).isEmpty())
                    .findFirst()
                    .filter(r -> isHeadingWord(name(r))))
        .or(() -> headings.stream().findFirst())
        .orElse(candidates.isEmpty() ? -1 : candidates.get(candidates.size() - 1));
  }

  private boolean spans(int row, List<Integer> used) {
    List<Cell> cells = filled(row);
    long covered = used.stream().filter(c -> !grid.at(row, c).isEmpty()).count();
    boolean allAlike = cells.size() > 1 && cells.stream().map(Cell::text).distinct().count() == 1;
    return !cells.isEmpty()
        && 2 * covered >= used.size()
        && !allAlike
        && !Words.TOTAL.in(name(row))
        && products.in(name(row)).isEmpty();
  }

  boolean looksLikeData(int row) {
    Cell name = name(row);
    return !name.isEmpty()
        && !isHeadingWord(name)
        && filled(row).stream().anyMatch(Numbers::isNumber);
  }

  /** Whether a name is made of heading words alone, as "Product name" is and "Product X" is not. */
  private static boolean isHeadingWord(Cell name) {
    return Words.NOT_WORD
        .splitAsStream(name.text())
        .map(word -> new Cell(name.row(), name.column(), word, null))
        .allMatch(word -> word.isEmpty() || Words.PRODUCT.heads(word) || Words.PERIOD.heads(word));
  }

  /**
   * Goes through the rows that name no product. Totals, notes and repeated headings are skipped; a
   * row with quantities is refused, or returned if it has no name and may yet prove a total.
   */
  List<Integer> checkOtherRows(List<Integer> quantityColumns, Consumer<String> warn) {
    Set<Integer> known = new HashSet<>(productRows);
    List<Integer> unnamed = new ArrayList<>();
    for (int r = Math.min(heading + 1, productRows.get(0)); r < grid.rows(); r++) {
      int row = r;
      Optional<Cell> first = grid.row(r).filter(cell -> !cell.isEmpty()).findFirst();
      if (r == heading || known.contains(r) || first.isEmpty() || repeatsHeading(r)) {
        continue;
      }
      boolean hasQuantities =
          quantityColumns.stream().anyMatch(c -> Numbers.isNumber(grid.at(row, c)));
      Cell label = name(r).isEmpty() ? first.get() : name(r);
      if (Words.TOTAL.in(label)) {
        warn.accept(
            grid.place(label) + ": skipped the " + grid.rowWord() + " of totals " + label.quoted());
      } else if (!hasQuantities || (isHeadingWord(label) && r < productRows.get(0))) {
        warn.accept(
            grid.place(label)
                + ": skipped the "
                + grid.rowWord()
                + " "
                + label.quoted()
                + ", which has no quantities");
      } else if (name(r).isEmpty()) {
        unnamed.add(r);
      } else {
        throw unknownProduct(r);
      }
    }
    return unnamed;
  }

  BadInputException unknownProduct(int row) {
    Cell name = name(row);
    return grid.fault(
        name, "unknown product " + name.quoted() + Spelling.suggest(name.text(), products.all()));
  }

  private boolean repeatsHeading(int row) {
    return heading >= 0
        && grid.row(row)
            .map(Cell::text)
            .toList()
            .equals(grid.row(heading).map(Cell::text).toList());
  }
}
