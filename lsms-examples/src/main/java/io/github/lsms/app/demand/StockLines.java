package io.github.lsms.app.demand;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.table.OtherColumns;
import io.github.lsms.app.table.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row for each product and place, with the quantity that lies there. */
final class StockLines {
  private final Reading read;
  private final ProductRows rows;
  private final Column quantity;
  private final List<Column> others;
  private final OtherColumns unused;
  private final CountDates dates;
  private final UnitColumn units;
  private final RunningTotals totals = new RunningTotals();
  private Row before = new Row(0, List.of());
  private String lastProduct = "";
  private @Nullable Cell lastName;
  private boolean hasLeadingTotals;

  /** The rows of one product that follow one another. The first may be their total. */
  private final List<Row> group = new ArrayList<>();

  StockLines(Reading read) {
    this.read = read;
    rows = Layouts.rows(read.source.sample(), read);
    if (rows.heading >= 0 && rows.looksLikeData(rows.heading)) {
      throw read.unknownProduct(rows.name(rows.heading));
    }
    quantity =
        rows.named(read.options.quantityColumn(), Role.STOCK.quantityFlag)
            .orElseGet(this::chooseQuantity);
    others =
        rows.columns().stream().filter(column -> column.number() != quantity.number()).toList();
    units = new UnitColumn(others, quantity.number() + 1, read, rows.grid);
    unused = read.watch(others.stream().filter(column -> !units.isIn(column)));
    dates = new CountDates(others, read);
  }

  /** The only column that can be it, or the only one that is plainly headed so. */
  private Column chooseQuantity() {
    List<Column> numeric =
        rows.columns().stream()
            .filter(
                column ->
                    (rows.heading < 0 || !column.heading().isEmpty())
                        && (column.hasNumbers() || column.holdsFigures())
                        && !column.holdsDates()
                        && !read.filter.chooses(column.heading()))
            .toList();
    List<Column> possible =
        numeric.stream()
            .filter(
                column ->
                    Stream.of(Words.MONEY, Words.IDENTIFIER, Words.PLACE)
                            .noneMatch(words -> words.in(column.heading()))
                        && Words.of(column.heading().text()).stream()
                            .noneMatch(
                                word ->
                                    word.matches(
                                        "safety|min|max|minimum|maximum|reserved|reorder|value|forecast|forecasted|incoming|outgoing"))
                        && !isMovement(column))
            .toList();
    List<Column> plain =
        possible.stream()
            .filter(
                column ->
                    Stream.of(Words.STOCK, Words.QUANTITY, Words.BALANCE)
                        .anyMatch(
                            words ->
                                words.isAllOf(
                                    column.heading(),
                                    Words.BALANCE,
                                    Words.STOCK,
                                    Words.QUANTITY,
                                    Words.PIECES,
                                    Words.TOTAL)))
            .toList();
    if (plain.size() == 1
        || (possible.size() == 1
            && numeric.stream()
                .noneMatch(
                    column ->
                        !possible.contains(column)
                            && Words.PLACE.in(column.heading())
                            && !Words.PLACE.isAllOf(column.heading(), Words.IDENTIFIER)))) {
      return plain.size() == 1 ? plain.get(0) : possible.get(0);
    }
    throw new BadInputException(
        rows.grid.place(),
        numeric.isEmpty()
            ? "has no column of numbers beside the products"
            : "cannot tell which column is the stock; of "
                + Column.list(numeric)
                + ", choose one with "
                + Role.STOCK.quantityFlag);
  }

  /** "In Qty" is what has come in, but "In stock" is there. */
  private static boolean isMovement(Column column) {
    List<String> words = Words.of(column.heading().text());
    return !Words.STOCK.in(column.heading())
        && words.stream().anyMatch(word -> word.matches("in|out|inwards?|outwards?"))
        && words.stream()
            .allMatch(
                word -> word.matches("in|out|inwards?|outwards?") || Words.QUANTITY.has(word));
  }

  void read() {
    read.source
        .rows()
        .forEach(
            row -> {
              if (row.number() > rows.heading && row.firstFilled().isPresent()) {
                take(named(row));
              }
            });
    countGroup();
    dates.refuseSeveral();
    if (read.options.quantityColumn() == null) {
      unused.warnOfFigures(Role.STOCK.quantityFlag + " chooses another column", read.warn);
    }
    units.warn();
    read.layout = "stock, with the quantity in " + Spelling.quote(quantity.name());
  }

  private void take(Row row) {
    Cell name = row.at(rows.column);
    Cell cell = numberIn(row);
    Optional<String> product = read.products.in(name);
    if (row.leftOut()) {
      if (!name.isEmpty()
          && Numbers.isNumber(cell)
          && !isTotal(row, product.isPresent(), Amount.of(cell))) {
        read.filtered.add(Amount.of(cell));
      }
    } else if (product.isEmpty() && !Numbers.mayBeNumber(cell)) {
      if (!rows.repeatsHeading(row.cells().stream())) {
        read.skipped(row.firstFilled().orElseThrow(), "a row that has no quantity");
      }
    } else if (isTotal(row, product.isPresent(), Amount.of(cell))) {
      read.skipped(row.firstFilled().orElseThrow(), "a row of totals");
      totals.startGroup();
      countGroup();
    } else {
      totals.add(name.text(), Amount.of(cell));
      before = row;
      if (product.isEmpty()) {
        read.leaveOut(name, cell, Amount.of(cell));
        return;
      }
      rows.refuseStrayCells(row, quantity.number());
      if (!product.get().equals(lastProduct)) {
        countGroup();
      }
      lastProduct = product.get();
      group.add(row);
    }
  }

  private Cell numberIn(Row row) {
    Cell cell = row.at(quantity.number());
    return UnitColumn.hasUnit(cell) ? UnitColumn.split(cell).get(0) : cell;
  }

  /**
   * With --fill-down, a row that has a place but no product is a further one of the product above.
   */
  private Row named(Row row) {
    Cell name = row.at(rows.column);
    if (!name.isEmpty()) {
      lastName = name;
      return row;
    }
    boolean continues =
        read.options.lines().fillDown()
            && lastName != null
            && Numbers.mayBeNumber(numberIn(row))
            && others.stream()
                .map(column -> row.at(column.number()))
                .anyMatch(cell -> !cell.isEmpty() && !Numbers.isNumber(cell))
            && row.cells().stream().noneMatch(Words.TOTAL::in);
    return continues ? row.with(requireNonNull(lastName).inRow(row.number())) : row;
  }

  /** A first row that lacks what all the others have, and that equals their sum, is their total. */
  private void countGroup() {
    List<Row> rest = group.subList(Math.min(1, group.size()), group.size());
    boolean leads =
        !rest.isEmpty()
            && (rest.size() > 1 || hasLeadingTotals)
            && others.stream()
                .anyMatch(
                    column ->
                        (group.get(0).at(column.number()).isEmpty()
                                || Words.TOTAL.isAllOf(group.get(0).at(column.number())))
                            && rest.stream().noneMatch(row -> row.at(column.number()).isEmpty()))
            && Amount.of(numberIn(group.get(0)))
                .matches(
                    rest.stream()
                        .map(this::numberIn)
                        .map(Amount::of)
                        .reduce(Amount.ZERO, Amount::plus));
    if (leads) {
      hasLeadingTotals = true;
      read.skipped(group.get(0).at(rows.column), "a row of totals above its parts");
    }
    for (Row row : leads ? rest : group) {
      read.quantities
          .counted(numberIn(row))
          .ifPresent(
              counted -> {
                read.quantities.add(lastProduct, 0, counted);
                unused.see(row::at, lastProduct, counted);
              });
      if (UnitColumn.hasUnit(row.at(quantity.number()))) {
        units.see(lastProduct, UnitColumn.split(row.at(quantity.number())).get(1));
      } else {
        units.seeRow(lastProduct, row::at);
      }
      dates.see(lastProduct, row);
    }
    group.clear();
  }

  /** A total says so, or sums the rows before it and lacks what they have, such as the place. */
  private boolean isTotal(Row row, boolean known, Amount units) {
    Cell name = row.at(rows.column);
    boolean sparser =
        others.stream()
            .anyMatch(
                column ->
                    row.at(column.number()).isEmpty() && !before.at(column.number()).isEmpty());
    if (!known) {
      return (name.text().length() < 20
              && Words.TOTAL.in(name.isEmpty() ? row.firstFilled().orElseThrow() : name))
          || ((name.isEmpty() || sparser) && totals.has(units));
    }
    return (sparser && totals.isOf(name.text(), units))
        || (name.text().equals(before.at(rows.column).text())
            && others.stream()
                .anyMatch(
                    column ->
                        Words.TOTAL.has(row.at(column.number()).text().toLowerCase(Locale.ROOT))));
  }
}
