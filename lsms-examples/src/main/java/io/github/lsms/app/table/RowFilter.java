package io.github.lsms.app.table;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Marks the rows that a flag such as --where leaves out. */
public final class RowFilter {
  private static final int MOST_TITLE_ROWS = 50;
  private static final Pattern SYNTAX = Pattern.compile("(?s)(.+?)(!?)=(.*)");

  private final String flag;
  private final boolean fillDown;
  private final Map<String, Condition> conditions = new LinkedHashMap<>();
  private final Map<Condition, Cell> headings = new LinkedHashMap<>();

  /** Each condition is COLUMN=VALUE or COLUMN!=VALUE. */
  public RowFilter(String flag, List<String> given, boolean fillDown) {
    this.flag = flag;
    this.fillDown = fillDown;
    for (String text : given) {
      Matcher parts = SYNTAX.matcher(text);
      if (!parts.matches()) {
        throw new BadInputException(flag, "needs COLUMN=VALUE, but is " + Spelling.quote(text));
      }
      conditions
          .computeIfAbsent(
              Names.fold(parts.group(1)), folded -> new Condition(parts.group(1).strip()))
          .add(parts.group(3), parts.group(2).isEmpty(), text);
    }
  }

  public String flag() {
    return flag;
  }

  public boolean isEmpty() {
    return conditions.isEmpty();
  }

  public boolean chooses(Cell heading) {
    return conditions.containsKey(Names.fold(heading.text())) || headings.containsValue(heading);
  }

  /**
   * An export often has an order's status on its first line alone. So a row that counts is never
   * dropped for an empty cell.
   *
   * @param counts whether a row would be read, were it not for this filter
   */
  public RowSource applyTo(RowSource table, Predicate<Row> counts) {
    if (isEmpty()) {
      return table;
    }
    Grid grid = table.places();
    Row top = headingRow(table);
    conditions
        .values()
        .forEach(
            condition ->
                headings.put(condition, Headings.named(grid, top.cells(), condition.column, flag)));
    return table.changed(
        () -> {
          Map<Condition, Cell> above = new HashMap<>();
          return row ->
              row.number() <= top.number() || keeps(grid, row, above, counts)
                  ? row
                  : new Row(row.number(), row.cells(), true);
        });
  }

  private Row headingRow(RowSource table) {
    List<Row> top = new ArrayList<>(List.of(new Row(0, List.of())));
    table.forEachWhile(row -> top.add(row) && row.number() < MOST_TITLE_ROWS);
    return Collections.max(
        top,
        Comparator.<Row>comparingLong(
                row ->
                    conditions.keySet().stream()
                        .filter(heading -> row.columnOf(heading) >= 0)
                        .count())
            .thenComparingLong(row -> row.cells().stream().filter(cell -> !cell.isEmpty()).count())
            .thenComparingInt(row -> -row.number()));
  }

  private boolean keeps(Grid grid, Row row, Map<Condition, Cell> above, Predicate<Row> counts) {
    boolean kept = true;
    Cell doubted = null;
    for (Map.Entry<Condition, Cell> each : headings.entrySet()) {
      Condition condition = each.getKey();
      Cell cell = row.at(each.getValue().column());
      if (!cell.isEmpty() || condition.speaksOfEmptyCells()) {
        above.put(condition, cell);
        kept &= condition.holds(cell);
      } else if (fillDown && above.containsKey(condition)) {
        kept &= condition.holds(above.get(condition)) && !isSummary(row, counts);
      } else {
        doubted = each.getValue();
      }
    }
    if (kept && doubted != null && counts.test(row)) {
      throw grid.fault(
          row.at(doubted.column()),
          "this line has no "
              + Spelling.quote(doubted.heading())
              + ", by which "
              + flag
              + " chooses. Pass "
              + (fillDown ? "" : "--fill-down if the value above holds for it; otherwise ")
              + flag
              + " "
              + Spelling.quote(doubted.heading() + "=")
              + " to read such lines, or "
              + flag
              + " "
              + Spelling.quote(doubted.heading() + "!=")
              + " to leave them out");
    }
    return kept && doubted == null;
  }

  /** A total that names nothing would no longer be the sum of the rows that are left. */
  private static boolean isSummary(Row row, Predicate<Row> counts) {
    return row.cells().stream().allMatch(cell -> Numbers.isBlank(cell) || Numbers.isNumber(cell))
        && !counts.test(row);
  }

  /** After a whole pass, the first value that no row has. */
  public Optional<String> unmet() {
    return conditions.values().stream().flatMap(condition -> condition.unmet(flag)).findFirst();
  }
}
