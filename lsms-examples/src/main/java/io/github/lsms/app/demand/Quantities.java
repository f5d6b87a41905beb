package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.demand.TableOptions.Negatives;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.MarkWitnesses;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.TableFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The sum for each product and period cell. It keeps no line, so its size does not grow with their
 * number.
 */
final class Quantities {
  private static final double MOST = 1e30;

  /** Stands for the period of what is due at once. */
  static final int FIRST_PERIOD = -1;

  private record Key(String product, int period) {}

  private final Grid grid;
  private final Map<Key, Amount> sums = new LinkedHashMap<>();
  private final MarkWitnesses witnesses = new MarkWitnesses();

  private final @Nullable Negatives rule;
  private final Tally negative = new Tally();
  private final Tally positive = new Tally();

  Quantities(Grid grid, @Nullable Negatives rule) {
    this.rule = rule;
    this.grid = grid;
  }

  /** A cell's number, which also bears witness to the decimal mark. */
  Amount amountOf(Cell cell) {
    if (!Numbers.isNumber(cell) && !Numbers.isBlank(cell)) {
      throw Numbers.notANumber(grid, cell);
    }
    Amount units = Amount.of(cell);
    if (Math.abs(units.point()) > MOST) {
      throw grid.fault(cell, "the quantity " + cell.quoted() + " is too large");
    }
    witnesses.see(cell);
    return units;
  }

  /** The units that a cell counts for, or nothing if --negatives leaves it out. */
  Optional<Amount> counted(Cell cell) {
    Amount units = amountOf(cell);
    if (units.point() < 0) {
      negative.add(units);
      if (rule == null) {
        throw grid.fault(
            cell,
            "the quantity "
                + cell.quoted()
                + " is negative. Pass --negatives net if such lines reduce their period's quantity,"
                + " skip to leave them out, or flip if they are the needs and the others are supplies");
      }
      return switch (rule) {
        case NET -> Optional.of(units);
        case SKIP -> Optional.empty();
        case FLIP -> Optional.of(new Amount(-units.point(), -units.comma()));
      };
    }
    if (rule == Negatives.FLIP && units.point() > 0) {
      positive.add(units);
      return Optional.empty();
    }
    return Optional.of(units);
  }

  void add(String product, int period, Amount units) {
    sums.merge(new Key(product, period), units, Amount::plus);
  }

  /**
   * Each product's units by period, none below 0.
   *
   * @param place gives the period of a period cell, and of {@link #FIRST_PERIOD}
   */
  Map<String, double[]> byProduct(
      int periods, IntUnaryOperator place, DecimalMark mark, Consumer<String> note) {
    Map<String, double[]> series = new HashMap<>();
    sums.forEach(
        (key, units) ->
            series
                    .computeIfAbsent(key.product(), name -> new double[periods])[
                    place.applyAsInt(key.period())] +=
                units.with(mark));
    double below =
        series.values().stream()
            .flatMapToDouble(Arrays::stream)
            .map(units -> Math.max(0, -units))
            .sum();
    series.values().forEach(units -> Arrays.setAll(units, t -> Math.max(0, units[t])));
    if (rule == Negatives.FLIP || (rule != null && negative.inWords(mark).isPresent())) {
      String lines = negative.inWords(mark).orElse("no line");
      note.accept(
          "negative, and "
              + switch (rule) {
                case NET ->
                    "netted: "
                        + lines
                        + (below > 0
                            ? ", of which " + Figures.quantity(below) + " had nothing to reduce"
                            : "");
                case SKIP -> "left out: " + lines;
                case FLIP ->
                    "taken as demand: "
                        + lines
                        + "; positive, and left out: "
                        + positive.inWords(mark).orElse("no line");
              });
    }
    return series;
  }

  /** What the cells outside the horizon come to for each product, the earliest first. */
  List<OutsideDemand> outside(Map<Integer, Periods.Outside> cells, DecimalMark mark) {
    record Dated(String product, Periods.Outside due) {}
    Map<Dated, Double> totals = new LinkedHashMap<>();
    sums.forEach(
        (key, units) -> {
          Periods.Outside due = cells.get(key.period());
          if (due != null) {
            totals.merge(new Dated(key.product(), due), units.with(mark), Double::sum);
          }
        });
    List<OutsideDemand> found = new ArrayList<>();
    totals.forEach(
        (key, units) ->
            found.add(
                new OutsideDemand(key.product(), key.due().date(), key.due().periods(), units)));
    return found.stream()
        .filter(demand -> demand.units() > 0)
        .sorted(Comparator.comparing(OutsideDemand::date))
        .toList();
  }

  DecimalMark mark(TableFormat format, boolean commaSeparated, Consumer<String> warn) {
    return witnesses.settle(grid, format, commaSeparated, warn).mark().orElse(DecimalMark.POINT);
  }
}
