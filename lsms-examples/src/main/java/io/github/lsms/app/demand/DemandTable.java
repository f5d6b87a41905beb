package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.TableFile;
import io.github.lsms.model.Instance;
import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Series;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The periods and the demand that a table gives for a plant's products. */
public final class DemandTable {
  private final List<String> periods;
  private final Map<String, double[]> demand;
  private final String summary;

  private DemandTable(Reading read) {
    Periods horizon = Periods.of(read.periodCells(), read.options.horizon(), read.plantLabels);
    periods = horizon.labels();
    int count = periods.size();
    demand =
        read.finish(
            count + 1, cell -> cell == Quantities.FIRST_PERIOD ? 0 : horizon.places().get(cell));
    if (read.options.horizon().to() != null) {
      read.notes.add(
          "--to left out "
              + Figures.quantity(demand.values().stream().mapToDouble(units -> units[count]).sum())
              + " units that are due later");
    }
    demand.replaceAll((product, units) -> Arrays.copyOf(units, count));
    summary =
        read.summary(
            Figures.count(count, "period")
                + " from "
                + periods.get(0)
                + " to "
                + periods.get(count - 1)
                + "; ",
            demand);
  }

  /**
   * Returns the instance of a plant with a table's horizon and demand, and says in one line what
   * was read.
   */
  public static Instance apply(
      PlantSource plant,
      Path path,
      TableOptions options,
      Consumer<String> warn,
      Consumer<String> say) {
    DemandTable table =
        read(
            path,
            plant.productNames(),
            plant.componentNames(),
            plant.periodLabels(),
            options,
            warn);
    say.accept(table.summary);
    Instance instance;
    try {
      instance = plant.instance(path, table.periods, table::demand);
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
    List<String> sold = products.stream().filter(name -> !components.contains(name)).toList();
    try (TableFile file = new TableFile(InputFile.open(path))) {
      Reading read =
          new TableSearch(file, names, options, warn).find(sold, plantLabels).orElseThrow();
      Layouts.read(read);
      DemandTable table = new DemandTable(read);
      List<String> missing = sold.stream().filter(name -> !table.demand.containsKey(name)).toList();
      if (!missing.isEmpty()) {
        warn.accept(
            read.places.place()
                + ": no demand is given for "
                + Spelling.list(missing)
                + "; it is taken as 0");
      }
      return table;
    }
  }

  List<String> periods() {
    return periods;
  }

  String summary() {
    return summary;
  }

  Series demand(String product) {
    return Series.of(demand.getOrDefault(product, new double[periods.size()]));
  }
}
