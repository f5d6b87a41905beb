package io.github.lsms.app.plantbook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.github.lsms.app.calendar.PeriodKinds;
import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.plantbook.FilledSheet.Line;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the two sheets that have a column for each period. */
final class PeriodRows {
  private final Part plant;
  private final Names<Part> machines;
  private final Names<Part> products;
  private final Names<Part> resources;
  private final RouteRows routes;

  PeriodRows(
      Part plant,
      Names<Part> machines,
      Names<Part> products,
      Names<Part> resources,
      RouteRows routes) {
    this.resources = resources;
    this.plant = plant;
    this.machines = machines;
    this.products = products;
    this.routes = routes;
  }

  /** A sheet with no rows sets the periods only if the other has none either. */
  void read(Optional<FilledSheet> series, Optional<FilledSheet> demand, Consumer<String> warn) {
    int count = plant.node.path("periods").asInt();
    demand.ifPresent(sheet -> DemandExtras.remove(sheet, count, products, warn));
    List<FilledSheet> both = Stream.concat(demand.stream(), series.stream()).toList();
    List<FilledSheet> filled = both.stream().filter(sheet -> !sheet.lines.isEmpty()).toList();
    if (!plant.node.has("periods")) {
      both.forEach(sheet -> putInOrder(sheet, warn));
    }
    Stream.concat(filled.stream(), both.stream().filter(sheet -> !sheet.labels.isEmpty()))
        .findFirst()
        .ifPresent(this::readLabels);
    if (filled.size() == 2) {
      requireSameLabels(filled.get(0), filled.get(1));
    }
    series.ifPresent(sheet -> sheet.lines.forEach(this::readSeries));
    demand.ifPresent(this::readDemand);
  }

  private static void putInOrder(FilledSheet sheet, Consumer<String> warn) {
    List<Cell> sorted = Periods.inOrder(sheet.labels);
    if (!sorted.equals(sheet.labels)) {
      warn.accept(
          sheet.grid.place()
              + ": the periods are planned in their own order, "
              + Spelling.list(sorted.stream().map(Cell::text).toList())
              + "; to keep that of the columns, set periods to "
              + sorted.size()
              + " on the sheet \"Plant\"");
      sheet.labels.clear();
      sheet.labels.addAll(sorted);
    }
  }

  private void readLabels(FilledSheet sheet) {
    List<Cell> labels = sheet.labels;
    if (labels.isEmpty()) {
      throw new BadInputException(sheet.grid.place(), "has no column for a period");
    }
    JsonNode count = plant.node.remove("periods");
    if (count == null) {
      PeriodKinds.firstOdd(labels)
          .ifPresent(
              odd -> {
                throw sheet.grid.fault(
                    odd,
                    odd.quoted()
                        + " is not a period like "
                        + labels.get(0).quoted()
                        + "; remove the column, or if all are periods, set periods to "
                        + labels.size()
                        + " on the sheet \"Plant\"");
              });
    } else if (count.asDouble() != labels.size()) {
      throw sheet.grid.fault(
          labels.get(labels.size() - 1),
          "there are "
              + labels.size()
              + " periods here, but "
              + count.asLong()
              + " on the sheet \"Plant\"");
    }
    List<String> texts = labels.stream().map(Cell::raw).toList();
    plant.set(
        "periods",
        PlantTree.JSON.valueToTree(
            texts.equals(PlantTree.numbered(texts.size())) ? texts.size() : texts),
        sheet.grid,
        labels.get(0));
  }

  private static void requireSameLabels(FilledSheet demand, FilledSheet series) {
    for (int t = 0; t < Math.min(demand.labels.size(), series.labels.size()); t++) {
      if (!Names.fold(demand.labels.get(t).text())
          .equals(Names.fold(series.labels.get(t).text()))) {
        throw series.grid.fault(
            series.labels.get(t),
            "this period is "
                + series.labels.get(t).quoted()
                + ", but "
                + demand.labels.get(t).quoted()
                + " on the sheet \"Demand\"");
      }
    }
    if (demand.labels.size() != series.labels.size()) {
      throw new BadInputException(
          series.grid.place(),
          "has "
              + series.labels.size()
              + " periods, but the sheet \"Demand\" has "
              + demand.labels.size());
    }
  }

  private void readSeries(Line line) {
    Grid grid = line.grid();
    boolean ofProduct = !line.get("product").raw().isBlank();
    boolean ofMachine = !line.get("machine").raw().isBlank();
    boolean ofResource = !line.get("resource").raw().isBlank();
    if (ofResource && (ofProduct || ofMachine)) {
      throw grid.fault(line.get("resource"), "a resource's row names no product and no machine");
    }
    String field =
        PlantWorkbook.find(
            line,
            "field",
            Names.of(
                ofResource
                    ? List.of("capacity")
                    : ofProduct
                        ? (ofMachine ? List.of("setupCost", "firm") : PlantSheet.PRODUCT_SERIES)
                        : ofMachine ? PlantSheet.MACHINE_SERIES : PlantSheet.PLANT_SERIES));
    ArrayNode values = plant.node.arrayNode();
    for (Cell cell : line.byLabel()) {
      if (cell.isEmpty() && field.equals("firm")) {
        values.addNull();
        continue;
      }
      if (cell.isEmpty()) {
        throw grid.fault(cell, "each period needs its " + field + ", even if that is 0");
      }
      values.add(FilledSheet.number(grid, cell, field));
    }
    Cell first = line.get("field");
    if (ofProduct && ofMachine) {
      routes
          .byMachine(PlantWorkbook.find(line, "product", products), field, grid, first)
          .set(PlantWorkbook.find(line, "machine", machines).name, values, grid, first);
    } else if (field.equals("firm")) {
      PlantWorkbook.find(line, "product", products)
          .map(field, grid, first)
          .set("order", values, grid, first);
    } else if (ofProduct) {
      routes.setForAll(PlantWorkbook.find(line, "product", products), field, values, grid, first);
    } else {
      (ofMachine
              ? PlantWorkbook.find(line, "machine", machines)
              : ofResource ? PlantWorkbook.find(line, "resource", resources) : plant)
          .set(field, values, grid, first);
    }
  }

  /** A product on several rows adds up. */
  private void readDemand(FilledSheet sheet) {
    Map<Part, ArrayNode> sums = new HashMap<>();
    for (Line line : sheet.lines) {
      ArrayNode sum =
          sums.computeIfAbsent(
              PlantWorkbook.find(line, "product", products),
              product -> {
                ArrayNode zeros = PlantTree.JSON.valueToTree(new double[sheet.labels.size()]);
                product.set("demand", zeros, sheet.grid, line.get("product"));
                return zeros;
              });
      List<Cell> cells = line.byLabel();
      for (int t = 0; t < cells.size(); t++) {
        sum.set(
            t,
            sum.get(t).asDouble()
                + (Numbers.isBlank(cells.get(t))
                    ? 0
                    : FilledSheet.number(sheet.grid, cells.get(t), false)));
      }
    }
  }
}
