package io.github.lsms.app.report;

import com.github.mustachejava.DefaultMustacheFactory;
import io.github.lsms.app.display.ControlFilter;
import io.github.lsms.app.display.Table;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Fills a template, which escapes every value, to make one HTML file with no script in it. */
public final class Page {
  private Page() {}

  public static void write(String template, Object view, OutputStream out) throws IOException {
    Writer text =
        ControlFilter.blanking(
            new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    new DefaultMustacheFactory("io/github/lsms/templates")
        .compile(template + ".mustache")
        .execute(text, view);
    text.flush();
  }

  /** A table as the template wants it, cut into blocks of columns that fit a printed page. */
  public static Map<String, Object> table(Table table, int columnsPerBlock) {
    int names = table.nameColumns();
    List<Object> blocks = new ArrayList<>();
    for (int from = names; from < table.headings().size(); from += columnsPerBlock) {
      int first = from;
      int last = Math.min(table.headings().size(), from + columnsPerBlock);
      Function<List<String>, Object> split =
          row -> Map.of("names", row.subList(0, names), "figures", row.subList(first, last));
      blocks.add(
          Map.of(
              "head",
              split.apply(table.headings()),
              "rows",
              table.rows().stream().map(split).toList()));
    }
    return Map.of("title", table.title(), "blocks", blocks);
  }
}
