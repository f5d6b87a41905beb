package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.PeriodKinds;
import io.github.lsms.app.demand.TableOptions.Layout;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.TableSource;
import io.github.lsms.app.table.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the three layouts apart, by where the products' names and the periods stand. */
final class Layouts {
  private static final int MOST_TITLE_ROWS = 50;

  private Layouts() {}

  static void read(Reading read) {
    TableSource source = read.source;
    Layout layout = read.options.layout();
    boolean across =
        !source.soleProduct()
            && (layout == null
                ? productsGoAcross(source.sample(), read)
                : layout == Layout.PERIODS_DOWN);
    if (!across) {
      ProductRows rows = rows(source.sample(), read);
      read.orderLines =
          layout == null
              ? read.options.periodColumn() != null
                  || read.options.quantityColumn() != null
                  || hasOrderLines(rows)
              : layout == Layout.ORDER_LINES
                  || (source.soleProduct() && layout == Layout.PERIODS_DOWN);
      if (read.orderLines) {
        new OrderLines(rows, read).read(source.rows());
        return;
      }
    }
    Grid whole = source.sample().isWhole() ? source.sample() : source.rows().whole();
    ProductRows found = rows(across ? whole.transposed() : whole, read);
    ProductRows rows =
        new ProductRows(YearHeadings.joined(found.grid, found.column, read), found.column, read);
    if (source.soleProduct() && rows.productRows.size() > 1) {
      throw new BadInputException(
          whole.place(),
          "has several rows of numbers, and no cell names a product of the plant; name it, or pass --layout order-lines");
    }
    new CrossTable(rows, read).read(source.rows());
  }

  static ProductRows rows(Grid grid, Reading read) {
    List<Integer> columns = productColumns(grid, read);
    int best = columns.get(0);
    for (int other : columns.subList(1, columns.size())) {
      refuseRival(grid, best, other, read.products);
    }
    return new ProductRows(grid, best, read);
  }

  /** The columns that name products, the likeliest first. */
  private static List<Integer> productColumns(Grid grid, Reading read) {
    long[] counts =
        IntStream.range(0, grid.columns())
            .mapToLong(c -> isSkipped(grid, c, read) ? 0 : read.products.countIn(grid.column(c)))
            .toArray();
    long most = Arrays.stream(counts).max().orElseThrow();
    if (most == 0) {
      throw new BadInputException(grid.place(), "--skip leaves no product of the plant");
    }
    Predicate<Integer> headed =
        c -> grid.column(c).limit(MOST_TITLE_ROWS).anyMatch(Words.PRODUCT::heads);
    // Where products have numbers for names, a column of quantities can hold more of them by
    // chance.
    Predicate<Integer> likely = c -> counts[c] == most || (2 * counts[c] >= most && headed.test(c));
    return IntStream.range(0, counts.length)
        .filter(c -> counts[c] > 0)
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(c -> !(likely.test(c) && headed.test(c)))
                .thenComparing(c -> -counts[c]))
        .toList();
  }

  private static boolean isSkipped(Grid grid, int column, Reading read) {
    return !read.options.skip().isEmpty()
        && grid.column(column)
            .takeWhile(cell -> read.products.in(cell).isEmpty())
            .limit(MOST_TITLE_ROWS)
            .reduce((first, second) -> first.isEmpty() ? second : first)
            .filter(read.skips::has)
            .isPresent();
  }

  /**
   * A second column that names other products in most rows, such as the parent's, could be the one
   * that is meant.
   */
  private static void refuseRival(Grid grid, int best, int other, ProductNames products) {
    long named = grid.column(best).filter(cell -> products.in(cell).isPresent()).count();
    List<Integer> both =
        IntStream.range(0, grid.rows())
            .filter(
                r ->
                    !Numbers.isNumber(grid.at(r, other))
                        && products.in(grid.at(r, other)).isPresent()
                        && products.in(grid.at(r, best)).isPresent())
            .boxed()
            .toList();
    boolean differs =
        both.stream()
            .anyMatch(r -> !products.in(grid.at(r, other)).equals(products.in(grid.at(r, best))));
    if (differs && 2L * both.size() > named && both.get(0) > 0) {
      Cell one = grid.at(both.get(0) - 1, best);
      Cell two = grid.at(both.get(0) - 1, other);
      if (!Words.PRODUCT.isAllOf(one, Words.IDENTIFIER)
          || Words.PRODUCT.isAllOf(two, Words.IDENTIFIER)) {
        throw grid.fault(
            one,
            "both "
                + one.quoted()
                + " and "
                + two.quoted()
                + " name products; leave one out with --skip");
      }
    }
  }

  private static boolean productsGoAcross(Grid grid, Reading read) {
    ProductNames products = read.products;
    long down =
        IntStream.range(0, grid.columns())
            .mapToLong(c -> products.countIn(grid.column(c)))
            .max()
            .orElseThrow();
    long across =
        IntStream.range(0, grid.rows())
            .mapToLong(r -> products.countIn(grid.row(r)))
            .max()
            .orElseThrow();
    if (down != across) {
      return across > down;
    }
    List<Cell> names = grid.cells().filter(cell -> products.in(cell).isPresent()).toList();
    if (down > 1 && names.stream().anyMatch(cell -> cell.row() == 0)) {
      throw new BadInputException(
          grid.place(),
          "product names stand both down and across; pass --layout products-down, periods-down or order-lines");
    }
    // One product alone: it heads a column if numbers follow below it, and its own row is not
    // itself data.
    Cell first = names.get(0);
    boolean heads = grid.column(first.column()).limit(first.row()).noneMatch(Words.PRODUCT::heads);
    return down == 1
        && heads
        && grid.column(first.column())
            .skip(first.row())
            .anyMatch(cell -> products.in(cell).isEmpty() && Numbers.mayBeNumber(cell));
  }

  private static boolean hasOrderLines(ProductRows rows) {
    boolean repeats =
        rows.productRows.stream().map(rows::product).distinct().count() < rows.productRows.size();
    if (rows.heading < 0 || (repeats && rows.looksLikeData(rows.heading))) {
      return rows.usedColumns().size() == 2 && repeats;
    }
    List<Column> columns =
        rows.columns().stream().filter(column -> !column.heading().isEmpty()).toList();
    List<Cell> headings = columns.stream().map(Column::heading).toList();
    PeriodKinds kinds = new PeriodKinds(headings);
    List<String> numbered =
        columns.stream()
            .filter(column -> column.filled().isEmpty() || column.hasNumbers())
            .map(column -> kinds.of(column.heading()))
            .filter(kind -> !kind.equals(PeriodKinds.WORDS))
            .toList();
    long plain = numbered.stream().filter(PeriodKinds::isPlain).count();
    boolean period = headings.stream().anyMatch(Words.PERIOD::heads);
    boolean quantity =
        headings.stream()
            .anyMatch(
                cell ->
                    Stream.of(Words.QUANTITY, Words.PIECES, Words.VAGUE)
                        .anyMatch(words -> words.heads(cell)));
    boolean dated = columns.stream().anyMatch(Column::holdsDates);
    if (plain > 1 || ((period || dated) && quantity)) {
      return plain <= 1;
    }
    if (headings.size() < 2 || plain == 1 || (!numbered.isEmpty() && !dated)) {
      return false;
    }
    if (!repeats
        && !period
        && !quantity
        && !dated
        && headings.size() == 2
        && columns.stream().noneMatch(Column::holdsPeriods)) {
      throw rows.grid.fault(
          headings.get(0),
          headings.get(0).quoted()
              + " and "
              + headings.get(1).quoted()
              + " could be two periods, or the period and quantity of order lines; pass --layout products-down or --layout order-lines");
    }
    return repeats
        || period
        || quantity
        || dated
        || columns.stream().anyMatch(Column::holdsPeriods);
  }
}
