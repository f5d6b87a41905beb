package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.table.OtherColumns;
import io.github.lsms.app.table.Words;
import java.time.LocalDate;
import java.time.temporal.ValueRange;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row for each product and a column for each period, or the same turned on its side. */
final class CrossTable {
  /** The days from a month's first to its last. */
  private static final ValueRange MONTH = ValueRange.of(27, 30);

  private final ProductRows rows;
  private final Grid grid;
  private final Reading read;
  private final List<Column> periods;
  private final List<Optional<Dates.Reading>> dates;
  private final Map<Integer, double[]> lines = new HashMap<>();

  CrossTable(ProductRows rows, Reading read) {
    this.rows = rows;
    this.grid = rows.grid;
    this.read = read;
    Cell firstName = rows.name(rows.productRows.get(0));
    if (rows.heading < 0) {
      throw grid.fault(
          firstName, "no " + grid.rowWord() + " before this product names the periods");
    }
    periods = PeriodColumns.find(rows, read);
    dates = periods.stream().map(column -> Dates.parse(column.heading().text())).toList();
    if (periods.isEmpty()) {
      throw grid.fault(firstName, "found no period with quantities beside this product");
    }
  }

  void read(RowSource source) {
    periods.forEach(
        column ->
            read.periods.add(LinePeriods.asWeek(column.heading(), rows.name(rows.heading), read)));
    Map<String, List<Integer>> byProduct =
        rows.productRows.stream()
            .collect(Collectors.groupingBy(rows::product, LinkedHashMap::new, Collectors.toList()));
    List<Integer> taken =
        byProduct.values().stream()
            .flatMap(own -> withoutSubtotals(own).stream())
            .sorted()
            .toList();
    for (int r : taken) {
      for (int k = 0; k < periods.size(); k++) {
        int period = k;
        read.quantities
            .counted(grid.at(r, periods.get(k).number()))
            .ifPresent(units -> read.quantities.add(rows.product(r), period, units));
      }
    }
    byProduct.values().stream()
        .filter(own -> own.size() > 1)
        .findFirst()
        .ifPresent(this::warnOfRepeats);
    NavigableSet<Integer> parts = new TreeSet<>(taken);
    Set<Integer> products = Set.copyOf(rows.productRows);
    for (int r = 0; r < grid.rows(); r++) {
      if (r != rows.heading && !products.contains(r)) {
        accountFor(r, parts);
      }
    }
    if (!grid.isTransposed()) {
      UnitColumn units = new UnitColumn(rows.columns(), rows.column + 1, read, grid);
      Set<Integer> used = periods.stream().map(Column::number).collect(Collectors.toSet());
      OtherColumns others =
          read.watch(
              rows.columns().stream()
                  .filter(column -> !used.contains(column.number()) && !units.isIn(column)));
      taken.forEach(
          r ->
              others.see(
                  c -> grid.at(r, c),
                  rows.product(r),
                  cellsOf(r).stream().map(Amount::of).reduce(Amount.ZERO, Amount::plus)));
      taken.forEach(r -> units.seeRow(rows.product(r), c -> grid.at(r, c)));
      units.warn();
    }
    if (!read.filter.isEmpty()) {
      countFiltered(
          source,
          (grid.isTransposed() ? taken.stream() : periods.stream().map(Column::number)).toList());
    }
    read.layout =
        (grid.isTransposed() ? "periods-down" : "products-down")
            + ", with the periods in cells "
            + read.periods.get(0).address()
            + " to "
            + read.periods.get(periods.size() - 1).address()
            + " and the products from cell "
            + rows.name(taken.get(0)).address();
  }

  /** The columns are the file's own, whichever way the table is turned. */
  private void countFiltered(RowSource source, List<Integer> columns) {
    int label = grid.isTransposed() ? rows.heading : rows.column;
    source.forEach(
        row -> {
          if (row.leftOut()
              && !row.at(label).isEmpty()
              && !Words.TOTAL.in(row.at(label))
              && columns.stream().map(row::at).anyMatch(Numbers::isNumber)) {
            read.filtered.add(
                columns.stream().map(c -> Amount.of(row.at(c))).reduce(Amount.ZERO, Amount::plus));
          }
        });
  }

  private List<Cell> cellsOf(int row) {
    return periods.stream().map(column -> grid.at(row, column.number())).toList();
  }

  private double[] line(int row) {
    return lines.computeIfAbsent(row, r -> Sums.lineOf(cellsOf(r).stream()));
  }

  private List<double[]> partsOf(int row, NavigableSet<Integer> among, int leastParts) {
    return Sums.partsOf(
        line(row),
        among.headSet(row, false).descendingSet(),
        among.tailSet(row, false),
        this::line,
        leastParts);
  }

  /** One product's rows, less a first or last one that sums the others. */
  private List<Integer> withoutSubtotals(List<Integer> own) {
    NavigableSet<Integer> kept = new TreeSet<>(own);
    for (int r :
        own.size() > 1 ? List.of(own.get(own.size() - 1), own.get(0)) : List.<Integer>of()) {
      boolean named = rows.filled(r).stream().anyMatch(Words.TOTAL::heads);
      List<double[]> parts = partsOf(r, kept, Math.max(named ? 1 : 2, kept.size() - 1));
      if (!parts.isEmpty()
          && (named || Sums.evidence(line(r), parts) + Math.min(parts.size(), 3) >= 4)) {
        kept.remove(r);
        read.skipped(
            rows.name(r),
            "a " + grid.rowWord() + " of " + rows.name(r).quoted() + " that sums its others");
      }
    }
    return List.copyOf(kept);
  }

  private void warnOfRepeats(List<Integer> own) {
    Cell name = rows.name(own.get(1));
    read.warn.accept(
        grid.place(name)
            + ": "
            + name.quoted()
            + " stands in "
            + own.size()
            + " "
            + grid.rowWord()
            + "s, and a product's "
            + grid.rowWord()
            + "s are added up; if some are not demand, "
            + (grid.isTransposed()
                ? "leave them out with --skip and their letter"
                : "choose with --where COLUMN=VALUE"));
  }

  /**
   * A row that names no product. One that is left out as unknown may be a part of a later total.
   */
  private void accountFor(int row, NavigableSet<Integer> parts) {
    Optional<Cell> first = grid.row(row).filter(cell -> !cell.isEmpty()).findFirst();
    if (first.isEmpty() || rows.repeatsHeading(grid.row(row))) {
      return;
    }
    Cell name = rows.name(row);
    Cell label = name.isEmpty() ? first.get() : name;
    List<Cell> cells = cellsOf(row);
    String what = "the " + grid.rowWord() + " " + label.quoted();
    if (read.skips.has(label)) {
      if (!grid.isTransposed()) {
        read.skippedRows.add(cells.stream().map(Amount::of).reduce(Amount.ZERO, Amount::plus));
      }
      parts.add(row);
    } else if (cells.stream().noneMatch(Numbers::mayBeNumber)) {
      refuseOtherDates(name, cells);
      if (row > rows.heading
          || cells.stream().allMatch(cell -> Dates.parse(cell.text()).isPresent())) {
        read.skipped(label, what + ", which has no quantities");
      }
    } else if (Words.TOTAL.in(label)) {
      read.skipped(label, "the " + grid.rowWord() + " of totals " + label.quoted());
    } else if (row < Math.min(rows.heading, rows.productRows.get(0))
        || (ProductRows.isHeadingWord(name) && !name.isEmpty() && row < rows.productRows.get(0))) {
      read.skipped(label, what + ", which stands among the headings");
    } else if (CalendarParts.follow(name, cells, dates)) {
      read.skipped(label, what + ", which is a part of the date");
    } else if (Arrays.stream(line(row)).sum() > 0
        && !partsOf(
                row,
                parts,
                name.isEmpty() || read.products.all().size() == 1 ? Math.min(2, parts.size()) : 2)
            .isEmpty()) {
      read.skipped(
          label,
          name.isEmpty()
              ? "totals that have no heading"
              : label.quoted() + ", which sums other " + grid.rowWord() + "s");
    } else {
      Cell quantity = cells.stream().filter(Numbers::mayBeNumber).findFirst().orElseThrow();
      read.leaveOut(
          name, quantity, cells.stream().map(Amount::of).reduce(Amount.ZERO, Amount::plus));
      parts.add(row);
    }
  }

  /**
   * A second column of dates could be the due one, unless it keeps its distance, as a week's end
   * does.
   */
  private void refuseOtherDates(Cell name, List<Cell> cells) {
    if (!grid.isTransposed()
        || read.options.periodColumn() != null
        || !Stream.concat(cells.stream(), read.periods.stream())
            .allMatch(cell -> Dates.parse(cell.text()).filter(Dates.Reading::isDay).isPresent())) {
      return;
    }
    boolean parallel =
        Stream.<Function<Dates.Reading, @Nullable LocalDate>>of(
                Dates.Reading::dayFirst, Dates.Reading::monthFirst)
            .anyMatch(
                day -> {
                  LongSummaryStatistics distances =
                      IntStream.range(0, cells.size())
                          .mapToLong(
                              k -> dayOf(cells.get(k), day) - dayOf(read.periods.get(k), day))
                          .summaryStatistics();
                  return distances.getMax() == distances.getMin()
                      || (MONTH.isValidValue(Math.abs(distances.getMin()))
                          && MONTH.isValidValue(Math.abs(distances.getMax())));
                });
    Cell chosen = rows.name(rows.heading);
    if (!parallel || Words.ORDER.in(chosen)) {
      throw grid.fault(
          chosen,
          "either "
              + chosen.quoted()
              + " or "
              + name.quoted()
              + " could be the due date; choose one with --period-column");
    }
  }

  private static long dayOf(Cell cell, Function<Dates.Reading, @Nullable LocalDate> day) {
    return Dates.parse(cell.text()).map(day).map(LocalDate::toEpochDay).orElse(0L);
  }
}
