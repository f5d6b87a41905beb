package io.github.lsms.app.demand;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.table.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a list of stock that counts the same places on several days, whose rows must not be added
 * up.
 */
final class CountDates {
  private final Reading read;
  private final List<Column> dated;

  /** With the product, these tell one place or batch from another. */
  private final List<Column> places;

  private final Map<List<String>, String> firstDates = new HashMap<>();
  private final Map<Column, Map<String, Cell>> seen = new LinkedHashMap<>();
  private @Nullable Column repeated;

  CountDates(List<Column> others, Reading read) {
    this.read = read;
    dated =
        others.stream()
            .filter(
                column ->
                    column.holdsPeriods()
                        && !Words.PLACE.in(column.heading())
                        && !Words.AGE.in(column.heading())
                        && !read.filter.chooses(column.heading()))
            .toList();
    places =
        dated.isEmpty()
            ? List.of()
            : others.stream()
                .filter(
                    column ->
                        !dated.contains(column)
                            && (Words.PLACE.in(column.heading())
                                || Words.AGE.in(column.heading())
                                || Words.IDENTIFIER.in(column.heading())))
                .toList();
  }

  void see(String product, Row row) {
    for (Column column : dated) {
      Cell date = row.at(column.number());
      seen.computeIfAbsent(column, absent -> new LinkedHashMap<>()).putIfAbsent(date.text(), date);
      if (repeated == null && !date.isEmpty()) {
        List<String> key =
            Stream.concat(
                    Stream.of(product, column.name()),
                    places.stream().map(place -> row.at(place.number()).text()))
                .toList();
        repeated =
            firstDates.computeIfAbsent(key, absent -> date.text()).equals(date.text())
                ? null
                : column;
      }
    }
  }

  void refuseSeveral() {
    if (repeated != null) {
      List<Cell> dates =
          Periods.inOrder(
              requireNonNull(seen.get(repeated)).values().stream()
                  .filter(date -> !date.isEmpty())
                  .toList());
      String flag = read.filter.flag();
      throw read.places.fault(
          repeated.heading(),
          "one product's stock stands under several of the "
              + dates.size()
              + " dates of "
              + Spelling.quote(repeated.name())
              + ". If those are counts on different days, pass "
              + flag
              + " "
              + Spelling.quote(repeated.name() + "=" + dates.get(dates.size() - 1).text())
              + " for one of them; if they are batches that add up, pass "
              + flag
              + " "
              + Spelling.quote(repeated.name() + "=*"));
    }
  }
}
