package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.spreadsheet.TableFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flags that settle what a table leaves open. Each is null or empty unless the user gave it.
 */
public record TableOptions(
    Role role,
    TableFormat format,
    @Nullable Layout layout,
    @Nullable String sheet,
    @Nullable String periodColumn,
    @Nullable String quantityColumn,
    Horizon horizon,
    List<String> where,
    List<String> skip,
    Lines lines) {
  public static final TableOptions NONE =
      new TableOptions(
          Role.DEMAND,
          TableFormat.NONE,
          null,
          null,
          null,
          null,
          Horizon.AS_IT_IS,
          List.of(),
          List.of(),
          Lines.STRICT);

  /** What becomes of odd lines, in every table. */
  public record Lines(
      boolean skipUnknown,
      boolean fillDown,
      @Nullable Undated undated,
      @Nullable Negatives negatives) {
    public static final Lines STRICT = new Lines(false, false, null, null);
  }

  /** How a table is arranged. */
  public enum Layout {
    PRODUCTS_DOWN,
    PERIODS_DOWN,
    ORDER_LINES
  }

  /** What becomes of an order line with no date. */
  public enum Undated {
    FIRST,
    SKIP
  }

  /** What a negative quantity means. */
  public enum Negatives {
    NET,
    SKIP,
    FLIP
  }

  /**
   * Rows of stock add up. Where the negative quantities are the needs, the positive ones are the
   * supplies.
   */
  @Nullable Negatives negatives() {
    if (role == Role.STOCK) {
      return lines.negatives() == Negatives.SKIP ? Negatives.SKIP : Negatives.NET;
    }
    return role == Role.RECEIPTS && lines.negatives() == Negatives.FLIP
        ? Negatives.SKIP
        : lines.negatives();
  }
}
