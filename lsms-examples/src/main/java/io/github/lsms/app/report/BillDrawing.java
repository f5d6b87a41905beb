package io.github.lsms.app.report;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The bill of materials in levels: each product stands above its components. */
final class BillDrawing {
  /** A larger bill is shown only as a table. */
  private static final int MOST_DRAWN = 80;

  private static final int WIDTH = 108;
  private static final int GAP = 12;
  private static final int LEVEL = 78;
  private static final int HEIGHT = 24;
  private static final int NAME_CHARACTERS = 16;

  private BillDrawing() {}

  private record Place(int level, int column) {}

  /** Returns nothing if the plant has no components. */
  static Optional<Map<String, Object>> of(Instance instance) {
    List<Product> linked =
        instance.productsParentsFirst().stream()
            .filter(
                product -> !product.components().isEmpty() || !instance.parents(product).isEmpty())
            .toList();
    if (linked.isEmpty()) {
      return Optional.empty();
    }
    List<List<String>> rows = new ArrayList<>();
    linked.forEach(
        parent ->
            parent
                .components()
                .forEach(
                    (part, units) ->
                        rows.add(List.of(parent.name(), part, Figures.quantity(units)))));
    Map<String, Object> view = new HashMap<>();
    view.put(
        "table",
        Excerpts.list(
            new Table(
                "Every component", List.of("Product", "Component", "Units for each"), 2, rows),
            0));
    if (linked.size() <= MOST_DRAWN) {
      view.put("drawing", drawing(instance, linked));
    }
    return Optional.of(view);
  }

  private static Map<String, Object> drawing(Instance instance, List<Product> linked) {
    Map<String, Place> places = new HashMap<>();
    Map<Integer, Integer> widths = new HashMap<>();
    for (Product product : linked) {
      int level =
          instance.parents(product).stream()
              .mapToInt(parent -> 1 + requireNonNull(places.get(parent.name())).level)
              .max()
              .orElse(0);
      places.put(product.name(), new Place(level, widths.merge(level, 1, Integer::sum) - 1));
    }
    int widest = Collections.max(widths.values());
    ToIntFunction<Place> centre =
        place ->
            (2 * place.column + 1 + widest - widths.getOrDefault(place.level, 0))
                * (WIDTH + GAP)
                / 2;
    List<Object> boxes = new ArrayList<>();
    List<Object> links = new ArrayList<>();
    for (Product product : linked) {
      Place place = requireNonNull(places.get(product.name()));
      int x = centre.applyAsInt(place);
      int y = place.level * LEVEL;
      String name = product.name();
      boxes.add(
          Map.of(
              "left",
              x - WIDTH / 2,
              "x",
              x,
              "y",
              y,
              "name",
              name,
              "text",
              Spelling.shortened(name, NAME_CHARACTERS, "\u2026")));
      product
          .components()
          .forEach(
              (part, units) -> {
                Place below = requireNonNull(places.get(part));
                int endX = centre.applyAsInt(below);
                int endY = below.level * LEVEL;
                links.add(
                    Map.of(
                        "x1",
                        x,
                        "y1",
                        y + HEIGHT,
                        "x2",
                        endX,
                        "y2",
                        endY,
                        "x",
                        (x + 2 * endX) / 3,
                        "y",
                        (y + HEIGHT + 2 * endY) / 3,
                        "text",
                        units == 1 ? "" : "\u00d7" + Figures.quantity(units)));
              });
    }
    return Map.of(
        "width",
        widest * (WIDTH + GAP),
        "height",
        (widths.size() - 1) * LEVEL + HEIGHT,
        "boxes",
        boxes,
        "links",
        links);
  }
}
