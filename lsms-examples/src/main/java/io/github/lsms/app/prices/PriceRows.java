package io.github.lsms.app.prices;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.table.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A price table as headings above rows of data.
 *
 * @param headings one for each column; a unit on a row of its own is joined to its heading
 * @param rows from the first with a date on, less the empty ones
 */
record PriceRows(Grid grid, List<Cell> headings, List<Integer> rows) {
  static final int MOST_TITLE_ROWS = 40;

  /** Nothing unless a date stands beside a number near the top. */
  static Optional<PriceRows> of(Grid grid) {
    IntPredicate filled = r -> !grid.row(r).allMatch(Cell::isEmpty);
    List<Integer> all = IntStream.range(0, grid.rows()).filter(filled).boxed().toList();
    int first =
        IntStream.range(0, Math.min(all.size(), MOST_TITLE_ROWS))
            .filter(
                k ->
                    grid.row(all.get(k))
                        .anyMatch(
                            cell ->
                                Stamps.isDated(cell)
                                    && grid.row(all.get(k))
                                        .anyMatch(
                                            other ->
                                                !other.equals(cell) && Numbers.isNumber(other))))
            .findFirst()
            .orElse(-1);
    if (first < 0) {
      return Optional.empty();
    }
    int dates = grid.row(all.get(first)).filter(Stamps::isDated).findFirst().orElseThrow().column();
    // The first rows may lack their prices.
    while (first > 0 && Stamps.isDated(grid.at(all.get(first - 1), dates))) {
      first--;
    }
    List<Integer> above = all.subList(Math.max(0, first - 2), first);
    boolean twoRows =
        above.size() == 2
            && grid.at(above.get(1), dates).isEmpty()
            && !grid.at(above.get(0), dates).isEmpty();
    List<Integer> heads =
        twoRows || above.isEmpty() ? above : above.subList(above.size() - 1, above.size());
    List<Cell> headings =
        IntStream.range(0, grid.columns())
            .mapToObj(
                c ->
                    Cell.ofText(
                        heads.isEmpty() ? 0 : heads.get(0),
                        c,
                        heads.stream()
                            .map(r -> grid.at(r, c).text())
                            .collect(Collectors.joining(" "))))
            .toList();
    List<String> top =
        heads.isEmpty() ? List.of() : grid.row(heads.get(0)).map(Cell::text).toList();
    return Optional.of(
        new PriceRows(
            grid,
            headings,
            all.subList(first, all.size()).stream()
                .filter(r -> !isSummary(grid.at(r, dates), top))
                .toList()));
  }

  /** A repeated heading, a total or a mean. */
  private static boolean isSummary(Cell date, List<String> headings) {
    return date.text().chars().noneMatch(Character::isDigit)
        && !date.isEmpty()
        && (headings.contains(date.text())
            || Words.TOTAL.in(date)
            || date.text().matches("(?i)(min|max)(imum)?|average|mean|avg"));
  }

  Stream<Cell> cellsOf(Cell heading) {
    return rows.stream().map(row -> grid.at(row, heading.column()));
  }
}
