package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.MarkWitnesses;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The sum for each product and period cell. It keeps no line, so its size does not grow with their
 * number.
 */
final class Quantities {
  private static final double MOST = 1e30;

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

  /** Settles the decimal mark, and refuses a number that does not fit it. */
  DecimalMark mark(@Nullable DecimalMark given, boolean commaSeparated, Consumer<String> warn) {
    Numbers numbers =
        given != null ? Numbers.given(grid, given) : Numbers.of(grid, witnesses.cells().stream());
    Optional<Cell> doubtful = witnesses.onlyDoubtfulPoint();
    if (given == null && commaSeparated && doubtful.isPresent()) {
      warn.accept(
          grid.place(doubtful.get())
              + ": "
              + doubtful.get().quoted()
              + " is read with a decimal point, as is usual between commas (--decimal comma reads it as thousands)");
      return DecimalMark.POINT;
    }
    witnesses.cells().forEach(numbers::valueOf);
    return numbers.mark().orElse(DecimalMark.POINT);
  }

  Map<Key, Amount> sums() {
    return sums;
  }
}
