package io.github.lsms.app.savedplan;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the periods of a saved plan, whose dates a spreadsheet program may have spelled anew. */
final class SavedPeriods {
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  private SavedPeriods() {}

  /** Returns the period, from 0, of each cell's raw text. The cells are distinct. */
  static Map<String, Integer> match(Grid grid, Collection<Cell> cells, List<String> labels) {
    Map<String, Integer> found = matchSome(grid, cells, labels);
    for (Cell cell : cells) {
      if (!found.containsKey(cell.raw())) {
        throw grid.fault(cell, Names.of(labels).unknown("period", cell.text()));
      }
    }
    return found;
  }

  /** The same without the cells that name none of these periods. */
  static Map<String, Integer> matchSome(Grid grid, Collection<Cell> cells, List<String> labels) {
    List<Integer> periods = IntStream.range(0, labels.size()).boxed().toList();
    Names<Integer> names = new Names<>(periods, labels::get);
    Map<LocalDate, Integer> byDate = new HashMap<>();
    periods.forEach(t -> date(labels.get(t), true).ifPresent(date -> byDate.put(date, t)));
    List<Map<String, Integer>> readings = new ArrayList<>();
    for (boolean dayFirst : new boolean[] {true, false}) {
      Map<String, Integer> found = new HashMap<>();
      for (Cell cell : cells) {
        cell.among(names)
            .or(() -> date(cell.text(), dayFirst).map(byDate::get))
            .ifPresent(t -> found.put(cell.raw(), t));
      }
      readings.add(found);
    }
    readings.sort(Comparator.comparingInt(found -> -found.size()));
    for (Cell cell : cells) {
      if (readings.get(1).size() == readings.get(0).size()
          && !Objects.equals(readings.get(0).get(cell.raw()), readings.get(1).get(cell.raw()))) {
        throw grid.fault(
            cell,
            cell.quoted()
                + " could have the day or the month first; write it as the instance does");
      }
    }
    return readings.get(0);
  }

  private static Optional<LocalDate> date(String text, boolean dayFirst) {
    return text.matches("[3-7]\\d{4}")
        ? Optional.of(SERIAL_ZERO.plusDays(Integer.parseInt(text)))
        : Dates.parse(text).map(reading -> dayFirst ? reading.dayFirst() : reading.monthFirst());
  }
}
