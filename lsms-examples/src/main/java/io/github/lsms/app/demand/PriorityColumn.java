package io.github.lsms.app.demand;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.table.Words;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the priority of order lines: a whole number, a letter, or a word such as High. */
final class PriorityColumn {
  /** The most urgent first. */
  private static final List<String> LEVELS =
      List.of(
          "urgent critical rush highest dringend",
          "high hoch haute alta",
          "medium normal standard mittel moyenne media",
          "low niedrig basse baja bassa",
          "lowest");

  private final Column column;
  private final Map<String, OptionalInt> ranks = new HashMap<>();
  private final Set<String> unknown = new LinkedHashSet<>();

  private PriorityColumn(Column column) {
    this.column = column;
  }

  static Optional<PriorityColumn> among(List<Column> columns) {
    return columns.stream()
        .filter(column -> Words.PRIORITY.in(column.heading()))
        .findFirst()
        .map(PriorityColumn::new);
  }

  Column column() {
    return column;
  }

  OptionalInt rankOf(Row row) {
    return ranks.computeIfAbsent(row.at(column.number()).text(), this::rankOf);
  }

  private OptionalInt rankOf(String text) {
    String word = Names.fold(text);
    Matcher numbered = Pattern.compile("p?(\\d{1,9})(?:[ -]+\\p{L}.*)?").matcher(word);
    OptionalInt rank =
        numbered.matches()
            ? OptionalInt.of(Integer.parseInt(numbered.group(1)))
            : word.matches("[a-e]")
                ? OptionalInt.of(word.charAt(0) - 'a')
                : IntStream.range(0, LEVELS.size())
                    .filter(level -> List.of(LEVELS.get(level).split(" ")).contains(word))
                    .findFirst();
    if (rank.isEmpty() && !word.isEmpty()) {
      unknown.add(text);
    }
    return rank;
  }

  /** Says how it was read, once all lines are. */
  void report(Reading read) {
    read.notes.add(
        Spelling.quote(column.name())
            + " ranks the orders of one product only, the lowest number first, and does not change the plan");
    if (!unknown.isEmpty()) {
      read.warn.accept(
          read.places.place(column.heading())
              + ": "
              + Spelling.list(unknown)
              + " is no priority such as 1, A or High, so those lines are served last");
    }
  }
}
