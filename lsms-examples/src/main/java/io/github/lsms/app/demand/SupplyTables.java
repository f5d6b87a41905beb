package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.TableFile;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Sets a plant's stock and its open orders from the week's exports. A product that a table leaves
 * out has none.
 */
public final class SupplyTables {
  private final Consumer<String> warn;
  private final Consumer<String> say;

  private final Map<String, Cell> measures;

  /**
   * Starts from the demand's units of measure.
   *
   * @param say gets one line for each table, which says what was read
   */
  public SupplyTables(Map<String, Cell> measures, Consumer<String> warn, Consumer<String> say) {
    this.measures = new HashMap<>(measures);
    this.warn = warn;
    this.say = say;
  }

  public Instance withStock(Instance plant, Path path, TableOptions options) {
    Map<String, double[]> stock =
        read(
            plant,
            path,
            options,
            read -> {
              new StockLines(read).read();
              Map<String, double[]> units = read.finish(1, period -> 0);
              say.accept(read.summary("", units));
              return units;
            });
    warnOfReplaced(plant, path, stock, "openingStock", product -> product.openingStock() > 0);
    return changed(
        plant,
        product ->
            product.toBuilder().openingStock(stock.getOrDefault(product.name(), new double[1])[0]));
  }

  /** The slots are the plant's periods, if they are dates. */
  public Instance withReceipts(
      Instance plant, Optional<List<Slot>> slots, Path path, TableOptions options) {
    int count = plant.periods();
    Map<String, double[]> receipts =
        read(
            plant,
            path,
            options,
            read -> {
              Layouts.read(read);
              List<Integer> arrivals = arrivals(read, plant.periodLabels(), slots);
              Map<String, double[]> units =
                  read.finish(
                      count + 2, cell -> cell == Quantities.FIRST_PERIOD ? 1 : arrivals.get(cell));
              double overdue = units.values().stream().mapToDouble(series -> series[0]).sum();
              double later = units.values().stream().mapToDouble(series -> series[count + 1]).sum();
              if (overdue > 0) {
                warn.accept(
                    read.places.place(read.periods.get(arrivals.indexOf(0)))
                        + ": "
                        + Figures.quantity(overdue)
                        + " units are overdue, and are taken to arrive in the first period, "
                        + plant.periodLabels().get(0));
              }
              if (later > 0) {
                read.notes.add(Figures.quantity(later) + " more arrive after the horizon");
              }
              units.values().forEach(series -> series[1] += series[0]);
              units.replaceAll((product, series) -> Arrays.copyOfRange(series, 1, count + 1));
              read.layout = "receipts in " + read.layout;
              say.accept(read.summary("", units));
              return units;
            });
    warnOfReplaced(plant, path, receipts, "receipts", product -> !product.receipts().isZero());
    return changed(
        plant,
        product ->
            product.toBuilder()
                .receipts(
                    receipts.containsKey(product.name())
                        ? Series.of(receipts.get(product.name()))
                        : Series.constant(0)));
  }

  private Map<String, double[]> read(
      Instance plant,
      Path path,
      TableOptions options,
      Function<Reading, Map<String, double[]>> units) {
    List<String> names = plant.products().stream().map(Product::name).toList();
    try (TableFile file = new TableFile(InputFile.open(path))) {
      return new TableSearch(file, new ProductNames(names), options, warn)
          .find(names, List.of())
          .map(
              read -> {
                Map<String, double[]> found = units.apply(read);
                UnitColumn.compare(read, measures);
                return found;
              })
          .orElseGet(
              () -> {
                warn.accept(path + ": has no line for a product of the plant");
                return Map.of();
              });
    }
  }

  /** By the plant's own labels if the table has no others, or else by date. */
  private static List<Integer> arrivals(
      Reading read, List<String> labels, Optional<List<Slot>> slots) {
    Names<Integer> known =
        new Names<>(
            IntStream.rangeClosed(1, labels.size()).boxed().toList(), t -> labels.get(t - 1));
    Optional<Cell> other =
        read.periods.stream().filter(cell -> cell.among(known).isEmpty()).findFirst();
    if (slots.isPresent() && (other.isPresent() || read.options.horizon().bucket() != null)) {
      return read.options.horizon().arrivals(read.periodCells(), slots.get());
    }
    if (other.isPresent()) {
      throw read.places.fault(
          other.get(),
          "the plant's periods are not dates, so a receipt must name one: "
              + known.unknown("period", other.get().text()));
    }
    return read.periods.stream().map(cell -> cell.among(known).orElseThrow()).toList();
  }

  private void warnOfReplaced(
      Instance plant,
      Path path,
      Map<String, double[]> given,
      String field,
      Predicate<Product> hasOwn) {
    List<String> missing =
        plant.products().stream()
            .filter(hasOwn)
            .map(Product::name)
            .filter(name -> !given.containsKey(name))
            .toList();
    if (!missing.isEmpty()) {
      warn.accept(
          path
              + ": has no line for "
              + Spelling.list(missing)
              + ", so 0 replaces the plant's own "
              + field);
    }
  }

  private static Instance changed(Instance plant, Function<Product, Product.Builder> change) {
    return plant.toBuilder()
        .products(plant.products().stream().map(product -> change.apply(product).build()).toList())
        .build();
  }
}
