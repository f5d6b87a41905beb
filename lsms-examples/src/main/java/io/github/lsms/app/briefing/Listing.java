package io.github.lsms.app.briefing;

import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A list with a row for each order or exception. A cell is a text, a whole number, a quantity, a
 * date or a time, and an empty text where none applies.
 *
 * @param nameColumns so many come first and say whose row it is
 */
public record Listing(
    String title, List<String> headings, int nameColumns, List<List<Object>> rows) {
  /** Without the columns that are empty throughout. */
  Listing trimmed() {
    return keeping(c -> rows.isEmpty() || rows.stream().anyMatch(row -> !"".equals(row.get(c))));
  }

  Listing without(String heading) {
    return keeping(c -> !headings.get(c).equals(heading));
  }

  private Listing keeping(IntPredicate column) {
    int[] kept = IntStream.range(0, headings.size()).filter(column).toArray();
    return kept.length == headings.size()
        ? this
        : new Listing(
            title,
            Arrays.stream(kept).mapToObj(headings::get).toList(),
            (int) Arrays.stream(kept).filter(c -> c < nameColumns).count(),
            rows.stream().map(row -> Arrays.stream(kept).mapToObj(row::get).toList()).toList());
  }

  /** As text, with each row spelled only when it is shown. */
  public Table table() {
    return new Table(
        title,
        headings,
        nameColumns,
        Table.lazily(rows, row -> row.stream().map(Listing::spelled).toList()));
  }

  private static String spelled(Object cell) {
    return cell instanceof Double number
        ? Figures.quantity(number)
        : cell instanceof LocalDateTime time ? Slot.spell(time) : cell.toString();
  }
}
