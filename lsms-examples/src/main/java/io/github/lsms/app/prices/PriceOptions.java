package io.github.lsms.app.prices;

import io.github.lsms.app.spreadsheet.DecimalMark;
import org.jspecify.annotations.Nullable;

/** The flags that settle what a price table leaves open. Each is null unless the user gave it. */
public record PriceOptions(
    @Nullable String unit,
    @Nullable String column,
    @Nullable Boolean dayFirst,
    @Nullable DecimalMark decimal) {
  public static final PriceOptions NONE = new PriceOptions(null, null, null, null);
}
