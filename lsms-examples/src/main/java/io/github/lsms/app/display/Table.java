package io.github.lsms.app.display;

import io.github.lsms.app.names.Spelling;
import java.io.PrintWriter;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under headings. The first columns are names, and the others figures. */
public record Table(String title, List<String> headings, int nameColumns, List<List<String>> rows) {
  private static final int WIDTH = 100;
  private static final int NARROWEST = 9;
  private static final Pattern OF_PERIODS = Pattern.compile("Period|\\w+ in");
  private static final Pattern DATE =
      Pattern.compile("\\d{4}-W?\\d\\d(?:-\\d\\d)?(?: \\d\\d:\\d\\d)?");

  /** Rows that are made when they are read, since a factory has far more than are shown. */
  public static <T> List<List<String>> lazily(List<T> items, Function<T, List<String>> row) {
    return new AbstractList<>() {
      @Override
      public List<String> get(int place) {
        return row.apply(items.get(place));
      }

      @Override
      public int size() {
        return items.size();
      }
    };
  }

  /** This table's first rows and columns. */
  public Table first(int mostRows, int mostColumns) {
    int columns = Math.min(headings.size(), mostColumns);
    return new Table(
        title,
        headings.subList(0, columns),
        nameColumns,
        rows.subList(0, Math.min(mostRows, rows.size())).stream()
            .map(row -> row.subList(0, columns))
            .toList());
  }

  public Table titled(String other) {
    return new Table(other, headings, nameColumns, rows);
  }

  /**
   * This table with its longest names shortened, so that it prints as one block if it can. A period
   * or a date is never cut.
   */
  public Table narrowed() {
    int[] widths = widths();
    while (Arrays.stream(widths).map(width -> width + 2).sum() > WIDTH) {
      int widest =
          IntStream.range(0, nameColumns)
              .filter(c -> !OF_PERIODS.matcher(headings.get(c)).matches())
              .boxed()
              .max(Comparator.comparingInt(c -> widths[c]))
              .orElse(-1);
      if (widest < 0 || widths[widest] <= NARROWEST) {
        break;
      }
      widths[widest]--;
    }
    return new Table(
        title,
        headings,
        nameColumns,
        rows.stream()
            .map(
                row ->
                    IntStream.range(0, widths.length)
                        .mapToObj(c -> shortened(row.get(c), widths[c]))
                        .toList())
            .toList());
  }

  /** A date that the cut would fall into is left out whole. */
  private static String shortened(String cell, int width) {
    String cut = Spelling.shortened(cell, width, "...");
    int end = cut.length() - "...".length();
    return cut.equals(cell)
        ? cell
        : DATE.matcher(cell)
            .results()
            .filter(date -> date.start() < end && end < date.end())
            .findAny()
            .map(date -> cell.substring(0, date.start()) + "...")
            .orElse(cut);
  }

  private int[] widths() {
    return IntStream.range(0, headings.size())
        .map(
            c ->
                Stream.concat(Stream.of(headings), rows.stream())
                    .mapToInt(line -> Spelling.width(harmless(line.get(c))))
                    .max()
                    .orElseThrow())
        .toArray();
  }

  /** Prints the table, in as many blocks of columns as a terminal needs. */
  public void print(PrintWriter out) {
    List<List<String>> lines =
        Stream.concat(Stream.of(headings), rows.stream())
            .map(row -> row.stream().map(Table::harmless).toList())
            .toList();
    int[] widths = widths();
    int namesWidth = Arrays.stream(widths, 0, nameColumns).map(width -> width + 2).sum();
    out.println();
    out.println(harmless(title));
    int from = nameColumns;
    do {
      int to = from;
      for (int used = namesWidth;
          to < widths.length && (to == from || used + widths[to] + 2 <= WIDTH);
          to++) {
        used += widths[to] + 2;
      }
      int[] shown =
          IntStream.concat(IntStream.range(0, nameColumns), IntStream.range(from, to)).toArray();
      out.print(from > nameColumns ? System.lineSeparator() : "");
      lines.forEach(line -> out.println(line(line, shown, widths)));
      from = to;
    } while (from < widths.length);
  }

  /**
   * Prints a text after a lead, broken between its words, with each further line indented as far.
   */
  public static void printWrapped(String lead, String text, PrintWriter out) {
    String line = lead;
    for (String word : harmless(text).split(" ", -1)) {
      if (line.length() > lead.length() && Spelling.width(line + word) > WIDTH) {
        out.println(line.stripTrailing());
        line = " ".repeat(lead.length());
      }
      line += word + " ";
    }
    out.println(line.stripTrailing());
  }

  private String line(List<String> cells, int[] shown, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int c : shown) {
      String padding = " ".repeat(widths[c] - Spelling.width(cells.get(c)));
      line.append("  ").append(c < nameColumns ? cells.get(c) + padding : padding + cells.get(c));
    }
    return line.toString().stripTrailing();
  }

  /** A name from a file must not move a terminal's cursor. */
  public static String harmless(String text) {
    return text.chars().noneMatch(ControlFilter::isControl)
        ? text
        : text.codePoints()
            .map(c -> ControlFilter.isControl(c) ? ' ' : c)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
  }
}
