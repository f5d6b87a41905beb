package io.github.lsms.app.table;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What the values of one column must be, and must not be, for a row to be read. */
final class Condition {
  /**
   * The value that stands for all. It says that the column has been looked at, and does not matter.
   */
  static final String ANY = "*";

  private static final int MOST_REMEMBERED = 10_000;

  /** The column's heading or letter, as it was given. */
  final String column;

  /** The flags' texts, by their folded values. */
  private final Map<String, String> wanted = new LinkedHashMap<>();

  private final Map<String, String> refused = new LinkedHashMap<>();
  private final Map<String, Boolean> verdicts = new HashMap<>();
  private final Set<String> met = new HashSet<>();
  private final Set<String> seen = new TreeSet<>();

  Condition(String column) {
    this.column = column;
  }

  void add(String value, boolean isWanted, String flag) {
    (isWanted ? wanted : refused).put(Names.fold(value), flag);
  }

  /** Whether the user has said what becomes of a row that has no value. */
  boolean speaksOfEmptyCells() {
    return wanted.containsKey("") || wanted.containsKey(ANY) || refused.containsKey("");
  }

  boolean holds(Cell cell) {
    if (verdicts.size() > MOST_REMEMBERED) {
      verdicts.clear();
    }
    return verdicts.computeIfAbsent(cell.text(), this::judge);
  }

  private boolean judge(String text) {
    String value = Names.fold(text);
    if (wanted.containsKey(value) || refused.containsKey(value)) {
      met.add(value);
    } else if (seen.size() < Spelling.MOST_LISTED && !text.isEmpty()) {
      seen.add(text);
    }
    return (wanted.isEmpty() || wanted.containsKey(ANY) || wanted.containsKey(value))
        && !refused.containsKey(value);
  }

  /** After a whole pass: a value that no row has is probably misspelled. */
  Stream<String> unmet(String flag) {
    return Stream.concat(wanted.entrySet().stream(), refused.entrySet().stream())
        .filter(
            value ->
                !met.contains(value.getKey())
                    && !value.getKey().isEmpty()
                    && !value.getKey().equals(ANY))
        .map(
            value ->
                "no row has "
                    + value.getValue().replaceFirst("!=", "=")
                    + ", which "
                    + flag
                    + " names"
                    + (seen.isEmpty() ? "" : Spelling.suggest(value.getKey(), seen)));
  }
}
