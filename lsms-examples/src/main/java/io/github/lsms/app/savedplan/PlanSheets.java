package io.github.lsms.app.savedplan;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.TextTable;
import io.github.lsms.app.spreadsheet.Workbooks;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads back a plan that was saved as CSV or xlsx, and may have been edited since. */
public final class PlanSheets {
  private static final int MOST_TITLE_ROWS = 20;

  private final Instance instance;
  private final @Nullable DecimalMark decimal;
  private final Names<Product> products;
  private final Names<Machine> machines;
  private final Names<Measure> measures =
      new Names<>(List.of(Measure.values()), measure -> measure.label);
  private final Map<Key, double[]> series = new LinkedHashMap<>();

  private record Key(Measure measure, String product, String machine) {}

  private record Entry(Key key, Cell period, Cell value) {}

  /** A grid's heading row, and the columns of the wanted headings in their order. */
  private record Headed(Grid grid, int row, List<Integer> columns) {
    static Optional<Headed> find(Grid grid, List<String> wanted) {
      for (int row = 0; row < Math.min(grid.rows(), MOST_TITLE_ROWS); row++) {
        List<String> texts = grid.row(row).map(cell -> Names.fold(cell.text())).toList();
        List<Integer> columns =
            wanted.stream().map(heading -> texts.indexOf(Names.fold(heading))).toList();
        if (!columns.contains(-1)) {
          return Optional.of(new Headed(grid, row, columns));
        }
      }
      return Optional.empty();
    }

    Cell at(int dataRow, int heading) {
      return grid.at(dataRow, columns.get(heading));
    }

    List<Integer> dataRows() {
      return IntStream.range(row + 1, grid.rows())
          .filter(r -> !grid.row(r).allMatch(Cell::isEmpty))
          .boxed()
          .toList();
    }
  }

  private PlanSheets(Instance instance, @Nullable DecimalMark decimal) {
    this.instance = instance;
    this.decimal = decimal;
    products = new Names<>(instance.products(), Product::name);
    machines = new Names<>(instance.machines(), Machine::name);
  }

  /** With {@code recompute}, all but production is left to follow from it. */
  public static Plan read(
      InputFile file, Instance instance, boolean recompute, @Nullable DecimalMark decimal) {
    PlanSheets sheets = new PlanSheets(instance, decimal);
    if (file.isWorkbook()) {
      Workbooks.read(file)
          .forEach(
              grid ->
                  Headed.find(grid, ResultWorkbook.SERIES_HEADINGS).ifPresent(sheets::readSheet));
    } else {
      Charset charset = file.unicode().orElseGet(file::likelyEncoding);
      for (char separator : TextTable.SEPARATORS) {
        Optional<Headed> table =
            Headed.find(TextTable.read(file, charset, separator), ResultCsv.HEADINGS);
        if (table.isPresent()) {
          sheets.readTidy(table.get(), separator == ',');
          break;
        }
      }
    }
    if (recompute) {
      sheets.series.keySet().removeIf(key -> key.measure() != Measure.PRODUCTION);
    }
    if (sheets.series.keySet().stream().noneMatch(key -> key.measure() == Measure.PRODUCTION)) {
      List<String> headings =
          file.isWorkbook() ? ResultWorkbook.SERIES_HEADINGS : ResultCsv.HEADINGS;
      throw new BadInputException(
          file.path().toString(),
          "holds no production under the headings " + Spelling.list(headings));
    }
    return sheets.plan();
  }

  private void readTidy(Headed table, boolean commaSeparated) {
    Grid grid = table.grid();
    List<Entry> entries = new ArrayList<>();
    for (int r : table.dataRows()) {
      Cell value = table.at(r, 4);
      if (grid.at(table.row(), value.column() + 1).isEmpty()
          && Numbers.isNumber(grid.at(r, value.column() + 1))) {
        throw grid.fault(value, "the number goes on into the next column; use a decimal point");
      }
      entries.add(
          new Entry(
              key(grid, table.at(r, 1), table.at(r, 2), table.at(r, 3)), table.at(r, 0), value));
    }
    take(
        grid,
        entries,
        commaSeparated && entries.stream().noneMatch(entry -> entry.value().text().contains(",")));
  }

  private void readSheet(Headed table) {
    Grid grid = table.grid();
    List<Entry> entries = new ArrayList<>();
    for (int r : table.dataRows()) {
      Key key = key(grid, table.at(r, 2), table.at(r, 0), table.at(r, 1));
      for (int c = Collections.max(table.columns()) + 1; c < grid.columns(); c++) {
        if (!grid.at(r, c).isEmpty() || !grid.at(table.row(), c).isEmpty()) {
          entries.add(new Entry(key, grid.at(table.row(), c), grid.at(r, c)));
        }
      }
    }
    take(grid, entries, false);
  }

  private Key key(Grid grid, Cell measureCell, Cell productCell, Cell machineCell) {
    Measure measure = find(grid, measureCell, "measure", measures);
    if (measure.isOfMachine()) {
      return new Key(measure, "", find(grid, machineCell, "machine", machines).name());
    }
    Product product = find(grid, productCell, "product", products);
    if (measure != Measure.PRODUCTION && measure != Measure.WIP) {
      return new Key(measure, product.name(), "");
    }
    Machine machine = find(grid, machineCell, "machine", machines);
    if (measure == Measure.WIP
        ? product.route().indexOf(machine.name()) < 1
        : !instance.machines(product).contains(machine)) {
      throw grid.fault(
          machineCell,
          "the route "
              + product.route()
              + " has no "
              + measure.label
              + " at "
              + machineCell.quoted());
    }
    return new Key(measure, product.name(), machine.name());
  }

  private static <T> T find(Grid grid, Cell cell, String what, Names<T> known) {
    return known
        .find(cell.text())
        .orElseThrow(() -> grid.fault(cell, known.unknown(what, cell.text())));
  }

  private void take(Grid grid, List<Entry> entries, boolean asWritten) {
    DecimalMark mark = decimal == null && asWritten ? DecimalMark.POINT : decimal;
    Numbers numbers =
        mark != null
            ? Numbers.given(grid, mark)
            : Numbers.of(grid, entries.stream().map(Entry::value));
    Map<String, Integer> periods =
        SavedPeriods.match(
            grid, entries.stream().map(Entry::period).toList(), instance.periodLabels());
    for (Entry entry : entries) {
      double[] values =
          series.computeIfAbsent(
              entry.key(),
              absent ->
                  DoubleStream.generate(() -> Double.NaN).limit(instance.periods()).toArray());
      int t = requireNonNull(periods.get(entry.period().text()));
      if (!Double.isNaN(values[t])) {
        throw grid.fault(
            entry.value(),
            "this "
                + entry.key().measure().label
                + " was already given for period "
                + entry.period().quoted());
      }
      values[t] = numbers.valueOf(entry.value());
      if (Math.abs(values[t]) > 1e100) {
        throw grid.fault(entry.value(), entry.value().quoted() + " is too large");
      }
    }
  }

  private Plan plan() {
    Plan.Builder plan = Plan.builder(instance);
    series.forEach(
        (key, given) -> {
          Series values = Series.of(given).map(value -> Double.isNaN(value) ? 0 : value);
          switch (key.measure()) {
            case PRODUCTION ->
                plan.production(
                    instance.product(key.product()), instance.machine(key.machine()), values);
            case WIP ->
                plan.wip(instance.product(key.product()), instance.machine(key.machine()), values);
            case STOCK -> plan.stock(instance.product(key.product()), values);
            case BACKLOG -> plan.backlog(instance.product(key.product()), values);
            case UNIT_TIME -> plan.unitTime(instance.machine(key.machine()), values);
            case LOST -> plan.lost(instance.product(key.product()), values);
            case OVERTIME -> plan.overtime(instance.machine(key.machine()), values);
            case LOAD,
                DEMAND,
                DRAWN,
                SETUP_MINUTES,
                ENERGY,
                ENERGY_COST -> {} // These are there for the reader; they follow from the rest.
          }
        });
    return plan.build();
  }
}
