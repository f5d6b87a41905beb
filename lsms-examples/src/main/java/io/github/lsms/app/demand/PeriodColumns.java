package io.github.lsms.app.demand;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.calendar.PeriodKinds;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Workbooks;
import io.github.lsms.app.table.Skips;
import io.github.lsms.app.table.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Accounts for each column of a cross table. The periods are the columns of one kind. Any other
 * that holds numbers must be a total or a statistic of those, stand before the products, or be
 * named by --skip.
 */
final class PeriodColumns {
  private final ProductRows rows;
  private final Grid grid;
  private final Reading read;
  private final Map<Integer, String> kinds = new HashMap<>();
  private final Map<Integer, double[]> lines = new HashMap<>();
  private final Set<String> listed;

  private PeriodColumns(ProductRows rows, Reading read) {
    this.rows = rows;
    this.grid = rows.grid;
    this.read = read;
    listed = read.plantLabels.stream().map(Names::fold).collect(Collectors.toSet());
  }

  static List<Column> find(ProductRows rows, Reading read) {
    return new PeriodColumns(rows, read).find();
  }

  private List<Column> find() {
    List<Column> columns = rows.columns().stream().filter(this::isNoNamedTotal).toList();
    PeriodKinds shapes = new PeriodKinds(columns.stream().map(Column::heading).toList());
    columns.forEach(column -> kinds.put(column.number(), shapes.of(column.heading())));
    if (columns.stream().filter(this::isListed).map(this::kindOf).distinct().count() > 1) {
      columns.stream()
          .filter(this::isListed)
          .forEach(column -> kinds.put(column.number(), "<listed>"));
    }
    boolean productsLast =
        columns.stream()
            .noneMatch(column -> column.number() > rows.column && !column.filled().isEmpty());
    List<Column> likely =
        columns.stream()
            .filter(
                column ->
                    !column.heading().isEmpty()
                        && (productsLast || column.number() > rows.column)
                        && mayBePeriod(column))
            .toList();
    if (likely.isEmpty()) {
      return likely;
    }
    String kind = usualKind(likely);
    List<Column> periods =
        new ArrayList<>(
            columns.stream()
                .filter(
                    column ->
                        kindOf(column).equals(kind)
                            && (likely.contains(column)
                                || (PeriodKinds.isPlain(kind) && column.hasNumbers())))
                .toList());
    Set<Column> alike = Collections.newSetFromMap(new IdentityHashMap<>());
    alike.addAll(periods);
    removeTotals(periods, kind);
    List<Column> strangers =
        new ArrayList<>(
            columns.stream()
                .filter(
                    column ->
                        !alike.contains(column) && !isAccountedFor(column, periods, productsLast))
                .toList());
    if (kind.equals(PeriodKinds.WORDS)) {
      strangers.addAll(
          periods.stream()
              .filter(column -> !isListed(column) && looksLikeMasterData(column, periods))
              .toList());
    }
    refuse(strangers, periods);
    if (kind.equals(PeriodKinds.WORDS) && !periods.stream().allMatch(this::isListed)) {
      read.warn.accept(
          grid.place()
              + ": "
              + Column.list(periods)
              + " are taken as periods, though they are neither dates nor numbers;"
              + " leave out with --skip any that is not one, or list them under \"periods\" in the plant");
    }
    return periods;
  }

  private String kindOf(Column column) {
    return requireNonNull(kinds.get(column.number()));
  }

  private boolean isListed(Column column) {
    return listed.contains(Names.fold(column.heading().text()));
  }

  private double[] line(Column column) {
    return lines.computeIfAbsent(column.number(), c -> Sums.lineOf(rows.cellsOf(c)));
  }

  private boolean isNoNamedTotal(Column column) {
    Cell label = column.heading();
    if (label.text().equals(Workbooks.NO_STORED_VALUE)) {
      throw Numbers.notANumber(grid, label);
    }
    boolean total =
        !isListed(column)
            && (Words.TOTAL.in(label)
                || (label.isEmpty() && grid.column(column.number()).anyMatch(Words.TOTAL::heads)));
    if (total) {
      read.skipped(
          label,
          "the "
              + grid.columnWord()
              + " of totals"
              + (label.isEmpty() ? "" : " " + label.quoted()));
    }
    return !total;
  }

  /** A period may be empty, or hold dashes or a mistake, but not text throughout. */
  private boolean mayBePeriod(Column column) {
    return (column.hasNumbers() && !column.holdsDates())
        || PeriodKinds.isPlain(kindOf(column))
        || (column.filled().stream().allMatch(Numbers::isBlank)
            && !column.heading().text().contains(":"));
  }

  private String usualKind(List<Column> columns) {
    Map<String, List<Column>> byKind =
        columns.stream()
            .collect(Collectors.groupingBy(this::kindOf, LinkedHashMap::new, Collectors.toList()));
    return Collections.max(
            byKind.entrySet(),
            Comparator.<Map.Entry<String, List<Column>>, Boolean>comparing(
                    kind -> PeriodKinds.isPlain(kind.getKey()) && kind.getValue().size() > 1)
                .thenComparingLong(
                    kind ->
                        kind.getValue().stream()
                            .filter(column -> !isHeadedAsMasterData(column))
                            .count())
                .thenComparing(kind -> PeriodKinds.isPlain(kind.getKey())))
        .getKey();
  }

  private List<double[]> partsOf(Column column, List<Column> periods, int leastParts) {
    List<Column> before =
        new ArrayList<>(
            periods.stream().filter(period -> period.number() < column.number()).toList());
    Collections.reverse(before);
    return Sums.partsOf(
        line(column),
        before,
        periods.stream().filter(period -> period.number() > column.number()).toList(),
        this::line,
        leastParts);
  }

  /**
   * A period can equal the sum of its neighbours by chance, as 30 does after 10 and 20. So a column
   * that is labelled like the periods is a total only on good evidence.
   */
  private void removeTotals(List<Column> periods, String kind) {
    boolean words = kind.equals(PeriodKinds.WORDS);
    for (Column column :
        words || periods.size() < 3
            ? List.copyOf(periods)
            : List.of(periods.get(periods.size() - 1), periods.get(0))) {
      List<double[]> parts =
          isListed(column)
              ? List.of()
              : partsOf(column, periods, words ? 2 : Math.max(2, periods.size() - 1));
      long evidence = Sums.evidence(line(column), parts);
      if (evidence > 0 && evidence + Math.min(parts.size(), 3) >= (words ? 4 : 5)) {
        periods.remove(column);
        skippedTotal(column);
      } else if (evidence > 1 || (evidence > 0 && (words || parts.size() > 2))) {
        read.warn.accept(
            grid.place(column.heading())
                + ": "
                + column.heading().quoted()
                + " equals the sum of other periods, and is read as a period; if it is a total, pass "
                + Skips.flagsFor(List.of(column.heading())));
      }
    }
  }

  private void skippedTotal(Column column) {
    read.skipped(
        column.heading(),
        column.heading().isEmpty()
            ? "totals that have no heading"
            : column.heading().quoted() + ", which sums other " + grid.columnWord() + "s");
  }

  private boolean isAccountedFor(Column column, List<Column> periods, boolean productsLast) {
    if (column.filled().isEmpty() || read.filter.chooses(column.heading())) {
      return true;
    }
    String what = "the " + grid.columnWord() + " " + Spelling.quote(column.name());
    if (!column.hasNumbers()
        || column.holdsDates()
        || (column.number() < rows.column && !productsLast)) {
      read.skipped(column.filled().get(0), what + ", which is not a period");
    } else if (column.filled().stream()
        .anyMatch(cell -> Numbers.mayBeNumber(cell) && !Numbers.isNumber(cell))) {
      return false;
    } else if (!partsOf(
            column,
            periods,
            kindOf(column).equals(PeriodKinds.WORDS) || column.number() < periods.get(0).number()
                ? Math.min(2, periods.size())
                : 1)
        .isEmpty()) {
      skippedTotal(column);
    } else if (Arrays.stream(line(column)).allMatch(number -> number == 0)
        || (!PeriodKinds.isPlain(kindOf(column))
            && column.number() > periods.get(0).number()
            && Sums.isStatistic(line(column), periods.stream().map(this::line).toList()))) {
      read.skipped(
          column.heading(),
          what + ", which holds only zeros, or the least, greatest or mean of the periods");
    } else {
      return false;
    }
    return true;
  }

  /**
   * Among labels that are words alone, only their meaning or the only fractions can give one away.
   */
  private boolean looksLikeMasterData(Column column, List<Column> periods) {
    Predicate<Column> hasFractions =
        some -> Arrays.stream(line(some)).anyMatch(number -> number != Math.rint(number));
    return column.looksLikeMoney()
        || isHeadedAsMasterData(column)
        || (periods.size() > 2
            && rows.productRows.size() > 1
            && Arrays.stream(line(column)).allMatch(number -> number != Math.rint(number))
            && periods.stream().filter(hasFractions).count() == 1);
  }

  private static boolean isHeadedAsMasterData(Column column) {
    return Stream.of(Words.MONEY, Words.HELD, Words.IDENTIFIER)
        .anyMatch(words -> words.heads(column.heading()));
  }

  private void refuse(List<Column> strangers, List<Column> periods) {
    if (strangers.isEmpty()) {
      return;
    }
    // A faulty number also spoils its total, and is the cause to name.
    periods.stream()
        .flatMap(period -> rows.cellsOf(period.number()))
        .filter(cell -> !Numbers.isNumber(cell) && !Numbers.isBlank(cell))
        .findFirst()
        .ifPresent(
            cell -> {
              throw Numbers.notANumber(grid, cell);
            });
    Column first = strangers.get(0);
    String flags = Skips.flagsFor(strangers.stream().map(Column::heading).toList());
    if (first.heading().isEmpty()) {
      Cell cell = first.filled().get(0);
      throw grid.fault(
          cell,
          "the quantity "
              + cell.quoted()
              + " has no period, and is not a total"
              + (grid.isTransposed() ? "" : "; if it is not demand, pass " + flags));
    }
    String like =
        periods.stream()
            .filter(period -> !strangers.contains(period))
            .findFirst()
            .map(period -> " like " + period.heading().quoted())
            .orElse("");
    throw grid.fault(
        first.heading(),
        first.heading().quoted()
            + " is not a period"
            + like
            + ", but holds numbers. If they are not demand, pass "
            + flags
            + "; periods of several kinds must be listed under \"periods\" in the plant, and order lines may need --layout order-lines");
  }
}
