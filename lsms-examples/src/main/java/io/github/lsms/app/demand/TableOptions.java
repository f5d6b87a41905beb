package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.spreadsheet.TableFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flags that settle what a table leaves open. Each is null unless the user gave it. */
public record TableOptions(
    TableFormat format,
    @Nullable Layout layout,
    @Nullable String sheet,
    @Nullable String periodColumn,
    @Nullable String quantityColumn,
    Horizon horizon,
    Selection selection) {
  public static final TableOptions NONE =
      new TableOptions(TableFormat.NONE, null, null, null, null, Horizon.AS_IT_IS, Selection.ALL);

  /** The parts of a table that count, as the flags of these names say. */
  public record Selection(
      List<String> where,
      List<String> skip,
      boolean skipUnknown,
      boolean fillDown,
      @Nullable Undated undated,
      @Nullable Negatives negatives) {
    public static final Selection ALL =
        new Selection(List.of(), List.of(), false, false, null, null);
  }

  /** What a negative quantity means. */
  public enum Negatives {
    NET,
    SKIP,
    FLIP
  }

  /** What becomes of an order line with no date. */
  public enum Undated {
    FIRST,
    SKIP
  }

  /** How a table is arranged. */
  public enum Layout {
    PRODUCTS_DOWN,
    PERIODS_DOWN,
    ORDER_LINES
  }
}
