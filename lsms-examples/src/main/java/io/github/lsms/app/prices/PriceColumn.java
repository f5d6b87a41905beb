package io.github.lsms.app.prices;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.table.Headings;
import java.util.List;

/** The column of a table that holds the prices, and their unit. */
record PriceColumn(Cell heading, PriceUnit unit) {

  /** The times' columns are none of the candidates. */
  static PriceColumn find(PriceRows table, List<Cell> times, PriceOptions options) {
    Grid grid = table.grid();
    String wanted = options.column();
    List<Cell> numeric =
        table.headings().stream()
            .filter(
                heading ->
                    !times.contains(heading) && table.cellsOf(heading).anyMatch(Numbers::isNumber))
            .toList();

    List<Cell> priced =
        wanted != null
            ? List.of(Headings.named(grid, numeric, wanted, "--price-column"))
            : numeric.stream().filter(heading -> PriceUnit.isIn(heading.text())).toList();
    List<Cell> fitting = priced.isEmpty() ? numeric : priced;
    if (fitting.size() != 1) {
      throw new BadInputException(
          grid.place(),
          fitting.isEmpty()
              ? "has no column of prices"
              : "choose the prices with --price-column, by letter or heading: "
                  + Spelling.list(
                      fitting.stream()
                          .map(cell -> cell.columnLetters() + ": " + cell.text())
                          .toList()));
    }
    Cell heading = fitting.get(0);
    String unit = options.unit();
    if (unit != null) {
      return new PriceColumn(
          heading,
          PriceUnit.of(PriceUnit.isIn(unit) ? unit : "/" + unit)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--price-unit",
                          Spelling.quote(unit) + " is not a unit such as MWh, kWh or ct/kWh")));
    }
    return new PriceColumn(
        heading,
        PriceUnit.of(heading.text())
            .orElseThrow(
                () ->
                    grid.fault(
                        heading,
                        "the heading "
                            + heading.quoted()
                            + " has no unit that is known; pass --price-unit MWh, kWh or ct/kWh")));
  }
}
