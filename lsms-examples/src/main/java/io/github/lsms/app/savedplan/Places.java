package io.github.lsms.app.savedplan;

import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Collects the places that a saved plan gives its lots. Only their order counts, so 1.5 goes
 * between 1 and 2.
 */
final class Places {
  private final Map<String, Map<Integer, NavigableMap<Double, String>>> byMachine =
      new LinkedHashMap<>();

  /** The period counts from 0. A place of 0 is none. */
  void add(String machine, int period, String product, double place, Grid grid, Cell cell) {
    if (place < 0) {
      throw grid.fault(cell, cell.quoted() + " is no place in a sequence; they count from 1");
    }
    if (place > 0) {
      String other =
          byMachine
              .computeIfAbsent(machine, absent -> new HashMap<>())
              .computeIfAbsent(period, absent -> new TreeMap<>())
              .put(place, product);
      if (other != null) {
        throw grid.fault(
            cell,
            Spelling.quote(other)
                + " has this place in the sequence of "
                + Spelling.quote(machine)
                + " already");
      }
    }
  }

  Set<String> machines() {
    return byMachine.keySet();
  }

  List<String> sequence(String machine, int period) {
    return List.copyOf(
        byMachine
            .getOrDefault(machine, Map.of())
            .getOrDefault(period, Collections.emptyNavigableMap())
            .values());
  }
}
