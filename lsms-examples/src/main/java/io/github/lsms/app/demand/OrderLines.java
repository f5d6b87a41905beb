package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.table.OtherColumns;
import io.github.lsms.app.table.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A row for each product, period and quantity, in any order. The rows are streamed, and only their
 * sums kept.
 */
final class OrderLines {

  private static final int MOST_REMEMBERED = 100_000;

  private final ProductRows rows;
  private final Grid grid;
  private final Reading read;
  private final OrderColumns columns;
  private final OtherColumns others;
  private final UnitColumn units;
  private final Optional<PriorityColumn> priorities;
  private final LinePeriods periods;
  private final RunningTotals totals = new RunningTotals();

  /**
   * A number with no period that is no total of what came before. It may be one of all that
   * follows.
   */
  private @Nullable Row unexplained;

  private final Map<String, Boolean> totalWords = new HashMap<>();

  OrderLines(ProductRows rows, Reading read) {
    if (rows.heading >= 0 && rows.looksLikeData(rows.heading)) {
      throw read.unknownProduct(rows.name(rows.heading));
    }
    this.rows = rows;
    this.grid = rows.grid;
    this.read = read;
    columns = new OrderColumns(rows, read);
    periods = new LinePeriods(columns, grid, read);
    priorities =
        read.options.role() == Role.DEMAND
            ? PriorityColumn.among(columns.others)
            : Optional.empty();
    read.numbered = columns.order.isPresent() || priorities.isPresent();
    units = new UnitColumn(columns.others, columns.quantity.number() + 1, read, grid);
    others =
        read.watch(
            columns.others.stream()
                .filter(
                    column ->
                        !units.isIn(column)
                            && !columns.order.equals(Optional.of(column))
                            && !priorities
                                .map(PriorityColumn::column)
                                .equals(Optional.of(column))));
  }

  void read(RowSource source) {
    source.forEach(
        row -> {
          if (row.number() > rows.heading) {
            take(row);
          }
        });
    if (unexplained != null) {
      explainAtEnd(unexplained);
    }
    if (read.periods.isEmpty() && read.options.role() == Role.DEMAND) {
      throw new BadInputException(
          grid.place(), "has no dated order line that counts for a product of the plant");
    }
    priorities.ifPresent(ranks -> ranks.report(read));
    Role role = read.options.role();
    others.warnOfFigures(
        role.periodFlag
            + " and "
            + role.quantityFlag
            + " choose other columns"
            + (role == Role.DEMAND ? ", and --skip silences this" : ""),
        read.warn);
    units.warn();
    Cell products = rows.heading(rows.column);
    read.layout =
        "order lines, with "
            + (products.isEmpty() ? "" : "the product in " + products.quoted() + ", ")
            + "the period in "
            + Spelling.quote(columns.period.name())
            + columns.year.map(year -> " and " + Spelling.quote(year.name())).orElse("")
            + " and the quantity in "
            + columns.open.inWords();
  }

  private void take(Row row) {
    Cell name = row.at(rows.column);
    Cell period = row.at(columns.period.number());
    Cell quantity = row.at(columns.quantity.number());
    Optional<String> product = read.products.in(name);
    periods.see(row);
    if (row.leftOut()) {
      if (Numbers.isNumber(quantity)
          && (product.isPresent() || !(name.isEmpty() || saysTotal(name)))) {
        read.filtered.add(Amount.of(quantity));
      }
    } else if (read.skips.has(name) || read.skips.has(period)) {
      read.skippedRows.add(Amount.of(quantity));
      totals.add(name.text(), Amount.of(quantity));
    } else if (product.isPresent() && (periods.hasMet(period) || !mayBeTotal(row, period))) {
      add(row, product.get(), () -> periods.placeOf(row));
    } else if (product.isPresent()
        && LinePeriods.isUndated(period)
        && Numbers.mayBeNumber(quantity)) {
      takeUndated(row, product.get(), period, quantity);
    } else if (row.firstFilled().isPresent()) {
      takeOther(row, name.isEmpty() ? row.firstFilled().get() : name, period, quantity);
    }
  }

  private void add(Row row, String product, IntSupplier period) {
    rows.refuseStrayCells(row, Math.max(columns.quantity.number(), columns.period.number()));
    Cell quantity = row.at(columns.quantity.number());
    totals.add(row.at(rows.column).text(), Amount.of(quantity));
    read.quantities
        .counted(quantity)
        .map(ordered -> columns.open.of(ordered, row, read.quantities))
        .ifPresent(
            counted -> {
              int place = period.getAsInt();
              OptionalInt rank =
                  priorities.map(ranks -> ranks.rankOf(row)).orElse(OptionalInt.empty());
              read.quantities.add(product, place, counted);
              if (read.watched.contains(product) && counted.point() > 0) {
                read.kept.add(
                    new Reading.Kept(periods.orderOf(row), product, place, counted, rank));
              }
              units.seeRow(product, row::at);
              if (counted.point() != 0) {
                others.see(row::at, product, counted);
              }
            });
  }

  /** Once the user says that lines lack their dates, one that equals a sum does so by chance. */
  private void takeUndated(Row row, String product, Cell period, Cell quantity) {
    Cell name = row.at(rows.column);
    TableOptions.Lines flags = read.options.lines();
    boolean sums = totals.isOf(name.text(), Amount.of(quantity));
    Optional<Row> above =
        periods
            .lastDated()
            .filter(dated -> flags.fillDown() && period.isEmpty() && !startsAnOrder(row, dated));
    if (sums
        && ((!flags.fillDown() && flags.undated() == null)
            || row.cells().stream().anyMatch(this::saysTotal))) {
      read.skipped(name, "the row of totals " + name.quoted());
      totals.startGroup();
    } else if (above.isPresent()) {
      read.filled.add(Amount.of(quantity));
      add(row, product, () -> periods.placeOf(above.get()));
    } else if (flags.undated() == null) {
      throw grid.fault(
          period,
          "this order line has no period. Pass "
              + (flags.fillDown() ? "" : "--fill-down if the date above holds for it; otherwise ")
              + "--undated first to plan such lines in the first period, or --undated skip to leave them out");
    } else {
      read.undated.add(Amount.of(quantity));
      if (flags.undated() == TableOptions.Undated.FIRST) {
        add(row, product, () -> Quantities.FIRST_PERIOD);
      }
    }
  }

  /** With both flags, the order numbers tell a further line from an order that has no date. */
  private boolean startsAnOrder(Row row, Row above) {
    return read.options.lines().undated() != null
        && columns
            .order
            .map(Column::number)
            .filter(c -> !row.at(c).isEmpty() && !row.at(c).text().equals(above.at(c).text()))
            .isPresent();
  }

  private boolean saysTotal(Cell cell) {
    if (totalWords.size() > MOST_REMEMBERED) {
      totalWords.clear();
    }
    return totalWords.computeIfAbsent(cell.text(), text -> Words.TOTAL.in(cell));
  }

  /** A total has no period, but may have a word in its place. */
  private boolean mayBeTotal(Row row, Cell period) {
    return LinePeriods.isUndated(period)
        || (period.text().chars().noneMatch(Character::isDigit)
            && !Periods.isRecognised(period)
            && (Words.TOTAL.in(period)
                || (!read.periods.isEmpty()
                    && Periods.isRecognised(read.periods.get(0))
                    && totals.has(Amount.of(row.at(columns.quantity.number()))))));
  }

  private void takeOther(Row row, Cell label, Cell period, Cell quantity) {
    Cell name = row.at(rows.column);
    boolean known = read.products.in(name).isPresent();
    if (!Numbers.mayBeNumber(quantity)) {
      if (!rows.repeatsHeading(row.cells().stream())) {
        read.skipped(label, "the row " + label.quoted() + ", which has no quantity");
      }
    } else if (!mayBeTotal(row, period) && !(name.text().length() < 20 && saysTotal(name))) {
      leaveOut(row);
      totals.add(name.text(), Amount.of(quantity));
    } else if ((!known && saysTotal(label))
        || Words.TOTAL.in(period)
        || totals.has(Amount.of(quantity))) {
      read.skipped(label, "the row of totals " + label.quoted());
      totals.startGroup();
    } else if (unexplained == null) {
      unexplained = row;
    } else {
      leaveOut(row);
    }
  }

  private void explainAtEnd(Row row) {
    if (totals.isGrandTotal(Amount.of(row.at(columns.quantity.number())))) {
      read.skipped(row.firstFilled().orElseThrow(), "a row that sums the others");
    } else {
      leaveOut(row);
    }
  }

  private void leaveOut(Row row) {
    Cell quantity = row.at(columns.quantity.number());
    read.leaveOut(row.at(rows.column), quantity, Amount.of(quantity));
  }
}
