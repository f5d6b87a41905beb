package io.github.lsms.app.plantbook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.lsms.app.calendar.PeriodKinds;
import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.WorkbookWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays a checked plant out on its sheets. */
public final class SheetsOfPlant {
  private final Map<PlantSheet, List<List<Object>>> rows = new EnumMap<>(PlantSheet.class);
  private final List<String> labels;

  /** Those that any changeover table leads to, in the order of the products. */
  private final List<String> families;

  private SheetsOfPlant(ObjectNode plant) {
    JsonNode periods = plant.path("periods");
    labels =
        periods.isArray()
            ? periods.valueStream().map(JsonNode::asText).toList()
            : PlantTree.numbered(periods.asInt());
    Set<String> targets = new HashSet<>();
    plant
        .path("machines")
        .forEach(
            machine ->
                PlantSheet.TABLES.forEach(
                    field ->
                        machine
                            .path(field)
                            .forEach(row -> row.fieldNames().forEachRemaining(targets::add))));
    families =
        plant
            .path("products")
            .valueStream()
            .map(product -> product.path(product.has("family") ? "family" : "name").asText())
            .filter(targets::contains)
            .distinct()
            .toList();
    // The count vouches for labels that could be taken for a total or a note, or are out of order.
    List<Cell> cells =
        IntStream.range(0, labels.size()).mapToObj(t -> Cell.ofText(0, t, labels.get(t))).toList();
    boolean needsCount =
        PeriodKinds.firstOdd(cells).isPresent()
            || !Periods.inOrder(cells).equals(cells)
            || cells.stream().anyMatch(DemandExtras::headsCustomers);
    for (String field : PlantSheet.PLANT_FIELDS) {
      Object value =
          field.equals("periods")
              ? (needsCount ? (Object) (double) labels.size() : "")
              : valueOf(plant, field, "", "");
      if (!field.equals("$schema") || !value.equals("")) {
        add(PlantSheet.PLANT, List.of(field, value));
      }
    }
    plant.path("machines").forEach(this::addMachine);
    plant.path("products").forEach(this::addProduct);
    plant.path("resources").forEach(this::addResource);
  }

  public static void write(ObjectNode plant, OutputStream out) throws IOException {
    SheetsOfPlant sheets = new SheetsOfPlant(plant);
    WorkbookWriter.write(
        out,
        "General",
        writer -> {
          for (PlantSheet sheet : PlantSheet.values()) {
            List<String> headings =
                Stream.concat(
                        sheet.headings().stream(),
                        sheet == PlantSheet.CHANGEOVERS
                            ? sheets.families.stream()
                            : sheet.hasLabels() ? sheets.labels.stream() : Stream.empty())
                    .toList();
            writer.sheet(
                sheet.title,
                headings,
                sheet.notes(),
                sheet.nameColumns,
                sheets.rows.getOrDefault(sheet, List.of()));
          }
        });
  }

  private void add(PlantSheet sheet, List<Object> row) {
    rows.computeIfAbsent(sheet, absent -> new ArrayList<>()).add(row);
  }

  private Object valueOf(JsonNode owner, String field, String product, String machine) {
    return cell(owner.path(field), field, product, machine);
  }

  /** A series that varies goes to a sheet with periods, and leaves its own cell empty. */
  private Object cell(JsonNode value, String field, String product, String machine) {
    return cell(value, field, product, machine, "");
  }

  private Object cell(
      JsonNode value, String field, String product, String machine, String resource) {
    if (value.isArray()) {
      List<Object> row =
          new ArrayList<>(
              field.equals("demand")
                  ? List.of(product)
                  : List.of(field, product, machine, resource));
      value.forEach(number -> row.add(number.isNull() ? "" : number.asDouble()));
      // Firm lots may end before the horizon does.
      row.addAll(Collections.nCopies(Math.max(0, labels.size() - value.size()), ""));
      add(field.equals("demand") ? PlantSheet.DEMAND : PlantSheet.BY_PERIOD, row);
    }
    return value.isNumber()
        ? (Object) value.asDouble()
        : value.isBoolean() ? "yes" : value.asText();
  }

  private void addMachine(JsonNode machine) {
    String name = machine.path("name").asText();
    add(
        PlantSheet.MACHINES,
        PlantSheet.MACHINES.headings().stream()
            .map(field -> valueOf(machine, field, "", name))
            .toList());
    addUses(machine, "", name);
    for (String field : PlantSheet.TABLES) {
      machine
          .path(field)
          .forEachEntry(
              (before, row) ->
                  add(
                      PlantSheet.CHANGEOVERS,
                      Stream.concat(
                              Stream.of(name, field, before),
                              families.stream()
                                  .map(after -> cell(row.path(after), field, "", name)))
                          .toList()));
    }
    machine
        .path("power")
        .forEach(
            point ->
                add(
                    PlantSheet.POWER,
                    List.of(name, point.path("unitTime").asDouble(), point.path("kW").asDouble())));
  }

  private void addProduct(JsonNode product) {
    String name = product.path("name").asText();
    add(
        PlantSheet.PRODUCTS,
        PlantSheet.PRODUCTS.headings().stream()
            .map(
                field ->
                    field.equals("bought") && !product.has("route")
                        ? "yes"
                        : valueOf(product, field, name, ""))
            .toList());
    addUses(product, name, "");
    if (!product.has("route")) {
      cell(product.path("firm").path("order"), "firm", name, "");
    }
    for (int k = 0; k < product.path("route").size(); k++) {
      String machine = product.path("route").path(k).asText();
      addStep(product, machine, k + 1.0, "");
      product
          .path("alternates")
          .path(machine)
          .forEach(other -> addStep(product, other.asText(), "", machine));
    }
    product
        .path("components")
        .forEachEntry(
            (part, units) -> add(PlantSheet.COMPONENTS, List.of(name, part, units.asDouble())));
  }

  private void addStep(JsonNode product, String machine, Object step, String alternateOf) {
    String name = product.path("name").asText();
    List<Object> row = new ArrayList<>(List.of(name, machine, step, alternateOf));
    PlantSheet.BY_MACHINE.forEach(
        field -> row.add(cell(product.path(field).path(machine), field, name, machine)));
    add(PlantSheet.ROUTES, row);
    cell(product.path("firm").path(machine), "firm", name, machine);
  }

  private void addResource(JsonNode resource) {
    String name = resource.path("name").asText();
    add(
        PlantSheet.RESOURCES,
        PlantSheet.RESOURCES.headings().stream()
            .map(field -> cell(resource.path(field), field, "", "", name))
            .toList());
  }

  private void addUses(JsonNode owner, String product, String machine) {
    owner
        .path("uses")
        .forEachEntry(
            (resource, kinds) ->
                kinds.forEachEntry(
                    (kind, amount) ->
                        add(
                            PlantSheet.USES,
                            List.of(resource, product, machine, kind, amount.asDouble()))));
  }
}
