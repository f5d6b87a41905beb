package io.github.lsms.app.demand;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.table.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds what is still open of each line's quantity. A column such as Outstanding holds it.
 * Otherwise it is the quantity less a column such as Received.
 *
 * @param column the quantity to read
 * @param done what to take off it
 */
record OpenQuantity(Column column, Optional<Column> done) {
  /** Nothing unless the headings of some columns of numbers settle it. */
  static Optional<OpenQuantity> among(List<Column> numeric, ProductRows rows, Role role) {
    List<Column> counts =
        numeric.stream()
            .filter(
                column ->
                    column.hasNumbers() && !Words.VAGUE.in(column.heading()) && !isFlag(column))
            .toList();
    List<Column> ordered = counts.stream().filter(column -> isOrdered(column.heading())).toList();
    if (ordered.size() != 1) {
      return Optional.empty();
    }
    Column whole = ordered.get(0);
    List<Column> open =
        counts.stream()
            .filter(column -> Words.OPEN.in(column.heading()) && isPartOf(column, whole, rows))
            .toList();
    List<Column> done =
        counts.stream()
            .filter(
                column ->
                    Words.DONE.in(column.heading())
                        && !Words.OPEN.in(column.heading())
                        && Arrays.stream(Sums.lineOf(rows.cellsOf(column.number())))
                            .anyMatch(units -> units != 0))
            .toList();
    if (open.size() == 1) {
      return Optional.of(new OpenQuantity(open.get(0), Optional.empty()));
    }
    if (open.isEmpty()
        && done.size() == 1
        && Words.DONE.isAllOf(done.get(0).heading(), Words.QUANTITY, Words.PIECES, Words.TOTAL)) {
      return Optional.of(new OpenQuantity(whole, Optional.of(done.get(0))));
    }
    if (open.isEmpty() && done.isEmpty()) {
      return Optional.empty();
    }
    throw new BadInputException(
        rows.grid.place(),
        "cannot tell which column is the quantity that is still open; of "
            + Column.list(Stream.of(ordered, open, done).flatMap(List::stream).toList())
            + ", choose one with "
            + role.quantityFlag);
  }

  private static boolean isOrdered(Cell heading) {
    return !Words.OPEN.in(heading)
        && (OrderColumns.isPlainQuantity(heading)
            || Words.of(heading.text()).equals(List.of("ordered")));
  }

  /** "Open" or "Delivered" may head a yes and a no. */
  private static boolean isFlag(Column column) {
    return !Words.QUANTITY.in(column.heading())
        && column.filled().stream().allMatch(cell -> cell.text().matches("[01]"))
        && column.filled().stream().anyMatch(cell -> cell.text().equals("1"));
  }

  /** A balance of money is mostly above the quantity somewhere. */
  private static boolean isPartOf(Column part, Column whole, ProductRows rows) {
    double[] parts = Sums.lineOf(rows.cellsOf(part.number()));
    double[] wholes = Sums.lineOf(rows.cellsOf(whole.number()));
    return IntStream.range(0, parts.length).allMatch(k -> parts[k] <= Math.abs(wholes[k]));
  }

  /** What is left of a line's units; none if more has come than was ordered. */
  Amount of(Amount ordered, Row row, Quantities quantities) {
    if (done.isEmpty() || ordered.point() <= 0) {
      return ordered;
    }
    Amount gone = quantities.amountOf(row.at(done.get().number()));
    return new Amount(
        Math.max(0, ordered.point() - gone.point()), Math.max(0, ordered.comma() - gone.comma()));
  }

  String inWords() {
    return Spelling.quote(column.name())
        + done.map(gone -> " less " + Spelling.quote(gone.name())).orElse("");
  }
}
