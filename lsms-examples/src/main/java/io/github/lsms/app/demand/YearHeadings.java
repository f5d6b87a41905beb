package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.table.Words;

/**
 * Joins months, weeks and quarters to the year that stands apart from them, as in a pivot table.
 */
final class YearHeadings {
  private YearHeadings() {}

  /** A bare number is a week's, unless the heading says otherwise. */
  static Cell withYear(Cell period, String year, Cell heading) {
    String number = period.text().replaceFirst("^\\D*", "");
    String text;
    if (!number.matches("\\d{1,2}") || !year.matches("\\d{4}")) {
      text = Dates.parse(period.text()).isPresent() ? period.text() : period.text() + " " + year;
    } else if (Words.MONTH.heads(heading) || period.text().matches("(?i)m\\d+")) {
      text = year + (number.length() == 1 ? "-0" : "-") + number;
    } else if (period.text().matches("(?i)q\\D*\\d")
        || Words.of(heading.text()).contains("quarter")) {
      text = year + "-Q" + number;
    } else {
      text = year + (number.length() == 1 ? "-W0" : "-W") + number;
    }
    return new Cell(period.row(), period.column(), text, null);
  }
}
