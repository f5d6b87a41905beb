package io.github.lsms.app.table;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Recognises the plant's products, or its machines, in a table's cells, most of which repeat. */
public final class ProductNames {
  private static final int MOST_REMEMBERED = 250_000;

  private final Names<String> names;
  private final Map<String, Optional<String>> seen = new HashMap<>();

  public ProductNames(List<String> names) {
    this.names = Names.of(names);
  }

  public Collection<String> all() {
    return names.all();
  }

  public Optional<String> in(Cell cell) {
    if (seen.size() > MOST_REMEMBERED) {
      seen.clear();
    }
    return seen.computeIfAbsent(cell.raw(), text -> cell.among(names));
  }

  public boolean has(Cell cell) {
    return in(cell).isPresent();
  }

  public long countIn(Stream<Cell> cells) {
    return cells.flatMap(cell -> in(cell).stream()).distinct().count();
  }
}
