package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.table.Headings;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table seen with its products down one column: its heading row, and the rows below that. */
final class ProductRows {
  /** Any number of unknown products may stand between the headings and the first known one. */
  private static final int MOST_CANDIDATES = 50;

  final Grid grid;
  final int column;

  /** The heading row, or -1. */
  final int heading;

  final List<Integer> productRows;

  private final ProductNames products;
  private final Reading read;

  /** The other columns, less those that --skip names. */
  private final List<Integer> kept;

  private final int lastHeaded;

  ProductRows(Grid grid, int column, Reading read) {
    this.grid = grid;
    this.column = column;
    this.read = read;
    products = read.products;
    productRows =
        IntStream.range(0, grid.rows())
            .filter(r -> products.in(name(r)).isPresent() && !read.skips.has(name(r)))
            .boxed()
            .toList();
    if (productRows.isEmpty()) {
      throw new BadInputException(grid.place(), "--skip leaves no product of the plant");
    }
    int top =
        IntStream.range(0, grid.rows())
            .filter(r -> products.in(name(r)).isPresent())
            .findFirst()
            .orElseThrow();
    kept =
        IntStream.range(0, grid.columns())
            .filter(c -> c != column && grid.column(c).limit(top).noneMatch(read.skips::has))
            .boxed()
            .toList();
    heading = findHeading();
    lastHeaded =
        IntStream.range(0, grid.columns())
            .filter(c -> c == column || !heading(c).isEmpty())
            .max()
            .orElseThrow();
  }

  Cell heading(int c) {
    return heading < 0
        ? new Cell(grid.at(0, c).row(), grid.at(0, c).column(), "", null)
        : grid.at(heading, c);
  }

  List<Column> columns() {
    return kept.stream()
        .filter(c -> !read.skips.has(heading(c)))
        .map(
            c ->
                new Column(
                    c,
                    heading(c),
                    cellsOf(c).filter(cell -> !cell.isEmpty()).limit(Column.SAMPLE).toList()))
        .toList();
  }

  /** The column that a flag names, if it was given. */
  Optional<Column> named(@Nullable String given, String flag) {
    List<Column> all = columns();
    List<Cell> headings = all.stream().map(Column::heading).toList();
    return Optional.ofNullable(given)
        .map(name -> all.get(headings.indexOf(Headings.named(grid, headings, name, flag))));
  }

  /** What the products have in a column. */
  Stream<Cell> cellsOf(int c) {
    return productRows.stream().map(r -> grid.at(r, c));
  }

  Cell name(int row) {
    return grid.at(row, column);
  }

  String product(int row) {
    return products.in(name(row)).orElseThrow();
  }

  /** The other cells of a row that have something in them. */
  List<Cell> filled(int row) {
    return kept.stream().map(c -> grid.at(row, c)).filter(cell -> !cell.isEmpty()).toList();
  }

  /** The other columns in which some product has something. */
  List<Integer> usedColumns() {
    return kept.stream().filter(c -> cellsOf(c).anyMatch(cell -> !cell.isEmpty())).toList();
  }

  /**
   * The nearest row above the products that spans the table and is not itself a misspelled product.
   * Of two such rows, one of dates wins over week numbers, and periods or headings over units.
   */
  private int findHeading() {
    String given = read.options.periodColumn();
    if (given != null && grid.isTransposed()) {
      return Headings.named(
              grid, grid.column(column).toList(), given, read.options.role().periodFlag)
          .column();
    }
    List<Integer> used = usedColumns();
    List<Integer> candidates = new ArrayList<>();
    for (int r = productRows.get(0) - 1; r >= 0; r--) {
      if ((candidates.size() < MOST_CANDIDATES || r < MOST_CANDIDATES) && spans(r, used)) {
        candidates.add(r);
      }
    }
    if (candidates.isEmpty()) {
      IntStream.range(0, grid.rows())
          .filter(r -> Words.PERIOD.heads(name(r)) && spans(r, used))
          .forEach(candidates::add);
    }
    List<Integer> two = candidates.stream().filter(r -> !looksLikeData(r)).limit(2).toList();
    List<Integer> headings =
        two.size() == 2 && groups(two.get(1), two.get(0)) ? two.subList(0, 1) : two;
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

  /** Whether a row heads groups of the periods below it, as months do weeks. */
  private boolean groups(int upper, int lower) {
    IntToLongFunction periods =
        r -> filled(r).stream().filter(Periods::isRecognised).map(Cell::text).distinct().count();
    return filled(upper).size() < filled(lower).size()
        && periods.applyAsLong(upper) < periods.applyAsLong(lower)
        && filled(lower).stream().noneMatch(Words.QUANTITY::in);
  }

  private boolean spans(int row, List<Integer> used) {
    List<Cell> cells = filled(row);
    long covered = used.stream().filter(c -> !grid.at(row, c).isEmpty()).count();
    boolean allAlike = cells.size() > 1 && cells.stream().map(Cell::text).distinct().count() == 1;
    return !cells.isEmpty()
        && 2 * covered >= used.size()
        && !allAlike
        && !Words.TOTAL.in(name(row))
        && products.in(name(row)).isEmpty()
        && !read.skips.has(name(row));
  }

  boolean looksLikeData(int row) {
    Cell name = name(row);
    return !name.isEmpty()
        && !isHeadingWord(name)
        && filled(row).stream().anyMatch(Numbers::isNumber);
  }

  /** Whether a name is made of heading words alone, as "Product name" is and "Product X" is not. */
  static boolean isHeadingWord(Cell name) {
    List<String> words = Words.of(name.text());
    return words.stream()
        .allMatch(
            word ->
                Words.PRODUCT.has(word)
                    || Words.PERIOD.has(word)
                    || (words.size() > 1 && Words.IDENTIFIER.has(word)));
  }

  /** A number with an unquoted comma in it spills into a column that has no heading. */
  void refuseStrayCells(Row row, int lastRead) {
    for (int c = Math.max(lastHeaded, lastRead) + 1; c < row.cells().size(); c++) {
      if (Numbers.isNumber(row.at(c)) && !read.skips.has(new Cell(0, c, "", null))) {
        throw grid.fault(
            row.at(c),
            "this number has no heading; put a number with a comma in quotes"
                + (read.options.role() == Role.DEMAND
                    ? ", or pass --skip " + row.at(c).columnLetters()
                    : ""));
      }
    }
  }

  boolean repeatsHeading(Stream<Cell> row) {
    return heading >= 0 && texts(row).equals(texts(grid.row(heading)));
  }

  private static List<String> texts(Stream<Cell> row) {
    return row.map(Cell::text).filter(text -> !text.isEmpty()).toList();
  }
}
