package io.github.lsms.app.cli;

import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.demand.Role;
import io.github.lsms.app.demand.SupplyTables;
import io.github.lsms.app.demand.TableOptions;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Instance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the tables of stock and of open orders. */
final class SupplyFlags {
  @Option(
      names = "--stock",
      paramLabel = "TABLE",
      description = "What is on hand, by product. It sets the opening stock.")
  private @Nullable Path stock;

  @Option(
      names = "--stock-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of its quantities.")
  private @Nullable String stockColumn;

  @Option(
      names = "--stock-where",
      paramLabel = "COLUMN=VALUE",
      description = "Read only such rows of stock. Repeatable.")
  private List<String> stockWhere = new ArrayList<>();

  @Option(
      names = "--receipts",
      paramLabel = "TABLE",
      description = "Dated lines of what is on order or under way.")
  private @Nullable Path receipts;

  @Option(
      names = "--receipts-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of their quantities.")
  private @Nullable String receiptsColumn;

  @Option(
      names = "--receipts-date-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of their dates.")
  private @Nullable String receiptsDateColumn;

  @Option(
      names = "--receipts-where",
      paramLabel = "COLUMN=VALUE",
      description = "Read only such receipts. Repeatable.")
  private List<String> receiptsWhere = new ArrayList<>();

  Stream<Path> files() {
    return Stream.concat(Stream.ofNullable(stock), Stream.ofNullable(receipts));
  }

  Instance apply(
      Instance plant,
      Optional<List<Slot>> dated,
      TableFormat format,
      Horizon horizon,
      TableOptions.Lines lines,
      SupplyTables tables) {
    Flags.needTable(
        stock,
        "--stock",
        Map.of("--stock-column", stockColumn != null, "--stock-where", !stockWhere.isEmpty()));
    Flags.needTable(
        receipts,
        "--receipts",
        Map.of(
            "--receipts-column",
            receiptsColumn != null,
            "--receipts-date-column",
            receiptsDateColumn != null,
            "--receipts-where",
            !receiptsWhere.isEmpty()));
    Instance stocked =
        stock == null
            ? plant
            : tables.withStock(
                plant,
                stock,
                new TableOptions(
                    Role.STOCK,
                    format.whereOpen(),
                    null,
                    null,
                    null,
                    stockColumn,
                    horizon,
                    stockWhere,
                    List.of(),
                    lines));
    return receipts == null
        ? stocked
        : tables.withReceipts(
            stocked,
            dated,
            receipts,
            new TableOptions(
                Role.RECEIPTS,
                format.whereOpen(),
                null,
                null,
                receiptsDateColumn,
                receiptsColumn,
                horizon,
                receiptsWhere,
                List.of(),
                lines));
  }
}
