package io.github.lsms.app.demand;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.table.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * Watches the columns of text for one that tells open orders from those that are done or cancelled.
 */
final class StatusColumns {
  private static final int MOST_VALUES = 12;

  /**
   * Names of customers and places begin with a capital, so a few values without one are some kind
   * of state.
   */
  private static final int MOST_UNKNOWN_VALUES = 6;

  private static final Pattern STATE =
      Pattern.compile(
          "(?:cancel|stor[nr]|an+ul|iptal|closed|complete|erledigt|shipped|deliver|geliefert|invoiced|reject|void|quot).*|open|offen|done|true|false|yes|no");

  private record Watched(Column column, Set<String> values) {}

  private final List<Watched> watched = new ArrayList<>();

  private final String flag;

  StatusColumns(List<Column> columns, Reading read) {
    flag = read.filter.flag();
    columns.stream()
        .filter(
            column ->
                !read.filter.chooses(column.heading())
                    && (isHeadedSo(column) || !(column.holdsNumbers() || column.holdsPeriods())))
        .forEach(column -> watched.add(new Watched(column, new LinkedHashSet<>())));
  }

  private static boolean isHeadedSo(Column column) {
    return Words.STATUS.in(column.heading())
        || Words.of(column.heading().text()).stream()
            .anyMatch(word -> word.startsWith("cancel") || word.startsWith("storn"));
  }

  void see(IntFunction<Cell> row) {
    for (Watched each : watched) {
      Cell cell = row.apply(each.column.number());
      if (each.values.size() <= MOST_VALUES && !cell.isEmpty()) {
        each.values.add(cell.text());
      }
    }
  }

  void warn(Grid grid, Consumer<String> warn) {
    for (Watched each : watched) {
      Set<String> values = each.values;
      boolean states =
          values.size() <= MOST_VALUES
              && values.stream()
                  .anyMatch(
                      value -> STATE.matcher(Names.fold(value)).matches() && value.length() > 2);
      boolean unknownStates =
          values.size() > 1
              && values.size() <= MOST_UNKNOWN_VALUES
              && values.stream().allMatch(value -> value.matches("\\p{Ll}[\\p{Ll} _-]{3,}"));
      if (!values.isEmpty() && (isHeadedSo(each.column) || states || unknownStates)) {
        warn.accept(
            grid.place(each.column.heading())
                + ": "
                + Spelling.quote(each.column.name())
                + " looks like a status ("
                + Spelling.list(values)
                + "), and all its rows count; choose the right ones with "
                + flag
                + " "
                + Spelling.quote(each.column.name() + "=VALUE"));
      }
    }
  }
}
