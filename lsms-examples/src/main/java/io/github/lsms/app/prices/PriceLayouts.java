package io.github.lsms.app.prices;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.table.TableSource;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The layouts of price tables that have no time and price in each row. */
final class PriceLayouts {
  private static final int HOURS_OF_A_SHORT_DAY = 23;
  private static final Pattern HOUR =
      Pattern.compile("(?i)(?:\\p{L}+\\.? ?)?(\\d{1,2})(?::00|h|[ab*])?(?: ?- ?\\d{1,2}(?::00)?)?");

  private PriceLayouts() {}

  /** Such a table's headings count through the hours of a day. */
  static void refuseHoursAcross(Grid grid) {
    for (int r = 0; r < Math.min(grid.rows(), PriceRows.MOST_TITLE_ROWS); r++) {
      int[] hours =
          grid.row(r)
              .map(cell -> HOUR.matcher(cell.text()))
              .filter(Matcher::matches)
              .mapToInt(hour -> Integer.parseInt(hour.group(1)))
              .distinct()
              .toArray();
      if (IntStream.range(1, hours.length).filter(k -> hours[k] == hours[k - 1] + 1).count()
          >= HOURS_OF_A_SHORT_DAY - 1) {
        throw new BadInputException(
            grid.place(), "has a column for each hour; prices need a row for each");
      }
    }
  }

  /** Whether a cell may be the year of a date whose month and day follow it. */
  static boolean isYear(Cell cell) {
    return cell.text().matches("20\\d\\d");
  }

  /**
   * The table with a date for each row that starts with a year, a month and a day, if no other cell
   * has one.
   */
  static TableSource withDates(TableSource table) {
    return table.sample().cells().anyMatch(cell -> Stamps.isDated(cell) && cell.row() > 1)
        ? table
        : TableSource.of(
            table.rows().changed(() -> PriceLayouts::withDate),
            Stamps::isDated,
            table.commaSeparated());
  }

  private static Row withDate(Row row) {
    String parts = row.at(0).text() + "-" + row.at(1).text() + "-" + row.at(2).text();
    return !isYear(row.at(0)) || Dates.parse(parts).filter(Dates.Reading::isDay).isEmpty()
        ? row
        : row.with(row.at(0).withText(parts))
            .with(row.at(1).withText(""))
            .with(row.at(2).withText(""));
  }
}
