package io.github.lsms.app.spreadsheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.poi.ss.util.CellRangeAddress;

/** Repeats a cell down the rows that it is merged over, where it stands for each of them. */
final class MergedCells {
  private final Map<Integer, List<CellRangeAddress>> byFirstRow;
  private final List<Open> open = new ArrayList<>();

  private record Open(Cell cell, int lastRow) {}

  MergedCells(List<CellRangeAddress> regions) {
    byFirstRow =
        regions.stream()
            .filter(region -> region.getLastRow() > region.getFirstRow())
            .collect(Collectors.groupingBy(CellRangeAddress::getFirstRow));
  }

  /** Takes the rows in order. A number is repeated as a name only: as a quantity it counts once. */
  void fill(Row row) {
    if (byFirstRow.isEmpty()) {
      return;
    }
    open.removeIf(merged -> merged.lastRow < row.number());
    for (Open merged : row.cells().isEmpty() ? List.<Open>of() : open) {
      Cell top = merged.cell;
      Row.put(
          row.cells(),
          new Cell(
              row.number(),
              top.column(),
              top.text(),
              Numbers.isNumber(top) ? Double.valueOf(0) : null,
              top.raw()));
    }
    byFirstRow
        .getOrDefault(row.number(), List.of())
        .forEach(
            region -> open.add(new Open(row.at(region.getFirstColumn()), region.getLastRow())));
  }
}
