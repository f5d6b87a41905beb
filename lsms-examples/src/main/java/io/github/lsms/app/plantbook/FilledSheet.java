package io.github.lsms.app.plantbook;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.Row;
import io.github.lsms.app.spreadsheet.RowSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One sheet of a plant's workbook, with its columns found by their headings. A missing sheet has no
 * rows.
 */
final class FilledSheet {
  private static final int MOST_TITLE_ROWS = 20;
  private static final Set<String> FOR_PEOPLE =
      Set.of("note", "notes", "comment", "comments", "remarks", "description");

  private static final Set<String> IN_MINUTES =
      Set.of(
          "capacity",
          "maxOvertime",
          "setupTime",
          "startTime",
          "changeoverTime",
          "minUnitTime",
          "maxUnitTime",
          "unitTime");

  final Grid grid;

  /** The labels of the periods or the families, on a sheet that has them. */
  final List<Cell> labels = new ArrayList<>();

  final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();

  /** A row below the headings. */
  final class Line {
    private final Row row;

    private Line(Row row) {
      this.row = row;
    }

    /** Empty if the sheet has no such column. */
    Cell get(String heading) {
      Integer column = columns.get(heading);
      return column != null ? row.at(column) : new Cell(row.number(), 0, "", null);
    }

    Cell required(String heading) {
      if (get(heading).raw().isBlank()) {
        throw grid.fault(get(heading), "this row needs its " + heading);
      }
      return get(heading);
    }

    Cell under(Cell label) {
      return row.at(label.column());
    }

    List<Cell> byLabel() {
      return labels.stream().map(label -> row.at(label.column())).toList();
    }

    Grid grid() {
      return grid;
    }
  }

  FilledSheet(PlantSheet layout, RowSource sheet, Consumer<String> warn) {
    grid = sheet.places();
    List<Row> rows = new ArrayList<>();
    sheet.forEach(
        row -> {
          if (row.cells().stream().anyMatch(cell -> !cell.raw().isBlank())) {
            rows.add(row);
          }
        });
    sheet.warnOfHidden(warn);
    if (rows.isEmpty()) {
      return;
    }
    String key = layout.headings().get(0);
    Row headings =
        rows.stream()
            .limit(MOST_TITLE_ROWS)
            .filter(row -> row.columnOf(key) >= 0)
            .findFirst()
            .or(
                () ->
                    rows.stream()
                        .limit(MOST_TITLE_ROWS)
                        .filter(
                            row ->
                                row.cells().stream()
                                    .anyMatch(
                                        cell -> ErpNames.field(cell, List.of(key)).isPresent()))
                        .findFirst())
            .orElseThrow(
                () ->
                    new BadInputException(
                        grid.place(), "has no row with the heading " + Spelling.quote(key)));
    readHeadings(layout, headings, warn);
    for (Row row : rows.subList(rows.indexOf(headings) + 1, rows.size())) {
      row.cells().stream()
          .filter(cell -> !cell.isEmpty() && headings.at(cell.column()).raw().isBlank())
          .findFirst()
          .ifPresent(
              cell -> {
                throw grid.fault(cell, cell.quoted() + " stands under no heading");
              });
      lines.add(new Line(row));
    }
  }

  private void readHeadings(PlantSheet layout, Row headings, Consumer<String> warn) {
    Names<String> known = Names.of(layout.headings());
    for (Cell cell : headings.cells()) {
      Optional<String> own = known.find(cell.text().replace(" ", ""));
      Optional<String> heading =
          own.or(
              () ->
                  ErpNames.field(cell, layout.headings())
                      .filter(field -> headings.columnOf(field) < 0));

      if (heading.isPresent() && !columns.containsKey(heading.get())) {

        columns.put(heading.get(), cell.column());
        if (own.isEmpty()) {
          warn.accept(grid.place(cell) + ": " + cell.quoted() + " is read as " + heading.get());
        }
      } else if (layout.hasLabels() && !cell.raw().isBlank()) {
        labels.add(cell);
      } else if (!cell.isEmpty() && !FOR_PEOPLE.contains(Names.fold(cell.text()))) {
        throw grid.fault(
            cell,
            heading
                .or(() -> ErpNames.field(cell, layout.headings()))
                .map(field -> "the heading " + Spelling.quote(field) + " stands twice")
                .or(
                    () ->
                        ErpNames.hint(cell)
                            .map(hint -> "unknown heading " + cell.quoted() + "; LSMS has " + hint))
                .orElseGet(() -> known.unknown("heading", cell.text())));
      }
    }
  }

  /**
   * A field's number. Minutes may be written as hours and minutes. A unit time needs its seconds,
   * since 0:30 could mean those.
   */
  static double number(Grid grid, Cell cell, String field) {
    Optional<Duration> time =
        Dates.clock(cell.text())
            .filter(found -> IN_MINUTES.contains(field) && cell.text().matches("[\\d:]+"));
    if (time.isPresent() && field.endsWith("nitTime") && cell.text().matches("\\d+:\\d+")) {
      throw grid.fault(
          cell,
          cell.quoted()
              + " could be hours and minutes, or minutes and seconds; write minutes as a number, or all three as in 0:00:30");
    }
    return time.isPresent()
        ? time.get().toSeconds() / 60.0
        : number(grid, cell, field.equals("energyPrice"));
  }

  /** A number that was typed as text counts if it has one meaning. */
  static double number(Grid grid, Cell cell, boolean mayBeNegative) {
    if (!Numbers.isNumber(cell)) {
      throw Numbers.notANumber(grid, cell);
    }
    Amount amount = Amount.of(cell);
    if (amount.point() != amount.comma()) {
      throw grid.fault(
          cell,
          cell.quoted()
              + " is text that could have a decimal mark or a thousands separator; enter it as a number");
    }
    if ((amount.point() < 0 && !mayBeNegative) || Math.abs(amount.point()) > 1e30) {
      throw grid.fault(
          cell, cell.quoted() + (amount.point() < 0 ? " is negative" : " is too large"));
    }
    return amount.point();
  }
}
