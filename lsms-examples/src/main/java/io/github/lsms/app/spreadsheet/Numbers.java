package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.io.BadInputException;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's numbers, once its cells or the user have settled which mark is the decimal one.
 */
public final class Numbers {
  private static final Set<String> ZEROS = Set.of("", "-", "\u2013", "\u2014");

  private final Grid grid;
  private final @Nullable DecimalMark mark;
  private final String why;

  private Numbers(Grid grid, @Nullable DecimalMark mark, String why) {
    this.grid = grid;
    this.mark = mark;
    this.why = why;
  }

  static Numbers given(Grid grid, DecimalMark mark) {
    return new Numbers(grid, mark, "as --decimal says");
  }

  /** Where the comma separates the cells, it is not also the decimal mark. */
  static Numbers betweenCommas(Grid grid) {
    return new Numbers(grid, DecimalMark.POINT, "as is usual between commas");
  }

  /** The mark, if anything has settled it. */
  public Optional<DecimalMark> mark() {
    return Optional.ofNullable(mark);
  }

  /** Whether a cell is empty or a dash. */
  public static boolean isBlank(Cell cell) {
    return ZEROS.contains(cell.text());
  }

  /** Takes the mark from the first cell that is a number in only one convention. */
  static Numbers of(Grid grid, Stream<Cell> cells) {
    Iterator<Cell> texts = cells.filter(cell -> cell.number() == null).iterator();
    while (texts.hasNext()) {
      Cell cell = texts.next();
      boolean point = DecimalMark.POINT.parse(cell.text()).isPresent();
      if (point != DecimalMark.COMMA.parse(cell.text()).isPresent()) {
        return new Numbers(
            grid,
            point ? DecimalMark.POINT : DecimalMark.COMMA,
            "as in " + cell.quoted() + " in cell " + cell.address());
      }
    }
    return new Numbers(grid, null, "");
  }

  public static boolean isNumber(Cell cell) {
    return cell.number() != null
        || DecimalMark.POINT.parse(cell.text()).isPresent()
        || DecimalMark.COMMA.parse(cell.text()).isPresent();
  }

  public static BadInputException notANumber(Grid grid, Cell cell) {
    return grid.fault(
        cell,
        cell.text().equals(Workbooks.NO_STORED_VALUE)
            ? "the formula has no stored value; open the workbook in a spreadsheet program, have it calculate all formulas, and save it"
            : cell.quoted() + " is not a number");
  }

  /** Whether a cell holds a number, or a formula that may give one. */
  public static boolean mayBeNumber(Cell cell) {
    return isNumber(cell) || cell.text().equals(Workbooks.NO_STORED_VALUE);
  }

  /** Whether a cell could be read in two ways, with nothing to settle it. */
  private boolean isAmbiguous(Cell cell) {
    return mark == null
        && cell.number() == null
        && !DecimalMark.POINT.parse(cell.text()).equals(DecimalMark.COMMA.parse(cell.text()));
  }

  /** A cell's value; an empty cell or a dash is 0. */
  public double valueOf(Cell cell) {
    if (cell.number() != null) {
      return cell.number();
    }
    if (ZEROS.contains(cell.text())) {
      return 0;
    }
    if (!isNumber(cell)) {
      throw notANumber(grid, cell);
    }
    if (isAmbiguous(cell)) {
      throw grid.fault(
          cell,
          cell.quoted()
              + " could have a decimal mark or a thousands separator, and no other cell settles it;"
              + " pass --decimal point or --decimal comma");
    }
    DecimalMark used = mark == null ? DecimalMark.POINT : mark;
    return used.parse(cell.text())
        .orElseThrow(
            () ->
                grid.fault(
                    cell,
                    cell.quoted()
                        + " is not a number with a decimal "
                        + used.name().toLowerCase(Locale.ROOT)
                        + ", "
                        + why));
  }
}
