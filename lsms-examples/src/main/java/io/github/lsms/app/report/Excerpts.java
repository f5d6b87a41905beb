package io.github.lsms.app.report;

import io.github.lsms.app.display.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Keeps the page of a large plant small: long parts start folded, and the longest end early and say
 * so.
 */
final class Excerpts {
  private static final int OPEN_CELLS = 2000;
  private static final int MOST_CELLS = 30_000;
  private static final int MOST_COLUMNS = 400;
  private static final int BLOCK_CHARACTERS = 96;

  /** The periods of all the charts in one part. */
  private static final int MOST_POINTS = 3000;

  private static final int MOST_CHARTS = 60;
  private static final int OPEN_CHARTS = 6;

  private Excerpts() {}

  /** A table with a column for each period, in blocks that fit the page. */
  static Map<String, Object> grid(Table table) {
    Table shown = first(table);
    int widest =
        Stream.concat(Stream.of(shown.headings()), shown.rows().stream())
            .flatMap(row -> row.stream().skip(table.nameColumns()))
            .mapToInt(String::length)
            .max()
            .orElse(1);
    return view(table, shown, Math.max(1, BLOCK_CHARACTERS / (widest + 1)), OPEN_CELLS);
  }

  /** A table in one block, which starts open if it has at most so many rows. */
  static Map<String, Object> list(Table table, int openRows) {
    return view(table, first(table), MOST_COLUMNS, openRows * table.headings().size());
  }

  private static Table first(Table table) {
    return table.first(MOST_CELLS / Math.min(MOST_COLUMNS, table.headings().size()), MOST_COLUMNS);
  }

  private static Map<String, Object> view(
      Table table, Table shown, int columnsPerBlock, int openCells) {
    Map<String, Object> view = new HashMap<>(Page.table(shown, columnsPerBlock));
    view.put("open", (long) table.rows().size() * table.headings().size() <= openCells);
    List<String> cuts = new ArrayList<>();
    if (shown.rows().size() < table.rows().size()) {
      cuts.add(
          "These are the first "
              + shown.rows().size()
              + " of "
              + table.rows().size()
              + " rows. A workbook has them all.");
    }
    if (shown.headings().size() < table.headings().size()) {
      cuts.add("These are the first periods. A workbook has them all.");
    }
    view.put("cuts", cuts);
    return view;
  }

  /**
   * The first charts of some things, less those that say nothing; empty if all do. Only those that
   * are shown are drawn.
   */
  static <T> List<Object> charts(
      List<T> things, Function<T, Chart> chart, int periods, String noun) {
    int most = Math.max(3, Math.min(MOST_CHARTS, MOST_POINTS / periods));
    List<Object> drawn =
        things.stream()
            .map(chart)
            .filter(Chart::saysSomething)
            .limit(most)
            .<Object>map(Chart::view)
            .toList();
    return drawn.isEmpty()
        ? List.of()
        : List.of(
            folded(drawn, OPEN_CHARTS, drawn.size() < most ? drawn.size() : things.size(), noun));
  }

  /** The items are the first of a whole that may be larger. */
  static Map<String, Object> folded(List<Object> items, int open, int whole, String noun) {
    int cut = Math.min(open, items.size());
    return Map.of(
        "shown",
        items.subList(0, cut),
        "rest",
        items.subList(cut, items.size()),
        "folds",
        cut < whole,
        "more",
        (items.size() - cut)
            + " more "
            + noun
            + (items.size() < whole
                ? "; the other " + (whole - items.size()) + " are left out"
                : ""));
  }
}
