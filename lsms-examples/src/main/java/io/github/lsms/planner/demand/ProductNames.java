package io.github.lsms.planner.demand;

import io.github.lsms.planner.table.Cell;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Recognises the instance's products in a table, whatever their letter case and spacing. */
final class ProductNames {
  private final Set<String> names;
  private final Map<String, List<String>> byFolded;
  private final Map<String, Optional<String>> seen = new HashMap<>();

  ProductNames(List<String> names) {
    this.names = new LinkedHashSet<>(names);
    byFolded = this.names.stream().collect(Collectors.groupingBy(Words::fold));
  }

  Collection<String> all() {
    return names;
  }

  /** The product in a cell. Products that differ only in case must be spelled exactly. */
  Optional<String> in(Cell cell) {
    return seen.computeIfAbsent(
        cell.text(),
        text -> {
          List<String> alike =
              byFolded.getOrDefault(Words.fold(text.replaceFirst("^'(?=[=+@-])", "")), List.of());
          return names.contains(text)
              ? Optional.of(text)
              : alike.stream().filter(name -> alike.size() == 1).findFirst();
        });
  }

  long countIn(Stream<Cell> cells) {
    return cells.flatMap(cell -> in(cell).stream()).distinct().count();
  }
}
