package io.github.lsms.app.display;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under headings. The first columns are names, and the others figures. */
public record Table(String title, List<String> headings, int nameColumns, List<List<String>> rows) {
  private static final int WIDTH = 100;

  /** This table's first rows and columns. */
  public Table first(int mostRows, int mostColumns) {
    int columns = Math.min(headings.size(), mostColumns);
    return new Table(
        title,
        headings.subList(0, columns),
        nameColumns,
        rows.stream().limit(mostRows).map(row -> row.subList(0, columns)).toList());
  }

  /** Prints the table, in as many blocks of columns as a terminal needs. */
  public void print(PrintWriter out) {
    List<List<String>> lines =
        Stream.concat(Stream.of(headings), rows.stream())
            .map(row -> row.stream().map(Table::harmless).toList())
            .toList();
    int[] widths = new int[headings.size()];
    Arrays.setAll(
        widths, c -> lines.stream().mapToInt(line -> line.get(c).length()).max().orElseThrow());
    int namesWidth = Arrays.stream(widths, 0, nameColumns).map(width -> width + 2).sum();
    out.println();
    out.println(title);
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

  private String line(List<String> cells, int[] shown, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int c : shown) {
      String padding = " ".repeat(widths[c] - cells.get(c).length());
      line.append("  ").append(c < nameColumns ? cells.get(c) + padding : padding + cells.get(c));
    }
    return line.toString().stripTrailing();
  }

  /** A name from a file must not move a terminal's cursor. */
  public static String harmless(String text) {
    return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
  }
}
