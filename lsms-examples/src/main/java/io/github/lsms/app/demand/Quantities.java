package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.MarkWitnesses;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.TableFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The sum for each product and period cell. It keeps no line, so its size does not grow with their
 * number.
 */
final class Quantities {
  private static final double MOST = 1e30;

  /** Stands for the period of what is due at once. */
  static final int FIRST_PERIOD = -1;

  record Key(String product, int period) {}

  private final Grid grid;
  private final Map<Key, Amount> sums = new LinkedHashMap<>();
  private final MarkWitnesses witnesses = new MarkWitnesses();

  Quantities(Grid grid) {
    this.grid = grid;
  }

  Amount add(String product, int period, Cell cell) {
    if (!Numbers.isNumber(cell) && !Numbers.isBlank(cell)) {
      throw Numbers.notANumber(grid, cell);
    }
    Amount units = Amount.of(cell);
    if (units.point() < 0 || units.point() > MOST) {
      throw grid.fault(
          cell,
          "the quantity " + cell.quoted() + (units.point() < 0 ? " is negative" : " is too large"));
    }
    witnesses.see(cell);
    sums.merge(new Key(product, period), units, Amount::plus);
    return units;
  }

  DecimalMark mark(TableFormat format, boolean commaSeparated, Consumer<String> warn) {
    return witnesses.settle(grid, format, commaSeparated, warn).mark().orElse(DecimalMark.POINT);
  }

  Map<Key, Amount> sums() {
    return sums;
  }
}
