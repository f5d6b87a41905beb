package io.github.lsms.app.plantbook;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.plantbook.FilledSheet.Line;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.spreadsheet.Workbooks;
import io.github.lsms.json.JsonFormatException;
import io.github.lsms.json.JsonInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a plant from its workbook. Every fault names its sheet and its cell. */
public final class PlantWorkbook {
  private static final Set<String> YES =
      Set.of("yes", "y", "true", "1", "x", "ja", "j", "wahr", "oui", "si", "s\u00ed", "evet");
  private static final Set<String> NO =
      Set.of("no", "n", "false", "0", "-", "nein", "falsch", "non", "hayir");

  private final Path file;
  private final Map<PlantSheet, FilledSheet> sheets = new EnumMap<>(PlantSheet.class);
  private final Map<String, String> places = new HashMap<>();
  private final Part plant = new Part(PlantTree.JSON.createObjectNode(), "", "", places);
  private final Names<Part> machines;
  private final Names<Part> products;

  private PlantWorkbook(InputFile input, Consumer<String> warn) {
    file = input.path();
    open(input, warn);
    lines(PlantSheet.PLANT).forEach(this::readPlantField);
    machines = readParts(PlantSheet.MACHINES, "machines");
    products = readParts(PlantSheet.PRODUCTS, "products");
    for (Line line : lines(PlantSheet.POWER)) {
      Part point =
          find(line, "machine", machines).addPart("power", line.grid(), line.get("machine"));
      point.setNumber("unitTime", line.grid(), line.required("unitTime"));
      point.setNumber("kW", line.grid(), line.required("kW"));
    }
    for (Line line : lines(PlantSheet.COMPONENTS)) {
      find(line, "product", products)
          .map("components", line.grid(), line.get("component"))
          .setNumber(find(line, "component", products).name, line.grid(), line.required("units"));
    }
    lines(PlantSheet.CHANGEOVERS).forEach(this::readChangeovers);
    Names<Part> resources = readParts(PlantSheet.RESOURCES, "resources");
    lines(PlantSheet.USES).forEach(line -> readUse(line, resources));
    RouteRows routes = new RouteRows(machines, products);
    routes.read(lines(PlantSheet.ROUTES));
    new PeriodRows(plant, machines, products, resources, routes)
        .read(
            Optional.ofNullable(sheets.get(PlantSheet.BY_PERIOD)),
            Optional.ofNullable(sheets.get(PlantSheet.DEMAND)),
            warn);
    routes.finish(lines(PlantSheet.PRODUCTS));
  }

  public static PlantWorkbook read(InputFile input, Consumer<String> warn) {
    return new PlantWorkbook(input, warn);
  }

  private void open(InputFile input, Consumer<String> warn) {
    Names<PlantSheet> known = new Names<>(List.of(PlantSheet.values()), sheet -> sheet.title);
    try (Workbooks book = Workbooks.open(input)) {
      List<PlantSheet> present =
          book.sheets().stream().flatMap(sheet -> known.find(sheet.sheet()).stream()).toList();
      for (PlantSheet needed :
          List.of(PlantSheet.MACHINES, PlantSheet.PRODUCTS, PlantSheet.ROUTES)) {
        if (!present.contains(needed)) {
          throw new BadInputException(
              file.toString(),
              "has no sheet "
                  + Spelling.quote(needed.title)
                  + ", as a plant's workbook has ('lsms init --workbook' writes one); a demand table goes after --demand");
        }
      }
      for (RowSource sheet : book.sheets()) {
        known
            .find(sheet.sheet())
            .ifPresentOrElse(
                layout -> sheets.put(layout, new FilledSheet(layout, sheet, warn)),
                () -> warn.accept(file + ": skipped an " + known.unknown("sheet", sheet.sheet())));
      }
    }
  }

  private List<Line> lines(PlantSheet sheet) {
    return sheets.containsKey(sheet) ? requireNonNull(sheets.get(sheet)).lines : List.of();
  }

  static <T> T find(Line line, String heading, Names<T> known) {
    Cell cell = line.required(heading);
    return cell.among(known)
        .orElseThrow(() -> line.grid().fault(cell, known.unknown(heading, cell.text())));
  }

  private void readPlantField(Line line) {
    String field = find(line, "field", Names.of(PlantSheet.PLANT_FIELDS));
    Cell value = line.get("value");
    if (!field.equals("name") && !field.equals("$schema")) {
      plant.setNumber(field, line.grid(), value);
    } else if (!value.raw().isEmpty()) {
      plant.set(field, TextNode.valueOf(value.raw()), line.grid(), value);
    }
  }

  /** A row of a matrix. An empty cell lists no pair, which is not the same as 0. */
  private void readChangeovers(Line line) {
    Cell before = line.required("before");
    Part table =
        find(line, "machine", machines)
            .map(find(line, "field", Names.of(PlantSheet.TABLES)), line.grid(), line.get("field"));
    List<Cell> families = requireNonNull(sheets.get(PlantSheet.CHANGEOVERS)).labels;
    List<Cell> cells = line.byLabel();
    for (int k = 0; k < cells.size(); k++) {
      if (!Numbers.isBlank(cells.get(k))) {
        table
            .map(before.raw(), line.grid(), before)
            .setNumber(families.get(k).raw(), line.grid(), cells.get(k));
      }
    }
  }

  private void readUse(Line line, Names<Part> resources) {
    boolean ofProduct = !line.get("product").raw().isBlank();
    if (ofProduct != line.get("machine").raw().isBlank()) {
      throw line.grid()
          .fault(line.get("resource"), "this row needs a product or a machine, and not both");
    }
    Cell kind = line.required("kind");
    List<String> own = ofProduct ? PlantSheet.USES_OF_PRODUCTS : PlantSheet.USES_OF_MACHINES;
    (ofProduct ? find(line, "product", products) : find(line, "machine", machines))
        .map("uses", line.grid(), line.get("resource"))
        .map(find(line, "resource", resources).name, line.grid(), line.get("resource"))
        .setNumber(
            kind.among(Names.of(own))
                .orElseThrow(
                    () ->
                        line.grid()
                            .fault(
                                kind,
                                kind.quoted()
                                    + " is no use of a "
                                    + (ofProduct ? "product" : "machine")
                                    + ", which has "
                                    + Spelling.list(own))),
            line.grid(),
            line.required("amount"));
  }

  private Names<Part> readParts(PlantSheet sheet, String list) {
    Map<String, Part> parts = new LinkedHashMap<>();
    for (Line line : lines(sheet)) {
      Cell name = line.required("name");
      Part part = plant.addPart(list, line.grid(), name);
      if (parts.put(part.name, part) != null) {
        throw line.grid().fault(name, "the name " + name.quoted() + " stands twice");
      }
      for (String field : sheet.headings()) {
        Cell cell = field.endsWith("UnitTime") ? line.required(field) : line.get(field);
        if (field.equals("name")) {
          part.set(field, TextNode.valueOf(part.name), line.grid(), name);
        } else if (field.equals("wipBuffer") || field.equals("keepsSetup")) {
          part.set(field, BooleanNode.valueOf(isYes(line.grid(), cell)), line.grid(), cell);
        } else if (field.equals("family") || field.equals("openingSetup")) {
          if (!cell.raw().isBlank()) {
            part.set(field, TextNode.valueOf(cell.raw()), line.grid(), cell);
          }
        } else if (!field.equals("bought")) {
          part.setNumber(field, line.grid(), cell);
        }
      }
    }
    if (parts.isEmpty() && sheet != PlantSheet.RESOURCES) {
      throw new BadInputException(requireNonNull(sheets.get(sheet)).grid.place(), "has no " + list);
    }
    return new Names<>(parts.values(), part -> part.name);
  }

  static boolean isYes(Grid grid, Cell cell) {
    String word = Names.fold(cell.text());
    if (!cell.isEmpty() && !YES.contains(word) && !NO.contains(word)) {
      throw grid.fault(cell, cell.quoted() + " is neither yes nor no");
    }
    return YES.contains(word);
  }

  /** As its JSON file would be. */
  public ObjectNode tree() {
    return plant.node;
  }

  public PlantSource plant() {
    try {
      return new PlantSource(
          JsonInput.of(plant.node.toString()).named(file).readPlant(), this::word);
    } catch (JsonFormatException fault) {
      throw new BadInputException(placeOf(fault.field()), problemIn(fault));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private String word(JsonFormatException fault) {
    return placeOf(fault.field())
        + ": "
        + problemIn(fault)
            .replace(
                "the field \"demand\" is needed",
                "this product needs a row on the sheet \"Demand\"");
  }

  private String problemIn(JsonFormatException fault) {
    return String.valueOf(fault.getMessage())
        .substring(
            (file
                    + ":"
                    + fault.line()
                    + (fault.field().isEmpty() ? "" : ": " + fault.field())
                    + ": ")
                .length());
  }

  /** The cell of a field, or else of its owner. */
  private String placeOf(String path) {
    return IntStream.iterate(path.length(), end -> end > 0, end -> end - 1)
        .mapToObj(end -> places.get(path.substring(0, end)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(file.toString());
  }
}
