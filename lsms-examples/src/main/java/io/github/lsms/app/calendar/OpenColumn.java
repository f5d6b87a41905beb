package io.github.lsms.app.calendar;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.table.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A calendar's columns of yes and no whose headings say whether a row is worked, as Open and
 * Holiday do.
 */
final class OpenColumn {
  private static final Pattern OPEN =
      Pattern.compile(
          "(?:is )?(?:open|opened|active|available|enabled|worked|work(?:ing)? ?(?:day)?|business ?day|offen|aktiv|arbeitstag)");
  private static final Pattern CLOSED =
      Pattern.compile(
          "(?:is )?(?:closed|holiday|inactive|off|day off|non ?working ?(?:day)?|geschlossen|feiertag)");
  private static final Pattern YES = Pattern.compile("true|yes|y|1|x|ja|wahr|oui|si");
  private static final Pattern NO = Pattern.compile("false|no|n|0|nein|falsch|non");

  private final Grid grid;

  /** By heading, the words that close a row. */
  private final Map<Cell, Pattern> closing = new LinkedHashMap<>();

  OpenColumn(Grid grid, List<Cell> headings) {
    this.grid = grid;
    for (Cell heading : headings) {
      String words = String.join(" ", Words.of(heading.text()));
      List<String> values =
          grid.column(heading.column())
              .skip(heading.row() + 1L)
              .map(cell -> Names.fold(cell.text()))
              .filter(value -> !value.isEmpty())
              .toList();
      if (values.stream()
          .allMatch(value -> YES.matcher(value).matches() || NO.matcher(value).matches())) {
        if (CLOSED.matcher(words).matches()) {
          closing.put(heading, YES);
        } else if (OPEN.matcher(words).matches()
            && values.stream().anyMatch(NO.asMatchPredicate())) {
          closing.put(heading, NO);
        }
      }
    }
  }

  boolean isHeadedBy(Cell heading) {
    return closing.containsKey(heading);
  }

  boolean closes(int row) {
    return closing.entrySet().stream()
        .anyMatch(
            column ->
                column
                    .getValue()
                    .matcher(Names.fold(grid.at(row, column.getKey().column()).text()))
                    .matches());
  }

  /** For the line that says what was read; empty if there is no such column. */
  String inWords() {
    return closing.isEmpty()
        ? ""
        : "; rows are closed as "
            + Spelling.list(closing.keySet().stream().map(Cell::heading).toList())
            + " says";
  }
}
