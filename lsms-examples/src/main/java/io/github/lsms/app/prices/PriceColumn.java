package io.github.lsms.app.prices;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The column of a table that holds the prices, and what turns them into prices per kWh. */
record PriceColumn(int column, double toKWh) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:^|[^a-z])(?:(c|ct|cents?|p|pence|øre|öre|ore|gr|rp|¢)\\.? ?(?:/|per |pro )|/|per |pro |par )\\s*([mk])wh|[a-z€$£]\\s*[/_]\\s*([mk])wh");

  /** The heading's row is that above the first time. */
  static PriceColumn find(
      Grid grid, int headings, List<Integer> rows, int timeColumn, PriceOptions options) {
    List<Cell> numeric =
        IntStream.range(0, grid.columns())
            .filter(
                c ->
                    c != timeColumn
                        && rows.stream().anyMatch(row -> Numbers.isNumber(grid.at(row, c))))
            .mapToObj(c -> headings < 0 ? new Cell(0, c, "", null) : grid.at(headings, c))
            .toList();
    String wanted = options.column();
    List<Cell> priced =
        numeric.stream()
            .filter(
                heading ->
                    wanted == null
                        ? factor(heading.text()).isPresent()
                        : heading.columnLetters().equalsIgnoreCase(wanted)
                            || Names.fold(heading.text()).equals(Names.fold(wanted)))
            .toList();
    List<Cell> fitting = priced.isEmpty() && wanted == null ? numeric : priced;
    if (fitting.size() != 1) {
      List<String> names =
          (fitting.isEmpty() ? numeric : fitting)
              .stream().map(cell -> cell.columnLetters() + ": " + cell.text()).toList();
      throw new BadInputException(
          grid.place(),
          names.isEmpty()
              ? "has no column of prices"
              : "choose the prices with --price-column, by letter or heading: "
                  + Spelling.list(names));
    }
    Cell heading = fitting.get(0);
    String unit = options.unit();
    OptionalDouble factor =
        unit == null ? factor(heading.text()) : factor(unit.contains("/") ? unit : "/" + unit);
    return new PriceColumn(
        heading.column(),
        factor.orElseThrow(
            () ->
                unit != null
                    ? new BadInputException(
                        "--price-unit",
                        Spelling.quote(unit) + " is not a unit such as MWh, kWh or ct/kWh")
                    : grid.fault(
                        heading,
                        "the heading "
                            + heading.quoted()
                            + " has no unit; pass --price-unit MWh, kWh or ct/kWh")));
  }

  private static OptionalDouble factor(String text) {
    Matcher unit = UNIT.matcher(Names.fold(text));
    if (!unit.find()) {
      return OptionalDouble.empty();
    }
    boolean cents = unit.group(1) != null || text.matches("(?i).*cents?\\s*[/_].*");
    return OptionalDouble.of(
        (cents ? 0.01 : 1) / ("m".equals(unit.group(2)) || "m".equals(unit.group(3)) ? 1000 : 1));
  }
}
