package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.table.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Joins months, weeks and quarters to the year that stands apart from them, as in a pivot table.
 */
final class YearHeadings {
  private static final Pattern YEAR = Pattern.compile("(?:FY ?)?(20[1-9]\\d)");
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(?:w|wk|week|kw|cw|q|qtr|quarter|m)?\\.? ?\\d{1,2}");
  private static final int MOST_HEADING_ROWS = 50;

  private YearHeadings() {}

  /**
   * The table with each year joined to the headings that it stands above or before, up to the next
   * year.
   *
   * @param column that of the products
   */
  static Grid joined(Grid grid, int column, Reading read) {
    int top =
        IntStream.range(0, grid.rows())
            .filter(r -> read.products.has(grid.at(r, column)))
            .findFirst()
            .orElse(0);
    IntFunction<List<Cell>> beside = r -> grid.row(r).skip(column + 1L).toList();
    List<Integer> above = IntStream.range(0, Math.min(top, MOST_HEADING_ROWS)).boxed().toList();
    int parts =
        above.stream()
            .filter(
                r ->
                    beside.apply(r).stream().anyMatch(YearHeadings::lacksYear)
                        && !read.skips.has(grid.at(r, column)))
            .filter(
                r ->
                    ProductRows.isHeadingWord(grid.at(r, column))
                        || beside.apply(r).stream()
                            .anyMatch(cell -> lacksYear(cell) && !Numbers.isNumber(cell))
                        || grid.at(r, column).text().equalsIgnoreCase("Row Labels"))
            .reduce((upper, lower) -> lower)
            .orElse(-1);
    if (parts < 0
        || above.stream()
            .anyMatch(
                r ->
                    beside.apply(r).stream()
                        .anyMatch(
                            cell ->
                                !Numbers.isNumber(cell)
                                    && Dates.parse(cell.text())
                                        .filter(Dates.Reading::isDay)
                                        .isPresent()))) {
      return grid;
    }
    List<Cell> headings = beside.apply(parts);
    int years =
        above.stream()
            .filter(r -> r < parts && holdsYears(beside.apply(r)))
            .findFirst()
            .orElse(parts);
    List<Cell> marks = beside.apply(years);
    long count = marks.stream().map(Cell::text).filter(YEAR.asMatchPredicate()).distinct().count();
    if (count == 0 || (years == parts && !YEAR.matcher(marks.get(0).text()).matches())) {
      return grid;
    }
    Cell word = kindOfNumbers(grid.at(parts, column), headings, count);
    List<Cell> changes = new ArrayList<>();
    String year = "";
    for (int k = 0; k < headings.size(); k++) {
      Cell heading = headings.get(k);
      Matcher mark = YEAR.matcher(marks.get(k).text());
      year = mark.matches() ? mark.group(1) : year;
      // Within one year the labels stay as they are, unless dates are asked for.
      boolean needed =
          count > 1
              || (!read.options.horizon().isAsItIs()
                  && (!Numbers.isNumber(heading) || Words.PERIOD.in(word)));
      if (needed
          && !year.isEmpty()
          && lacksYear(heading)
          && !read.plantLabels.contains(heading.text())
          && !read.skips.has(heading)) {
        changes.add(withYear(heading, year, word));
      } else if (heading.isEmpty()) {
        int at = column + 1 + k;
        IntStream.range(years, parts)
            .mapToObj(r -> grid.at(r, at))
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .ifPresent(
                upper ->
                    changes.add(new Cell(heading.row(), heading.column(), upper.text(), null)));
      }
    }
    IntStream.range(years, parts)
        .boxed()
        .flatMap(grid::row)
        .forEach(cell -> changes.add(new Cell(cell.row(), cell.column(), "", null)));
    return grid.replacing(changes);
  }

  private static boolean lacksYear(Cell cell) {
    return NUMBERED.matcher(cell.text()).matches() || Dates.monthNamed(cell.text()).isPresent();
  }

  /** Between the years stand only their totals. */
  private static boolean holdsYears(List<Cell> cells) {
    return cells.stream().anyMatch(cell -> YEAR.matcher(cell.text()).matches())
        && cells.stream()
            .allMatch(cell -> YEAR.matcher(cell.text()).matches() || !Numbers.isNumber(cell));
  }

  /** Numbers that pass a new year and never exceed 12 count months. */
  private static Cell kindOfNumbers(Cell heading, List<Cell> parts, long years) {
    boolean months =
        years > 1
            && !Words.PERIOD.in(heading)
            && parts.stream()
                    .map(Cell::text)
                    .filter(text -> text.matches("\\d{1,2}"))
                    .mapToInt(Integer::parseInt)
                    .max()
                    .orElse(0)
                == 12;
    return months ? Cell.ofText(0, 0, "month") : heading;
  }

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
