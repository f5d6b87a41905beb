package io.github.lsms.app.demand;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Recognises the instance's products in a table's cells, most of which repeat. */
final class ProductNames {
  private static final int MOST_REMEMBERED = 250_000;

  private final Names<String> names;
  private final Map<String, Optional<String>> seen = new HashMap<>();

  ProductNames(List<String> names) {
    this.names = Names.of(names);
  }

  Collection<String> all() {
    return names.all();
  }

  Optional<String> in(Cell cell) {
    if (seen.size() > MOST_REMEMBERED) {
      seen.clear();
    }
    return seen.computeIfAbsent(cell.raw(), text -> cell.among(names));
  }

  long countIn(Stream<Cell> cells) {
    return cells.flatMap(cell -> in(cell).stream()).distinct().count();
  }
}
