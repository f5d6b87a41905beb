package io.github.lsms.app.table;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns and rows that --skip leaves out, by heading, by its start before a star, or a column
 * by its letter.
 */
public final class Skips {
  private final Map<String, String> byHeading = new LinkedHashMap<>();
  private final Map<Integer, String> byColumn = new HashMap<>();
  private final Set<String> unused;

  public Skips(List<String> headings, Grid sample) {
    unused = new LinkedHashSet<>(headings);
    for (String heading : headings) {
      String folded = Names.fold(heading);
      Optional<Cell> lettered =
          sample.row(0).filter(cell -> cell.columnLetters().equals(heading)).findFirst();
      if (lettered.isPresent()
          && sample.cells().noneMatch(cell -> cell.text().equalsIgnoreCase(heading))) {
        byColumn.put(lettered.get().column(), heading);
      } else {
        byHeading.put(folded, heading);
      }
    }
  }

  public boolean has(Cell heading) {
    String flag = byHeading.isEmpty() ? null : flagFor(Names.fold(heading.text()));
    flag = flag != null ? flag : byColumn.get(heading.column());
    unused.remove(flag);
    return flag != null;
  }

  private @Nullable String flagFor(String folded) {
    return byHeading.entrySet().stream()
        .filter(
            skip ->
                folded.equals(skip.getKey())
                    || (skip.getKey().length() > 1
                        && skip.getKey().endsWith("*")
                        && folded.startsWith(
                            skip.getKey().substring(0, skip.getKey().length() - 1))))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  /** The flags that leave out some headings. A numbered run of them needs only one. */
  public static String flagsFor(List<Cell> headings) {
    Map<String, List<Cell>> byStem =
        headings.stream()
            .collect(
                Collectors.groupingBy(
                    cell -> cell.text().replaceFirst("(?<=\\D{3})\\d+$", "*"),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return byStem.entrySet().stream()
        .flatMap(
            stem ->
                stem.getKey().endsWith("*") && stem.getValue().size() > 2
                    ? Stream.of(Spelling.quote(stem.getKey()))
                    : stem.getValue().stream()
                        .map(cell -> cell.isEmpty() ? cell.columnLetters() : cell.quoted()))
        .limit(Spelling.MOST_LISTED)
        .map(name -> "--skip " + name)
        .collect(Collectors.joining(" "));
  }

  public Set<String> unused() {
    return unused;
  }
}
