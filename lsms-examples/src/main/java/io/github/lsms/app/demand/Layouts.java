package io.github.lsms.app.demand;

import io.github.lsms.app.demand.TableOptions.Layout;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Tells the three layouts apart, by where the products' names stand. */
final class Layouts {
  private Layouts() {}

  static Entries read(
      Grid grid, ProductNames products, TableOptions options, Consumer<String> warn) {
    Layout layout = options.layout();
    boolean across =
        layout == null ? productsGoAcross(grid, products) : layout == Layout.PERIODS_DOWN;
    Grid view = across ? grid.transposed() : grid;
    ProductRows rows = new ProductRows(view, productColumn(view, products), products);
    boolean orderLines =
        layout == null
            ? !across
                && (options.periodColumn() != null
                    || options.quantityColumn() != null
                    || hasOrderLines(rows))
            : layout == Layout.ORDER_LINES;
    return orderLines
        ? new OrderLines(rows, options).read(warn)
        : new CrossTable(rows, warn).read();
  }

  private static int productColumn(Grid grid, ProductNames products) {
    long[] counts =
        IntStream.range(0, grid.columns())
            .mapToLong(c -> products.countIn(grid.column(c)))
            .toArray();
    long most = Arrays.stream(counts).max().orElseThrow();
    List<Integer> best =
        IntStream.range(0, counts.length).filter(c -> counts[c] == most).boxed().toList();
    return best.stream()
        .filter(c -> grid.column(c).anyMatch(Words.PRODUCT::heads))
        .findFirst()
        .orElse(best.get(0));
  }

  private static boolean productsGoAcross(Grid grid, ProductNames products) {
    int column = productColumn(grid, products);
    long down = products.countIn(grid.column(column));
    long across = products.countIn(grid.row(productColumn(grid.transposed(), products)));
    if (down != across) {
      return across > down;
    }
    if (down > 1) {
      throw new BadInputException(
          grid.place(),
          "product names stand both down and across; pass --layout products-down, periods-down or order-lines");
    }
    // One product alone: it heads a column if numbers follow below it.
    return grid.column(column)
        .dropWhile(cell -> products.in(cell).isEmpty())
        .anyMatch(cell -> products.in(cell).isEmpty() && Numbers.isNumber(cell));
  }

  private static boolean hasOrderLines(ProductRows rows) {
    List<Integer> used = rows.usedColumns();
    boolean repeats =
        rows.productRows.stream().map(rows::product).distinct().count() < rows.productRows.size();
    if (rows.heading < 0 || (repeats && rows.looksLikeData(rows.heading))) {
      return used.size() == 2 && repeats;
    }
    List<Cell> headings = rows.filled(rows.heading);
    boolean period = headings.stream().anyMatch(Words.PERIOD::heads);
    boolean quantity =
        headings.stream()
            .anyMatch(cell -> Words.QUANTITY.heads(cell) || Words.LIKE_QUANTITY.heads(cell));
    if (period && quantity) {
      return true;
    }
    if (headings.size() < 2 || headings.stream().anyMatch(Periods::isRecognised)) {
      return false;
    }
    if (!repeats && !period && !quantity && headings.size() == 2) {
      throw rows.grid.fault(
          headings.get(0),
          headings.get(0).quoted()
              + " and "
              + headings.get(1).quoted()
              + " could be two periods, or the period and"
              + " quantity of order lines; pass --layout products-down or --layout order-lines");
    }
    return repeats || period || quantity;
  }
}
