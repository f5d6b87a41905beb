package io.github.lsms.app.savedplan;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.MarkWitnesses;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.TextTable;
import io.github.lsms.app.spreadsheet.Workbooks;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads back a plan that was saved as CSV or xlsx, and may have been edited since. */
public final class PlanSheets {

  private final Instance instance;
  private final @Nullable DecimalMark decimal;
  private final Names<Product> products;
  private final Names<Machine> machines;
  private final Names<Measure> measures =
      new Names<>(List.of(Measure.values()), measure -> measure.label);
  private final Map<Key, double[]> series = new LinkedHashMap<>();

  private record Key(Measure measure, String product, String machine) {}

  private PlanSheets(Instance instance, @Nullable DecimalMark decimal) {
    this.instance = instance;
    this.decimal = decimal;
    products = new Names<>(instance.products(), Product::name);
    machines = new Names<>(instance.machines(), Machine::name);
  }

  /**
   * With {@code recompute}, all but production is left to follow from it. The decimal mark counts
   * only where the file leaves it open, because it is mostly given for a demand table.
   */
  public static Plan read(
      InputFile file, Instance instance, boolean recompute, @Nullable DecimalMark decimal) {
    PlanSheets sheets = new PlanSheets(instance, decimal);
    if (file.isWorkbook()) {
      try (Workbooks book = Workbooks.open(file)) {
        book.visibleSheets()
            .forEach(
                sheet ->
                    SavedTable.find(sheet, ResultWorkbook.SERIES_HEADINGS)
                        .ifPresent(table -> sheets.take(table, false)));
      }
    } else {
      Charset charset = file.unicode().orElseGet(file::likelyEncoding);
      for (char separator : TextTable.SEPARATORS) {
        Optional<SavedTable> table = withSeparator(file, charset, separator);
        if (table.isPresent()) {
          sheets.take(table.get(), separator == ',');
          break;
        }
      }
    }
    if (recompute) {
      sheets.series.keySet().removeIf(key -> !key.measure().isDecision());
    }
    if (sheets.series.keySet().stream().noneMatch(key -> key.measure().isDecision())) {
      List<String> headings =
          file.isWorkbook() ? ResultWorkbook.SERIES_HEADINGS : ResultCsv.HEADINGS;
      throw new BadInputException(
          file.path().toString(),
          "holds no production under the headings " + Spelling.list(headings));
    }
    return sheets.plan();
  }

  /** Under the wrong separator, a quote within a name can seem to stay open. */
  private static Optional<SavedTable> withSeparator(
      InputFile file, Charset charset, char separator) {
    try {
      return SavedTable.find(TextTable.of(file, charset, separator), ResultCsv.HEADINGS);
    } catch (BadInputException wrongSeparator) {
      return Optional.empty();
    }
  }

  private Key key(Grid grid, Cell measureCell, Cell productCell, Cell machineCell) {
    Measure measure = find(grid, measureCell, "measure", measures);
    if (measure.isOfMachine()) {
      return new Key(measure, "", find(grid, machineCell, "machine", machines).name());
    }
    Product product = find(grid, productCell, "product", products);
    if (measure == Measure.BOUGHT && !product.isBought()) {
      throw grid.fault(
          measureCell, "product " + productCell.quoted() + " has a route, and so is not bought");
    }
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
    return cell.among(known).orElseThrow(() -> grid.fault(cell, known.unknown(what, cell.text())));
  }

  /** One pass finds the periods and the decimal mark, and a second takes the numbers. */
  private void take(SavedTable table, boolean commaSeparated) {
    Grid grid = table.rows.places();
    Map<String, Cell> labels = new LinkedHashMap<>();
    MarkWitnesses witnesses = new MarkWitnesses();
    table.forEach(
        (name, period, value) -> {
          labels.putIfAbsent(period.raw(), period);
          witnesses.see(value);
        });
    Numbers numbers = numbers(grid, witnesses, commaSeparated);
    Map<String, Integer> periods =
        SavedPeriods.match(grid, labels.values(), instance.periodLabels());
    table.forEach(
        (name, period, value) -> {
          Key key = key(grid, name.measure(), name.product(), name.machine());
          double[] values =
              series.computeIfAbsent(
                  key,
                  absent ->
                      DoubleStream.generate(() -> Double.NaN).limit(instance.periods()).toArray());
          int t = requireNonNull(periods.get(period.raw()));
          if (!Double.isNaN(values[t])) {
            throw grid.fault(
                value,
                "this " + key.measure().label + " was already given for period " + period.quoted());
          }
          values[t] = numbers.valueOf(value);
          if (Math.abs(values[t]) > 1e100) {
            throw grid.fault(value, value.quoted() + " is too large");
          }
        });
  }

  private Numbers numbers(Grid grid, MarkWitnesses witnesses, boolean commaSeparated) {
    Numbers shown = Numbers.of(grid, witnesses.cells().stream());
    if (commaSeparated && witnesses.onlyDoubtfulPoint().isPresent()) {
      return Numbers.betweenCommas(grid);
    }
    return shown.mark().isPresent() || decimal == null ? shown : Numbers.given(grid, decimal);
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
            case BOUGHT -> plan.bought(instance.product(key.product()), values);
            case STOCK -> plan.stock(instance.product(key.product()), values);
            case BACKLOG -> plan.backlog(instance.product(key.product()), values);
            case UNIT_TIME -> plan.unitTime(instance.machine(key.machine()), values);
            case LOST -> plan.lost(instance.product(key.product()), values);
            case OVERTIME -> plan.overtime(instance.machine(key.machine()), values);
            case LOAD,
                DEMAND,
                DRAWN,
                ARRIVALS,
                SETUP_MINUTES,
                ENERGY,
                ENERGY_COST -> {} // These are there for the reader; they follow from the rest.
          }
        });
    return plan.build();
  }
}
