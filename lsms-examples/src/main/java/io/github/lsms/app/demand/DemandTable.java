package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.TableFile;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.model.Instance;
import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Series;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The periods and the demand that a table gives for a plant's products. */
public final class DemandTable {
  private final Reading read;
  private final Periods horizon;
  private final Map<String, double[]> demand;
  private final String summary;

  /**
   * A plant with a table's horizon and demand.
   *
   * @param units the unit of measure of each product that has one
   */
  public record Applied(
      Instance instance, OrderBook orders, List<OutsideDemand> outside, Map<String, Cell> units) {}

  private DemandTable(Reading read) {
    this.read = read;
    horizon = Periods.of(read.periodCells(), read.options.horizon(), read.plantLabels);
    int count = periods().size();
    demand = read.finish(count + 1, this::periodOf);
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
                + periods().get(0)
                + " to "
                + periods().get(count - 1)
                + "; ",
            demand);
  }

  private int periodOf(int cell) {
    return cell == Quantities.FIRST_PERIOD ? 0 : horizon.places().get(cell);
  }

  /** Says in one line what was read. */
  public static Applied apply(
      PlantSource plant,
      Path path,
      TableOptions options,
      Consumer<String> warn,
      Consumer<String> say) {
    InputFile file = InputFile.open(path);
    List<String> products = plant.productNames();
    Set<String> components = plant.componentNames();
    List<String> labels = plant.periodLabels();
    DemandTable table = read(file, products, components, labels, options, Set.of(), warn);
    say.accept(table.summary);
    Instance instance;
    try {
      instance = plant.instance(path, table.periods(), table::demand);
    } catch (InvalidInstanceException refusal) {
      throw new BadInputException(path.toString(), String.valueOf(refusal.getMessage()));
    }
    if (!labels.isEmpty() && !labels.equals(table.periods())) {
      warn.accept(
          path
              + ": its periods replace the plant's own labels; the plant's series are applied to them in order");
    }
    String first = table.summary;
    return new Applied(
        instance,
        !table.read.numbered
            ? OrderBook.NONE
            : watched -> {
              try {
                DemandTable again =
                    read(file, products, components, labels, options, watched, said -> {});
                if (again.summary.equals(first)) {
                  return again.keptLines();
                }
              } catch (BadInputException gone) {
                warn.accept(String.valueOf(gone.getMessage()));
              }
              warn.accept(
                  path + ": has changed since it was read, so its late orders are not named");
              return List.of();
            },
        table.read.quantities.outside(table.horizon.outside(), table.read.mark),
        table.read.units);
  }

  /** The lines of the watched products are kept. */
  static DemandTable read(
      InputFile input,
      List<String> products,
      Set<String> components,
      List<String> plantLabels,
      TableOptions options,
      Set<String> watched,
      Consumer<String> warn) {
    List<String> sold = products.stream().filter(name -> !components.contains(name)).toList();
    try (TableFile file = new TableFile(input)) {
      Reading read =
          new TableSearch(file, new ProductNames(products), options, warn)
              .find(sold, plantLabels)
              .orElseThrow();
      read.watched.addAll(watched);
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

  private List<CustomerOrder> keptLines() {
    List<LocalDateTime> due = Periods.dueTimes(read.periodCells());
    List<CustomerOrder> lines = new ArrayList<>();
    for (Reading.Kept line : read.kept) {
      if (periodOf(line.period()) < periods().size()) {
        int overdue =
            Optional.ofNullable(horizon.outside().get(line.period()))
                .map(Periods.Outside::periods)
                .orElse(0);
        CustomerOrder order =
            CustomerOrder.of(
                line.order(),
                line.product(),
                line.units().with(read.mark),
                periodOf(line.period()) + 1 + Math.min(0, overdue));
        order =
            due.isEmpty() || line.period() == Quantities.FIRST_PERIOD
                ? order
                : order.withDueDate(due.get(line.period()));
        lines.add(
            line.priority().isPresent() ? order.withPriority(line.priority().getAsInt()) : order);
      }
    }
    return lines;
  }

  List<String> periods() {
    return horizon.labels();
  }

  String summary() {
    return summary;
  }

  Series demand(String product) {
    return Series.of(demand.getOrDefault(product, new double[periods().size()]));
  }
}
