package io.github.lsms.planner.sheets;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.planner.files.BadInputException;
import io.github.lsms.planner.files.InputFile;
import io.github.lsms.planner.files.Spelling;
import io.github.lsms.planner.table.Cell;
import io.github.lsms.planner.table.DecimalMark;
import io.github.lsms.planner.table.Grid;
import io.github.lsms.planner.table.Numbers;
import io.github.lsms.planner.table.TextTable;
import io.github.lsms.planner.table.Workbooks;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads back a plan that was saved as CSV or xlsx, and may have been edited since. */
public final class PlanSheets {
  private final Instance instance;
  private final boolean recompute;
  private final @Nullable DecimalMark decimal;
  private final Map<String, Integer> periods = new LinkedHashMap<>();
  private final Map<String, Product> products = new LinkedHashMap<>();
  private final Map<String, Machine> machines = new LinkedHashMap<>();
  private final Map<String, Measure> measures = new LinkedHashMap<>();
  private final Map<Key, double[]> series = new LinkedHashMap<>();

  private record Key(Measure measure, String product, String machine) {}

  private PlanSheets(Instance instance, boolean recompute, @Nullable DecimalMark decimal) {
    this.instance = instance;
    this.recompute = recompute;
    this.decimal = decimal;
    for (int t = 0; t < instance.periods(); t++) {
      index(periods, instance.periodLabels().get(t), t);
    }
    instance.products().forEach(product -> index(products, product.name(), product));
    instance.machines().forEach(machine -> index(machines, machine.name(), machine));
    Stream.of(Measure.values()).forEach(measure -> measures.put(measure.label, measure));
  }

  private static <T> void index(Map<String, T> index, String name, T part) {
    index.put(name.strip(), part);
    index.putIfAbsent(CsvFile.guarded(name).strip(), part);
  }

  /** With {@code recompute}, all but production is left to follow from it. */
  public static Plan read(
      InputFile file, Instance instance, boolean recompute, @Nullable DecimalMark decimal) {
    PlanSheets sheets = new PlanSheets(instance, recompute, decimal);
    if (file.isWorkbook()) {
      Workbooks.read(file).stream()
          .filter(grid -> hasHeadings(grid, ResultWorkbook.SERIES_HEADINGS))
          .forEach(sheets::readSheet);
    } else {
      Charset charset = file.unicode().orElse(InputFile.WINDOWS_1252);
      TextTable.SEPARATORS.stream()
          .map(separator -> TextTable.read(file, charset, separator))
          .filter(grid -> hasHeadings(grid, ResultCsv.HEADINGS))
          .findFirst()
          .ifPresent(sheets::readTidy);
    }
    if (sheets.series.keySet().stream().noneMatch(key -> key.measure() == Measure.PRODUCTION)) {
      throw new BadInputException(
          file.path().toString(),
          "holds no production under the headings that \"lsms solve --out\" writes");
    }
    return sheets.plan();
  }

  private static boolean hasHeadings(Grid grid, List<String> headings) {
    return IntStream.range(0, headings.size())
        .allMatch(c -> grid.at(0, c).text().equalsIgnoreCase(headings.get(c)));
  }

  private void readTidy(Grid grid) {
    Numbers found = Numbers.of(grid, grid.column(4));
    boolean open =
        grid.column(4).anyMatch(cell -> found.isAmbiguous(cell) && cell.text().contains(","));
    Numbers numbers = decimal != null ? Numbers.given(grid, decimal) : found;
    if (decimal == null && !open && grid.column(4).anyMatch(found::isAmbiguous)) {
      numbers = Numbers.given(grid, DecimalMark.POINT);
    }
    for (int r = 1; r < grid.rows(); r++) {
      if (grid.row(r).skip(ResultCsv.HEADINGS.size()).anyMatch(Numbers::isNumber)) {
        throw grid.fault(
            grid.at(r, 4), "the number goes on into the next column; use a decimal point");
      }
      if (!grid.row(r).allMatch(Cell::isEmpty)) {
        Key key = key(grid, grid.at(r, 1), grid.at(r, 2), grid.at(r, 3));
        put(grid, key, grid.at(r, 0), grid.at(r, 4), numbers);
      }
    }
  }

  private void readSheet(Grid grid) {
    int first = ResultWorkbook.SERIES_HEADINGS.size();
    Numbers numbers =
        decimal != null
            ? Numbers.given(grid, decimal)
            : Numbers.of(
                grid, grid.cells().filter(cell -> cell.row() > 0 && cell.column() >= first));
    for (int r = 1; r < grid.rows(); r++) {
      if (!grid.row(r).allMatch(Cell::isEmpty)) {
        Key key = key(grid, grid.at(r, 2), grid.at(r, 0), grid.at(r, 1));
        for (int c = first; c < grid.columns(); c++) {
          if (!grid.at(r, c).isEmpty() || !grid.at(0, c).isEmpty()) {
            put(grid, key, grid.at(0, c), grid.at(r, c), numbers);
          }
        }
      }
    }
  }

  private Key key(Grid grid, Cell measureCell, Cell productCell, Cell machineCell) {
    Measure measure = find(grid, measureCell, "measure", measures);
    if (measure == Measure.UNIT_TIME || measure == Measure.LOAD) {
      return new Key(measure, "", find(grid, machineCell, "machine", machines).name());
    }
    Product product = find(grid, productCell, "product", products);
    if (measure != Measure.PRODUCTION && measure != Measure.WIP) {
      return new Key(measure, product.name(), "");
    }
    Machine machine = find(grid, machineCell, "machine", machines);
    if (product.route().indexOf(machine.name()) < (measure == Measure.WIP ? 1 : 0)) {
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

  private static <T> T find(Grid grid, Cell cell, String what, Map<String, T> known) {
    T found = known.get(cell.text());
    if (found == null) {
      throw grid.fault(
          cell,
          "unknown " + what + " " + cell.quoted() + Spelling.suggest(cell.text(), known.keySet()));
    }
    return found;
  }

  private void put(Grid grid, Key key, Cell period, Cell value, Numbers numbers) {
    double[] values =
        series.computeIfAbsent(
            key,
            absent -> DoubleStream.generate(() -> Double.NaN).limit(instance.periods()).toArray());
    int t = find(grid, period, "period", periods);
    if (!Double.isNaN(values[t])) {
      throw grid.fault(
          value,
          "this " + key.measure().label + " was already given for period " + period.quoted());
    }
    values[t] = numbers.valueOf(value);
    if (Math.abs(values[t]) > 1e100) {
      throw grid.fault(value, value.quoted() + " is too large");
    }
  }

  private Plan plan() {
    Plan.Builder plan = Plan.builder(instance);
    series.forEach(
        (key, given) -> {
          Series values = Series.of(given).map(value -> Double.isNaN(value) ? 0 : value);
          switch (recompute && key.measure() != Measure.PRODUCTION ? Measure.LOAD : key.measure()) {
            case PRODUCTION ->
                plan.production(
                    instance.product(key.product()), instance.machine(key.machine()), values);
            case WIP ->
                plan.wip(instance.product(key.product()), instance.machine(key.machine()), values);
            case STOCK -> plan.stock(instance.product(key.product()), values);
            case BACKLOG -> plan.backlog(instance.product(key.product()), values);
            case UNIT_TIME -> plan.unitTime(instance.machine(key.machine()), values);
            case LOAD, DEMAND -> {} // These are there for the reader; they follow from the rest.
          }
        });
    return plan.build();
  }
}
