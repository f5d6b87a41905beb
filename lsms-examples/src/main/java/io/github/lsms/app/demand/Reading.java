package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.PeriodCells;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.table.OtherColumns;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.RowFilter;
import io.github.lsms.app.table.Skips;
import io.github.lsms.app.table.TableSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What all parts of one read share: the plant's names, the flags, and what has been found so far.
 */
final class Reading {
  private static final int MOST_WARNINGS = 10;

  final ProductNames products;
  final List<String> plantLabels;
  final TableOptions options;
  final RowFilter filter;
  final Skips skips;
  final Consumer<String> warn;
  final TableSource source;
  final Grid places;

  /** The period cells, to which the quantities refer by their place. */
  final List<Cell> periods = new ArrayList<>();

  final Quantities quantities;

  /** Whether the periods may repeat and come in any order. */
  boolean orderLines;

  /** Whether the lines have order numbers or priorities. */
  boolean numbered;

  /** The lines that count for the products that are watched. The period is a cell's place. */
  record Kept(String order, String product, int period, Amount units, OptionalInt priority) {}

  final Set<String> watched = new HashSet<>();
  final List<Kept> kept = new ArrayList<>();

  DecimalMark mark = DecimalMark.POINT;

  /** The layout and its columns, in words. */
  String layout = "";

  /** What the flags have done, for the line that says what was read. */
  final List<String> notes = new ArrayList<>();

  /** What the filter and --skip left out, what had no date, and what took the date above it. */
  final Tally filtered = new Tally();

  final Tally skippedRows = new Tally();
  final Tally undated = new Tally();
  final Tally filled = new Tally();

  /** The unit in which each product is first counted, where the table says. */
  final Map<String, Cell> units = new HashMap<>();

  private Optional<OtherColumns> others = Optional.empty();
  private int skippedParts;
  private final Set<String> unknown = new LinkedHashSet<>();
  private Amount unknownUnits = Amount.ZERO;

  Reading(
      TableSource source,
      ProductNames products,
      List<String> plantLabels,
      TableOptions options,
      RowFilter filter,
      Consumer<String> warn) {
    this.source = source;
    places = source.sample();
    this.products = products;
    this.plantLabels = plantLabels;
    this.options = options;
    this.filter = filter;
    this.warn = warn;
    skips = new Skips(options.skip(), places);
    quantities = new Quantities(places, options.negatives());
  }

  /** Starts to account for the columns that a layout does not use. */
  OtherColumns watch(Stream<Column> unused) {
    OtherColumns columns = new OtherColumns(places, unused.map(Column::heading).toList(), filter);
    others = Optional.of(columns);
    return columns;
  }

  PeriodCells periodCells() {
    return new PeriodCells(places, periods, orderLines, options.format(), warn);
  }

  /** Takes a quantity of something that the plant does not make, if --skip-unknown allows that. */
  void leaveOut(Cell name, Cell quantity, Amount units) {
    if (!options.lines().skipUnknown()) {
      throw name.isEmpty()
          ? places.fault(
              quantity,
              "the quantity "
                  + quantity.quoted()
                  + " has no product, and is not a total; write its name if it is the product above, or --skip-unknown leaves it out")
          : unknownProduct(name);
    }
    unknown.add(name.isEmpty() ? "(no name)" : name.text());
    unknownUnits = unknownUnits.plus(units);
  }

  BadInputException unknownProduct(Cell name) {
    return places.fault(
        name,
        "unknown product "
            + name.quoted()
            + Spelling.suggest(name.text(), products.all())
            + (options.role() == Role.DEMAND
                ? " (" + Skips.flagsFor(List.of(name)) + " leaves it out, and --skip-unknown"
                : " (--skip-unknown leaves out")
            + " all that the plant does not make)");
  }

  void skipped(Cell cell, String what) {
    if (skippedParts++ < MOST_WARNINGS) {
      warn.accept(places.place(cell) + ": skipped " + what);
    }
  }

  private void say(String what) {
    warn.accept(places.place() + ": " + what);
  }

  /**
   * Each product's units by period, once all is read. The function gives a period cell's period.
   */
  Map<String, double[]> finish(int count, IntUnaryOperator place) {
    source.rows().warnOfHidden(warn);
    mark = quantities.mark(options.format(), source.commaSeparated(), warn);
    others.ifPresent(
        columns ->
            columns.warnOfStatuses(total -> Figures.quantity(total.with(mark)) + " units", warn));
    sayWhatIsLeftOut();
    return quantities.byProduct(count, place, mark, notes::add);
  }

  /** The line that says what was read, with what the table has come to. */
  String summary(String content, Map<String, double[]> units) {
    return "Read "
        + places.place()
        + " as "
        + layout
        + "; "
        + content
        + Figures.quantity(units.values().stream().flatMapToDouble(Arrays::stream).sum())
        + " units of "
        + Figures.count(units.size(), "product")
        + notes.stream().map(note -> "; " + note).collect(Collectors.joining());
  }

  private void sayWhatIsLeftOut() {
    if (skippedParts > MOST_WARNINGS) {
      say("skipped " + (skippedParts - MOST_WARNINGS) + " more totals or notes");
    }
    if (!filter.isEmpty()) {
      notes.add(filter.flag() + " left out " + filtered.inWords(mark).orElse("no line"));
    }
    skippedRows.inWords(mark).ifPresent(lines -> notes.add("--skip left out " + lines));
    filled.inWords(mark).ifPresent(lines -> notes.add(lines + " took the date above"));
    undated
        .inWords(mark)
        .ifPresent(
            lines ->
                notes.add(
                    "undated, and "
                        + (options.lines().undated() == TableOptions.Undated.FIRST
                            ? "due at once: "
                            : "left out: ")
                        + lines));
    if (!unknown.isEmpty()) {
      say(
          "left out "
              + Figures.quantity(unknownUnits.with(mark))
              + " units of "
              + Spelling.list(unknown)
              + ", which the plant does not make");
    }
    if (!skips.unused().isEmpty()) {
      say("--skip has met no column or row " + Spelling.list(skips.unused()));
    }
    filter.unmet().ifPresent(this::say);
  }
}
