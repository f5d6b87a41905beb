package io.github.lsms.app.demand;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.JsonFiles;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.json.PlantFile;
import io.github.lsms.model.Instance;
import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Series;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The periods and the demand that a table gives for a plant's products. */
public final class DemandTable {
  private final List<String> periods;
  private final Map<String, double[]> demand = new HashMap<>();

  private DemandTable(List<String> periods) {
    this.periods = periods;
  }

  /** Returns the instance of a plant file with a table's horizon and demand. */
  public static Instance apply(
      PlantFile plant, Path path, TableOptions options, Consumer<String> warn) {
    DemandTable table =
        read(
            path,
            plant.productNames(),
            plant.componentNames(),
            plant.periodLabels(),
            options,
            warn);
    Instance instance;
    try {
      instance = JsonFiles.instance(plant, path, table.periods, table::demand);
    } catch (InvalidInstanceException refusal) {
      throw new BadInputException(path.toString(), String.valueOf(refusal.getMessage()));
    }
    if (!plant.periodLabels().isEmpty() && !plant.periodLabels().equals(table.periods)) {
      warn.accept(
          path
              + ": its periods replace the plant's own labels; the plant's series are applied to them in order");
    }
    return instance;
  }

  static DemandTable read(
      Path path,
      List<String> products,
      Set<String> components,
      List<String> plantLabels,
      TableOptions options,
      Consumer<String> warn) {
    ProductNames names = new ProductNames(products);
    TableSource source = TableSource.open(path, names, options, warn);
    Grid grid = source.grid();
    Entries entries = Layouts.read(grid, names, options, warn);
    Periods periods = Periods.of(grid, entries, plantLabels, options, warn);
    Numbers numbers = numbers(source, entries, options, warn);
    checkSuspectedTotals(grid, entries, numbers, warn);
    DemandTable table = new DemandTable(periods.labels());
    for (Entries.Entry entry : entries.quantities) {
      double quantity = numbers.valueOf(entry.quantity());
      if (quantity < 0 || quantity > 1e30) {
        throw grid.fault(
            entry.quantity(),
            "the quantity "
                + entry.quantity().quoted()
                + (quantity < 0 ? " is negative" : " is too large"));
      }
      table
              .demand
              .computeIfAbsent(entry.product(), name -> new double[table.periods.size()])[
              periods.places().get(entry.period())] +=
          quantity;
    }
    List<String> missing =
        products.stream()
            .filter(name -> !table.demand.containsKey(name) && !components.contains(name))
            .toList();
    if (!missing.isEmpty()) {
      warn.accept(
          grid.place()
              + ": no demand is given for "
              + Spelling.list(missing)
              + "; it is taken as 0");
    }
    return table;
  }

  private static Numbers numbers(
      TableSource source, Entries entries, TableOptions options, Consumer<String> warn) {
    Grid grid = source.grid();
    if (options.decimal() != null) {
      return Numbers.given(grid, options.decimal());
    }
    List<Cell> cells = entries.quantities.stream().map(Entries.Entry::quantity).toList();
    Numbers numbers = Numbers.of(grid, cells.stream());
    List<Cell> open = cells.stream().filter(numbers::isAmbiguous).toList();
    // Where the comma separates the cells, it is not also the decimal mark.
    if (source.commaSeparated()
        && !open.isEmpty()
        && open.stream().noneMatch(cell -> cell.text().contains(","))) {
      warn.accept(
          grid.place(open.get(0))
              + ": "
              + open.get(0).quoted()
              + " is read with a decimal point, as is usual between commas (--decimal comma reads it as thousands)");
      return Numbers.given(grid, DecimalMark.POINT);
    }
    return numbers;
  }

  private static void checkSuspectedTotals(
      Grid grid, Entries entries, Numbers numbers, Consumer<String> warn) {
    for (Entries.SuspectedTotal total : entries.suspectedTotals) {
      double sum = total.parts().stream().mapToDouble(numbers::valueOf).sum();
      if (Math.abs(numbers.valueOf(total.cell()) - sum) > 1e-9 * Math.abs(sum)) {
        Cell cell =
            entries.suspectedTotals.stream()
                .map(Entries.SuspectedTotal::cell)
                .filter(c -> !c.isEmpty())
                .findFirst()
                .orElseThrow();
        Cell shown = total.cell().isEmpty() ? cell : total.cell();
        throw grid.fault(
            shown,
            "the quantity " + shown.quoted() + " has no " + total.lacks() + ", and is not a total");
      }
    }
    if (!entries.suspectedTotals.isEmpty()) {
      warn.accept(
          grid.place(entries.suspectedTotals.get(0).cell())
              + ": skipped totals that have no heading");
    }
  }

  List<String> periods() {
    return periods;
  }

  Series demand(String product) {
    return Series.of(demand.getOrDefault(product, new double[periods.size()]));
  }
}
