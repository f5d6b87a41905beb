package io.github.lsms.app.prices;

import io.github.lsms.app.spreadsheet.TableFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flags that settle what a price table leaves open. Each is null unless the user gave it. */
public record PriceOptions(
    TableFormat format,
    @Nullable String unit,
    @Nullable String column,
    @Nullable String timeColumn,
    List<String> where) {}
