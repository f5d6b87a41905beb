package io.github.lsms.app.spreadsheet;

import java.nio.charset.Charset;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * How the user says that dates, numbers and text are written. Each is null unless it was given.
 *
 * @param zone the plant's time zone
 * @param binding whether a table must agree with the decimal mark and the date order. If not, they
 *     settle only what it leaves open.
 */
public record TableFormat(
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dateOrder,
    @Nullable Charset encoding,
    @Nullable ZoneId zone,
    boolean binding) {
  public static final TableFormat NONE = new TableFormat(null, null, null, null, true);

  /** For a table beside the demand, which may come from another system. */
  public TableFormat whereOpen() {
    return new TableFormat(decimal, dateOrder, encoding, zone, false);
  }
}
