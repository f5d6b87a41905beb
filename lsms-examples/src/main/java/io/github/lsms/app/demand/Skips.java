package io.github.lsms.app.demand;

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

/** The columns and rows that --skip leaves out, by heading, or a column by its letter. */
final class Skips {
  private final Map<String, String> byHeading = new LinkedHashMap<>();
  private final Map<Integer, String> byColumn = new HashMap<>();
  private final Set<String> unused;

  Skips(List<String> headings, Grid sample) {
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

  boolean has(Cell heading) {
    String flag = byHeading.isEmpty() ? null : byHeading.get(Names.fold(heading.text()));
    flag = flag != null ? flag : byColumn.get(heading.column());
    unused.remove(flag);
    return flag != null;
  }

  /** The flags that leave out some headings. */
  static String flagsFor(List<Cell> headings) {
    return headings.stream()
        .limit(Spelling.MOST_LISTED)
        .map(cell -> "--skip " + (cell.isEmpty() ? cell.columnLetters() : cell.quoted()))
        .collect(Collectors.joining(" "));
  }

  Set<String> unused() {
    return unused;
  }
}
