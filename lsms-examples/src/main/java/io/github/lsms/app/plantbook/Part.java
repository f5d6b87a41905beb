package io.github.lsms.app.plantbook;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The plant, a machine or a product while it is read: its JSON object, and the cell that each field
 * came from.
 */
final class Part {
  final ObjectNode node;
  final String name;
  private final String path;

  /** In a map from names to numbers, the field that says what they are. */
  private final @Nullable String meaning;

  private final Map<String, String> places;

  /**
   * The path is as a {@code JsonFormatException} gives it. All parts of a plant share the places.
   */
  Part(ObjectNode node, String name, String path, Map<String, String> places) {
    this(node, name, path, places, null);
  }

  private Part(
      ObjectNode node,
      String name,
      String path,
      Map<String, String> places,
      @Nullable String meaning) {
    this.meaning = meaning;
    this.node = node;
    this.name = name;
    this.path = path;
    this.places = places;
  }

  private String pathOf(String field) {
    return path.isEmpty() ? field : path + "." + field;
  }

  void set(String field, JsonNode value, Grid grid, Cell cell) {
    if (node.has(field)) {
      throw grid.fault(
          cell,
          "this is given already, in "
              + requireNonNull(places.get(pathOf(field))).replaceFirst("^.*, sheet ", "sheet "));
    }
    node.set(field, value);
    places.put(pathOf(field), grid.place(cell));
  }

  /** A field that maps names to values. */
  Part map(String field, Grid grid, Cell cell) {
    places.putIfAbsent(pathOf(field), grid.place(cell));
    return new Part(
        node.withObjectProperty(field),
        name,
        pathOf(field),
        places,
        meaning != null ? meaning : field);
  }

  /** Adds to a field that is a list, and returns the new item's path. */
  String add(String field, JsonNode item, Grid grid, Cell cell) {
    ArrayNode list = node.withArrayProperty(field);
    String itemPath = pathOf(field) + "[" + list.size() + "]";
    list.add(item);
    places.putIfAbsent(pathOf(field), grid.place(cell));
    places.put(itemPath, grid.place(cell));
    return itemPath;
  }

  /** Adds an object to a field that is a list. */
  Part addPart(String field, Grid grid, Cell cell) {
    ObjectNode item = node.objectNode();
    return new Part(item, cell.raw(), add(field, item, grid, cell), places);
  }

  /** Takes a cell's number, unless the cell is empty. */
  void setNumber(String field, Grid grid, Cell cell) {
    if (!cell.isEmpty()) {
      set(
          field,
          DoubleNode.valueOf(FilledSheet.number(grid, cell, meaning != null ? meaning : field)),
          grid,
          cell);
    }
  }
}
