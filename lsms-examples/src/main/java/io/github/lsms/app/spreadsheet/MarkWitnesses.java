package io.github.lsms.app.spreadsheet;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Of all the numbers in a long table, the few that show its decimal mark or leave it in doubt. */
public final class MarkWitnesses {
  private enum Shows {
    POINT,
    COMMA,
    DOUBTFUL_POINT,
    DOUBTFUL_COMMA
  }

  private final Map<Shows, Cell> firsts = new LinkedHashMap<>();

  public void see(Cell cell) {
    boolean hasComma = cell.text().contains(",");
    if (cell.number() == null && (hasComma || cell.text().contains("."))) {
      boolean point = DecimalMark.POINT.parse(cell.text()).isPresent();
      boolean comma = DecimalMark.COMMA.parse(cell.text()).isPresent();
      if (point || comma) {
        firsts.putIfAbsent(
            point != comma
                ? (point ? Shows.POINT : Shows.COMMA)
                : hasComma ? Shows.DOUBTFUL_COMMA : Shows.DOUBTFUL_POINT,
            cell);
      }
    }
  }

  /** Settles the decimal mark, and refuses a number that does not fit it. */
  public Numbers settle(
      Grid grid, TableFormat format, boolean commaSeparated, Consumer<String> warn) {
    Numbers numbers = Numbers.of(grid, firsts.values().stream());
    DecimalMark given = format.decimal();
    Optional<Cell> doubtful = onlyDoubtfulPoint().filter(cell -> commaSeparated);
    if (given != null && (format.binding() || numbers.mark().isEmpty())) {
      numbers = Numbers.given(grid, given);
    } else if (doubtful.isPresent()) {
      warn.accept(
          grid.place(doubtful.get())
              + ": "
              + doubtful.get().quoted()
              + " is read with a decimal point, as is usual between commas (--decimal comma reads it as thousands)");
      numbers = Numbers.betweenCommas(grid);
    }
    firsts.values().forEach(numbers::valueOf);
    return numbers;
  }

  /** The first such number as 1.234, if nothing shows the mark and none is like 1,234. */
  public Optional<Cell> onlyDoubtfulPoint() {
    return Optional.ofNullable(firsts.size() == 1 ? firsts.get(Shows.DOUBTFUL_POINT) : null);
  }
}
