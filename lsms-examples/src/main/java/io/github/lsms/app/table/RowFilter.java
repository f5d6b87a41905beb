package io.github.lsms.app.table;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Empties the rows that --where leaves out. */
public final class RowFilter {
  private static final int MOST_TITLE_ROWS = 50;

  /** The flags' values by their folded forms, for each heading. */
  private final Map<String, Map<String, String>> wanted = new LinkedHashMap<>();

  private final Set<String> met = new HashSet<>();
  private final Map<String, Set<String>> others = new HashMap<>();

  public RowFilter(List<String> conditions) {
    for (String condition : conditions) {
      int equals = condition.indexOf('=');
      if (equals < 1) {
        throw new BadInputException(
            "--where", "needs COLUMN=VALUE, but is " + Spelling.quote(condition));
      }
      wanted
          .computeIfAbsent(Names.fold(condition.substring(0, equals)), heading -> new HashMap<>())
          .put(Names.fold(condition.substring(equals + 1)), condition);
    }
  }

  public boolean chooses(Cell heading) {
    return wanted.containsKey(Names.fold(heading.text()));
  }

  public RowSource applyTo(RowSource table) {
    if (wanted.isEmpty()) {
      return table;
    }
    Row headings = headings(table);
    Map<String, Integer> columns = new HashMap<>();
    wanted.keySet().forEach(heading -> columns.put(heading, headings.columnOf(heading)));
    return table.changed(
        row ->
            row.number() <= headings.number() || keeps(row, columns)
                ? row
                : new Row(row.number(), List.of()));
  }

  private Row headings(RowSource table) {
    List<Row> top = new ArrayList<>();
    table.forEachWhile(row -> top.add(row) && row.number() < MOST_TITLE_ROWS);
    Row best =
        top.stream()
            .max(
                Comparator.<Row>comparingLong(
                        row ->
                            wanted.keySet().stream()
                                .filter(heading -> row.columnOf(heading) >= 0)
                                .count())
                    .thenComparingLong(
                        row -> row.cells().stream().filter(cell -> !cell.isEmpty()).count())
                    .thenComparingInt(row -> -row.number()))
            .orElseThrow();
    for (String heading : wanted.keySet()) {
      if (best.columnOf(heading) < 0) {
        throw new BadInputException(
            table.places().place(),
            "--where names no column"
                + Spelling.suggest(heading, best.cells().stream().map(Cell::text).toList()));
      }
    }
    return best;
  }

  private boolean keeps(Row row, Map<String, Integer> columns) {
    boolean kept = true;
    for (Map.Entry<String, Map<String, String>> choice : wanted.entrySet()) {
      Cell cell = row.at(requireNonNull(columns.get(choice.getKey())));
      String condition = choice.getValue().get(Names.fold(cell.text()));
      Set<String> seen = others.computeIfAbsent(choice.getKey(), heading -> new TreeSet<>());
      if (condition != null) {
        met.add(condition);
      } else if (seen.size() < Spelling.MOST_LISTED && !cell.isEmpty()) {
        seen.add(cell.text());
      }
      kept &= condition != null;
    }
    return kept;
  }

  /** After a whole pass: a value that no row has is probably misspelled. */
  public Optional<String> unmet() {
    return wanted.entrySet().stream()
        .flatMap(
            choice ->
                choice.getValue().values().stream()
                    .filter(condition -> !met.contains(condition))
                    .map(
                        condition ->
                            "no row has "
                                + condition
                                + ", as --where asks"
                                + Spelling.suggest(
                                    condition.substring(condition.indexOf('=') + 1),
                                    others.getOrDefault(choice.getKey(), Set.of()))))
        .findFirst();
  }
}
