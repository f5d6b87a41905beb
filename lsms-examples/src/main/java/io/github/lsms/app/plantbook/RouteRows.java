package io.github.lsms.app.plantbook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.plantbook.FilledSheet.Line;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads the routes, and what a product has for each of its machines. */
final class RouteRows {
  private final Names<Part> machines;
  private final Names<Part> products;
  private final Map<Part, List<Part>> machinesOf = new HashMap<>();

  /** A product's own setup, once some machine has another. It then holds for the rest. */
  private final Map<Part, Map<String, JsonNode>> forTheRest = new HashMap<>();

  RouteRows(Names<Part> machines, Names<Part> products) {
    this.machines = machines;
    this.products = products;
  }

  void read(List<Line> lines) {
    Map<Part, NavigableMap<Double, Line>> routes = new LinkedHashMap<>();
    for (Line line : lines) {
      Part product = PlantWorkbook.find(line, "product", products);
      Part machine = PlantWorkbook.find(line, "machine", machines);
      List<Part> own = machinesOf.computeIfAbsent(product, absent -> new ArrayList<>());
      if (own.contains(machine)) {
        throw line.grid()
            .fault(line.get("machine"), "this product has a row for this machine already");
      }
      own.add(machine);
      if (line.get("alternateOf").raw().isBlank()) {
        Cell step = line.required("step");
        if (routes
                .computeIfAbsent(product, absent -> new TreeMap<>())
                .put(FilledSheet.number(line.grid(), step, false), line)
            != null) {
          throw line.grid()
              .fault(
                  step,
                  "this product has a step "
                      + step.text()
                      + " already; an alternate has no step, and names the route's machine under alternateOf");
        }
      } else if (!line.get("step").isEmpty()) {
        throw line.grid().fault(line.get("step"), "an alternate has no step of its own");
      } else {
        product
            .map("alternates", line.grid(), line.get("alternateOf"))
            .add(
                PlantWorkbook.find(line, "alternateOf", machines).name,
                TextNode.valueOf(machine.name),
                line.grid(),
                line.get("machine"));
      }
      for (String field : PlantSheet.BY_MACHINE) {
        if (!line.get(field).isEmpty()) {
          byMachine(product, field, line.grid(), line.get(field))
              .setNumber(machine.name, line.grid(), line.get(field));
        }
      }
    }
    routes.forEach(
        (product, steps) ->
            steps
                .values()
                .forEach(
                    line ->
                        product.add(
                            "route",
                            TextNode.valueOf(PlantWorkbook.find(line, "machine", machines).name),
                            line.grid(),
                            line.get("machine"))));
  }

  Part byMachine(Part product, String field, Grid grid, Cell cell) {
    if (product.node.has(field) && !product.node.get(field).isObject()) {
      forTheRest
          .computeIfAbsent(product, absent -> new HashMap<>())
          .put(field, product.node.remove(field));
    }
    return product.map(field, grid, cell);
  }

  /** Sets a series for all of a product's machines that have none of their own. */
  void setForAll(Part product, String field, JsonNode series, Grid grid, Cell cell) {
    if (!product.node.path(field).isObject()) {
      product.set(field, series, grid, cell);
    } else if (forTheRest.computeIfAbsent(product, absent -> new HashMap<>()).put(field, series)
        != null) {
      throw grid.fault(cell, "this is given already, for all of the product's machines");
    }
  }

  void finish(List<Line> productLines) {
    for (Line line : productLines) {
      Part product = PlantWorkbook.find(line, "name", products);
      // A forgotten route must not turn a product into a bought one.
      boolean bought = PlantWorkbook.isYes(line.grid(), line.get("bought"));
      if (product.node.has("route") == bought) {
        throw bought
            ? line.grid()
                .fault(
                    line.get("bought"),
                    "product "
                        + Spelling.quote(product.name)
                        + " is bought, but has a step on the sheet \"Routes\"")
            : line.grid()
                .fault(
                    line.get("name"),
                    "this product has no step on the sheet \"Routes\"; if it is bought, write yes under the heading bought");
      }
      forTheRest
          .getOrDefault(product, Map.of())
          .forEach(
              (field, value) ->
                  machinesOf
                      .getOrDefault(product, List.of())
                      .forEach(
                          machine ->
                              product
                                  .node
                                  .withObjectProperty(field)
                                  .putIfAbsent(machine.name, value)));
    }
  }
}
