package io.github.lsms.internal.table;

import java.util.ArrayList;
import java.util.List;

/** The periods after {@code from}, up to and including {@code to}. */
public record Span(int from, int to) {
  public int length() {
    return to - from;
  }

  /** Tiles a horizon; the first span is cut short to {@code offset} periods, unless that is 0. */
  public static List<Span> tile(int periods, int length, int offset) {
    List<Span> spans = new ArrayList<>();
    int from = 0;
    for (int to = offset > 0 ? offset : length; from < periods; to += length) {
      spans.add(new Span(from, Math.min(to, periods)));
      from = to;
    }
    return spans;
  }
}
