package io.github.lsms.app.table;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Accounts for the columns of a table that its reader does not use. It watches the rows that count,
 * and then each column is harmless or is put to the user:
 *
 * <ul>
 *   <li>one that is empty, has the same word throughout, or has too many words for a status, is
 *       harmless;
 *   <li>so is one that only describes the product, or names the customer or the order;
 *   <li>any other with few words may be a status, and its values are shown with their totals;
 *   <li>one with numbers or dates is named as skipped.
 * </ul>
 */
public final class OtherColumns {
  private static final int MOST_VALUES = 12;

  /** So many columns get a warning of their own. */
  private static final int MOST_SHOWN = 5;

  private static final Pattern STATE =
      Pattern.compile(
          "(?:cancel|stor[nr]|an+ul|iptal|closed|complete|erledigt|shipped|deliver|geliefert|invoiced|reject|void|quot|block|gesperrt|quarant|scrap).*|open|offen|done|true|false|yes");

  /** A number with a unit or a currency. */
  public static final Pattern WITH_UNIT =
      Pattern.compile(
          "\\p{Sc} ?-?\\d[\\d., ]*|-?\\d[\\d., ]*(?:\\p{Sc}|%|[\\p{Zs}]\\p{L}{1,6}\\.?)");

  /** The rows that have one value. */
  private static final class Share {
    final String subject;
    boolean hasOneSubject = true;
    long rows;
    Amount total = Amount.ZERO;

    Share(String subject) {
      this.subject = subject;
    }
  }

  private static final class Watched {
    final Cell heading;
    final Map<String, Share> values = new LinkedHashMap<>();
    boolean hasFigures;
    boolean hasWords;

    Watched(Cell heading) {
      this.heading = heading;
    }

    /** Returns whether it now has too many values to be worth watching. */
    boolean see(Cell cell, String subject, Amount weight) {
      Share share = values.get(cell.text());
      if (share == null) {
        share = new Share(subject);
        values.put(cell.text(), share);
        boolean isFigure =
            Numbers.mayBeNumber(cell)
                || Dates.parse(cell.text()).isPresent()
                || Dates.clock(cell.text()).isPresent()
                || WITH_UNIT.matcher(cell.text()).matches();
        hasFigures |= isFigure;
        hasWords |= !isFigure && !Numbers.isBlank(cell);
      }
      share.hasOneSubject &= share.subject.equals(subject);
      share.rows++;
      share.total = share.total.plus(weight);
      return values.size() > MOST_VALUES;
    }

    boolean mayBeStatus() {
      if (values.size() > MOST_VALUES || values.keySet().stream().allMatch(String::isEmpty)) {
        return false;
      }
      if (Words.STATUS.in(heading)
          || Words.of(heading.text()).stream()
              .anyMatch(word -> word.matches("(cancel|storn|delet|losch).*"))
          || values.keySet().stream()
              .anyMatch(value -> STATE.matcher(Names.fold(value)).matches())) {
        return true;
      }
      boolean isFlag = Set.of("", "0", "1").containsAll(values.keySet());
      return values.size() > 1 && (hasWords || isFlag) && !namesSomething();
    }

    /**
     * A description has a word of its own for each product, and says so, or has spaces or digits in
     * it.
     */
    private boolean namesSomething() {
      boolean describes =
          values.values().stream().allMatch(share -> share.hasOneSubject)
              && values.values().stream().map(share -> share.subject).distinct().count()
                  == values.size()
              && values.keySet().stream().allMatch(value -> value.matches(".*[ \\d].*"));
      return describes
          || Words.NAME.in(heading)
          || Words.PRODUCT.isAllOf(heading, Words.IDENTIFIER)
          || Words.CUSTOMER.isAllOf(heading, Words.IDENTIFIER)
          || Words.DOCUMENT.isAllOf(heading, Words.NUMBER);
    }
  }

  private final Grid grid;
  private final String flag;
  private final List<Watched> all;
  private final List<Watched> watched;

  /** The columns by which the filter chooses have been answered for. */
  public OtherColumns(Grid grid, List<Cell> headings, RowFilter filter) {
    this.grid = grid;
    flag = filter.flag();
    all = headings.stream().filter(heading -> !filter.chooses(heading)).map(Watched::new).toList();
    watched = new ArrayList<>(all);
  }

  /**
   * Takes a row that counts.
   *
   * @param subject its product or machine; empty if it has none
   * @param weight what it adds to the table's total
   */
  public void see(IntFunction<Cell> row, String subject, Amount weight) {
    watched.removeIf(column -> column.see(row.apply(column.heading.column()), subject, weight));
  }

  /** Shows each column that may be a status. The function words a value's total. */
  public void warnOfStatuses(Function<Amount, String> total, Consumer<String> warn) {
    List<Watched> open =
        all.stream()
            .filter(Watched::mayBeStatus)
            .sorted(Comparator.comparing(column -> !Words.STATUS.in(column.heading)))
            .toList();
    for (Watched column : open.subList(0, Math.min(MOST_SHOWN, open.size()))) {
      String name = column.heading.heading();
      String commonest =
          Collections.max(
                  column.values.entrySet(),
                  Comparator.comparingLong(value -> value.getValue().rows))
              .getKey();
      warn.accept(
          grid.place(column.heading)
              + ": "
              + Spelling.quote(name)
              + " may be a status, and all its rows count: "
              + column.values.entrySet().stream()
                  .map(
                      value ->
                          (value.getKey().isEmpty() ? "empty" : Spelling.quote(value.getKey()))
                              + " with "
                              + total.apply(value.getValue().total))
                  .collect(Collectors.joining(", "))
              + ". Choose as in "
              + flag
              + " "
              + Spelling.quote(name + "=" + commonest)
              + ", or keep all with "
              + flag
              + " "
              + Spelling.quote(name + "=" + Condition.ANY));
    }
    if (open.size() > MOST_SHOWN) {
      warn.accept(
          grid.place()
              + ": "
              + namesOf(open.stream().skip(MOST_SHOWN))
              + " have few values too, and all their rows count");
    }
  }

  /** Names the columns of numbers or dates, with advice on how to choose them instead. */
  public void warnOfFigures(String advice, Consumer<String> warn) {
    List<Watched> skipped =
        all.stream().filter(column -> column.hasFigures && !column.mayBeStatus()).toList();
    if (!skipped.isEmpty()) {
      warn.accept(
          grid.place()
              + ": skipped the numbers or dates under "
              + namesOf(skipped.stream())
              + "; "
              + advice);
    }
  }

  private static String namesOf(Stream<Watched> columns) {
    return Spelling.list(columns.map(column -> column.heading.heading()).toList());
  }
}
