package io.github.lsms.app.spreadsheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A text table or one sheet, whose rows can be gone through any number of times, one at a time. */
public final class RowSource {
  /**
   * One pass over the rows. It may leave out empty ones, and ends when the visitor returns false.
   */
  public interface Pass {
    void run(Predicate<Row> visitor);
  }

  private final String file;
  private final String sheet;
  private final boolean hidden;
  private final Pass pass;
  private final Remarks remarks;

  RowSource(String file, String sheet, boolean hidden, Remarks remarks, Pass pass) {
    this.file = file;
    this.sheet = sheet;
    this.hidden = hidden;
    this.remarks = remarks;
    this.pass = pass;
  }

  /** The sheet's name; empty for a text table. */
  public String sheet() {
    return sheet;
  }

  public boolean isHidden() {
    return hidden;
  }

  public void forEach(Consumer<Row> visitor) {
    pass.run(
        row -> {
          visitor.accept(row);
          return true;
        });
  }

  public void forEachWhile(Predicate<Row> visitor) {
    pass.run(visitor);
  }

  /** The same table with its rows changed. Each pass gets a new change, which may remember rows. */
  public RowSource changed(Supplier<UnaryOperator<Row>> changes) {
    return new RowSource(
        file,
        sheet,
        hidden,
        remarks,
        visitor -> {
          UnaryOperator<Row> change = changes.get();
          pass.run(row -> visitor.test(change.apply(row)));
        });
  }

  public Grid whole() {
    Grid grid = head(Grid.MOST_CELLS);
    if (!grid.isWhole()) {
      throw Grid.tooLarge(file);
    }
    return grid;
  }

  /** The first rows, up to about so many cells. */
  public Grid head(int mostCells) {
    List<List<Cell>> rows = new ArrayList<>();
    long[] cells = {0};
    pass.run(
        row -> {
          if (!row.cells().isEmpty() && !row.leftOut()) {
            rows.addAll(Collections.nCopies(row.number() - rows.size(), List.of()));
            rows.add(row.cells());
            cells[0] += row.cells().size();
          }
          return cells[0] <= mostCells;
        });
    return new Grid(file, sheet, rows, false, cells[0] <= mostCells);
  }

  /** A grid with no cells, which names places in messages. */
  public Grid places() {
    return new Grid(file, sheet, List.of(), false, false);
  }

  /** Tells of what the passes so far have met that a person may not see. */
  public void warnOfHidden(Consumer<String> warn) {
    remarks.all().forEach(remark -> warn.accept(places().place() + ": " + remark));
  }
}
