package io.github.lsms.app.savedplan;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.OutputFile;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads back a plan that was saved as CSV or xlsx, and may have been edited since. */
public final class PlanSheets {

  private final Instance instance;

  private final Names<Product> products;
  private final Names<Machine> machines;

  private final Map<Key, double[]> series = new LinkedHashMap<>();

  private final Places places = new Places();

  private record Key(Measure measure, String product, String machine) {}

  private PlanSheets(Instance instance) {
    this.instance = instance;
    products = new Names<>(instance.products(), Product::name);
    machines = new Names<>(instance.machines(), Machine::name);
  }

  /** With {@code recompute}, all but production and its order is left to follow from it. */
  public static Plan read(
      InputFile file, Instance instance, boolean recompute, @Nullable DecimalMark decimal) {
    PlanSheets sheets = new PlanSheets(instance);
    SavedFile.forEachPart(file, decimal, sheets::take);
    if (recompute) {
      sheets.series.keySet().removeIf(key -> !key.measure().isDecision());
    }
    if (sheets.series.keySet().stream().noneMatch(key -> key.measure().isDecision())) {
      throw SavedFile.holdsNoPlan(file);
    }
    return (recompute ? sheets.plan().completeSequences() : sheets.plan()).build();
  }

  /** Whether a saved plan is one of these, and not JSON. */
  public static boolean suits(InputFile file) {
    return file.isWorkbook() || List.of("csv", "tsv").contains(OutputFile.extension(file.path()));
  }

  private Key key(Grid grid, Cell measureCell, Cell productCell, Cell machineCell) {
    Measure measure = SavedFile.find(grid, measureCell, "measure", Measure.NAMES);
    if (measure == Measure.USE) {
      return new Key(measure, "", machineCell.text());
    }
    if (measure.isOfMachine()) {
      Machine own = SavedFile.find(grid, machineCell, "machine", machines);
      if (measure == Measure.ON && !own.switches()) {
        throw grid.fault(machineCell, machineCell.quoted() + " does not switch on and off");
      }
      return new Key(measure, "", own.name());
    }
    Product product = SavedFile.find(grid, productCell, "product", products);
    if (measure == Measure.BOUGHT && !product.isBought()) {
      throw grid.fault(
          measureCell, "product " + productCell.quoted() + " has a route, and so is not bought");
    }
    if (measure != Measure.PRODUCTION && measure != Measure.WIP && measure != Measure.SEQUENCE) {
      return new Key(measure, product.name(), "");
    }
    Machine machine = SavedFile.find(grid, machineCell, "machine", machines);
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
    if (measure == Measure.SEQUENCE && !machine.hasSequence()) {
      throw grid.fault(
          machineCell,
          machineCell.quoted() + " has no sequence, which needs keepsSetup or a changeover table");
    }
    return new Key(measure, product.name(), machine.name());
  }

  private void take(SavedFile.Part part) {
    Grid grid = part.grid();
    Map<String, Integer> periods =
        SavedPeriods.match(grid, part.periods(), instance.periodLabels());
    part.table()
        .forEach(
            (name, period, value) -> {
              Key key = key(grid, name.measure(), name.product(), name.machine());
              double[] values =
                  series.computeIfAbsent(
                      key,
                      absent ->
                          DoubleStream.generate(() -> Double.NaN)
                              .limit(instance.periods())
                              .toArray());
              int t = requireNonNull(periods.get(period.raw()));
              if (!Double.isNaN(values[t])) {
                throw SavedFile.givenTwice(grid, key.measure(), period, value);
              }
              values[t] = part.valueOf(value);
              if (key.measure() == Measure.ON && values[t] != 0 && values[t] != 1) {
                throw grid.fault(value, value.quoted() + " is neither 1 for on nor 0 for off");
              }
              if (key.measure() == Measure.SEQUENCE) {
                places.add(key.machine(), t, key.product(), values[t], grid, value);
              }
            });
  }

  private Plan.Builder plan() {
    Plan.Builder plan = Plan.builder(instance);
    for (String machine : places.machines()) {
      for (int t = 0; t < instance.periods(); t++) {
        List<Product> order = places.sequence(machine, t).stream().map(instance::product).toList();
        if (!order.isEmpty()) {
          plan.sequence(instance.machine(machine), t + 1, order);
        }
      }
    }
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
            case ON -> plan.on(instance.machine(key.machine()), values);
            case SEQUENCE -> {} // The places have been put in order.
            case LOAD,
                DEMAND,
                DRAWN,
                BELOW_SAFETY_STOCK,
                ARRIVALS,
                SETUP_MINUTES,
                ENERGY,
                ENERGY_COST,
                USE -> {} // These are there for the reader; they follow from the rest.
          }
        });
    return plan;
  }
}
