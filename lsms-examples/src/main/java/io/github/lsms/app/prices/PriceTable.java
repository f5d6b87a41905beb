package io.github.lsms.app.prices;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.MarkWitnesses;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.table.OtherColumns;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.RowFilter;
import io.github.lsms.app.table.TableFile;
import io.github.lsms.app.table.TableSource;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a market's export. */
public final class PriceTable {
  private static final int MOST_MEGABYTES = 32;

  /** What the markets write where they have no price. */
  private static final Pattern NO_PRICE = Pattern.compile("(?i)|[-\u2013\u2014]|n/[ae]");

  /** A cell has these only if its row was split in the wrong places. */
  private static final Pattern UNSPLIT = Pattern.compile("[;|\\t\"]|,\\S");

  private PriceTable() {}

  /** Says in one line what was read. */
  public static Prices read(
      Path path, PriceOptions options, Consumer<String> warn, Consumer<String> say) {
    try (TableFile file = new TableFile(InputFile.open(path).requireAtMost(MOST_MEGABYTES))) {
      Predicate<Cell> isTime =
          cell ->
              !UNSPLIT.matcher(cell.text()).find()
                  && (Stamps.isDated(cell) || PriceLayouts.isYear(cell));
      for (TableSource given :
          file.tables(new ProductNames(List.of()), isTime, options.format(), warn)) {
        PriceLayouts.refuseHoursAcross(given.sample());
        TableSource source = PriceLayouts.withDates(given);
        if (PriceRows.of(source.sample()).isPresent()) {
          RowFilter filter = new RowFilter("--price-where", options.where(), false);
          RowSource chosen = filter.applyTo(source.rows(), row -> false);
          Grid grid = chosen.whole();
          PriceRows table =
              PriceRows.of(grid)
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              grid.place(),
                              filter.unmet().orElse("--price-where leaves no price")));
          filter.unmet().ifPresent(problem -> warn.accept(grid.place() + ": " + problem));
          source.rows().warnOfHidden(warn);
          long[] leftOut = {0};
          if (!filter.isEmpty()) {
            chosen.forEach(
                row -> leftOut[0] += row.leftOut() && row.firstFilled().isPresent() ? 1 : 0);
          }
          return read(
              table,
              source.commaSeparated(),
              options,
              filter,
              warn,
              line ->
                  say.accept(
                      line
                          + (filter.isEmpty()
                              ? ""
                              : "; --price-where left out " + Figures.count(leftOut[0], "row"))));
        }
      }
    }
    throw new BadInputException(
        path.toString(), "has no row with a time and a plain number for its price");
  }

  private static Prices read(
      PriceRows all,
      boolean commaSeparated,
      PriceOptions options,
      RowFilter filter,
      Consumer<String> warn,
      Consumer<String> say) {
    Grid grid = all.grid();
    TimeColumns columns = TimeColumns.find(all, options);
    PriceColumn column = PriceColumn.find(all, columns.headings(), options);
    IntFunction<Cell> price = row -> grid.at(row, column.heading().column());
    IntPredicate priced = row -> !NO_PRICE.matcher(price.apply(row).text()).matches();
    // A time with no price still ends the interval before it.
    PriceRows table =
        new PriceRows(
            grid,
            all.headings(),
            all.rows().stream()
                .filter(
                    row ->
                        priced.test(row)
                            || (Stamps.isDated(grid.at(row, columns.date().column()))
                                && columns.parts().stream()
                                    .noneMatch(part -> grid.at(row, part.column()).isEmpty())))
                .toList());
    MarkWitnesses witnesses = new MarkWitnesses();
    table.cellsOf(column.heading()).forEach(witnesses::see);
    Numbers numbers = witnesses.settle(grid, options.format(), commaSeparated, warn);
    PriceTimes times = new PriceTimes(table, columns, options.format(), warn);
    Prices prices = new Prices(grid.place(), new ClockChanges(options.format().zone()));
    Map<LocalDateTime, Integer> rows = new HashMap<>();
    for (PriceTimes.Stretch stretch : times.stretches()) {
      if (priced.test(stretch.row())) {
        refuseSpill(table, stretch.row());
        rows.putIfAbsent(stretch.start(), stretch.row());
        if (!prices.add(
            stretch.start(),
            stretch.length(),
            column.unit().perKWh(numbers.valueOf(price.apply(stretch.row()))))) {
          throw twice(table, columns, requireNonNull(rows.get(stretch.start())), stretch.row());
        }
      }
    }
    warnOfOthers(table, columns, column, filter, options, warn);
    say.accept(
        "Read "
            + grid.place()
            + " as prices, with the time in "
            + columns.headings().stream()
                .map(heading -> Spelling.quote(heading.heading()))
                .collect(Collectors.joining(" and "))
            + " ("
            + times.meaning()
            + ") and the price in "
            + Spelling.quote(column.heading().heading())
            + " ("
            + column.unit()
            + "); "
            + prices.inWords());
    return prices;
  }

  /** Further columns of times, such as the ends or the same in UTC, are harmless. */
  private static void warnOfOthers(
      PriceRows table,
      TimeColumns times,
      PriceColumn price,
      RowFilter filter,
      PriceOptions options,
      Consumer<String> warn) {
    OtherColumns others =
        new OtherColumns(
            table.grid(),
            table.headings().stream()
                .filter(
                    heading ->
                        !times.headings().contains(heading)
                            && !heading.equals(price.heading())
                            && table
                                .cellsOf(heading)
                                .limit(1)
                                .noneMatch(cell -> Stamps.isDated(cell) || Stamps.isClock(cell)))
                .toList(),
            filter);
    table.rows().stream()
        .filter(
            row ->
                !NO_PRICE.matcher(table.grid().at(row, price.heading().column()).text()).matches())
        .forEach(row -> others.see(column -> table.grid().at(row, column), "", new Amount(1, 1)));
    others.warnOfStatuses(rows -> Figures.count(Math.round(rows.point()), "row"), warn);
    if (options.column() == null) {
      others.warnOfFigures("--price-column chooses another column", warn);
    }
  }

  /** A price with an unquoted decimal comma goes on in a column that has no heading. */
  private static void refuseSpill(PriceRows table, int row) {
    Cell last = table.headings().get(table.headings().size() - 1);
    Cell cell = table.grid().at(row, last.column());
    if (last.isEmpty()
        && Numbers.isNumber(cell)
        && table.headings().size() > 2
        && !table.headings().get(last.column() - 1).isEmpty()
        && table.grid().sheet().isEmpty()) {
      throw table
          .grid()
          .fault(cell, "this number has no heading; put a number with a comma in quotes");
    }
  }

  /** The first text in which the two rows differ is likely to name their zones or auctions. */
  private static BadInputException twice(
      PriceRows table, TimeColumns columns, int first, int second) {
    Grid grid = table.grid();
    Cell time = grid.at(second, columns.date().column());
    String choice =
        table.headings().stream()
            .filter(
                heading ->
                    !columns.headings().contains(heading)
                        && !PriceUnit.isIn(heading.text())
                        && !grid.at(first, heading.column())
                            .text()
                            .equals(grid.at(second, heading.column()).text())
                        && !Stamps.isDated(grid.at(first, heading.column())))
            .min(
                Comparator.comparing(heading -> Numbers.isNumber(grid.at(first, heading.column()))))
            .map(
                heading ->
                    Spelling.quote(heading.heading() + "=VALUE")
                        + ", for one of "
                        + Spelling.list(table.cellsOf(heading).map(Cell::text).distinct().toList()))
            .orElse("COLUMN=VALUE, or the column of times with --time-column");
    return grid.fault(
        time,
        "the time "
            + time.quoted()
            + " has a price already, in row "
            + (first + 1)
            + "; choose one market's rows with --price-where "
            + choice);
  }
}
