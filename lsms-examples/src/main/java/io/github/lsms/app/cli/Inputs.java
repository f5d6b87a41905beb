package io.github.lsms.app.cli;

import io.github.lsms.app.demand.DemandTable;
import io.github.lsms.app.demand.TableOptions;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.JsonFiles;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.json.PlantFile;
import io.github.lsms.model.Instance;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read an instance and its demand table. */
final class Inputs {
  @Option(
      names = "--demand",
      paramLabel = "TABLE",
      description = "A CSV, TSV or xlsx table that sets the demand and the periods.")
  private @Nullable Path demand;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description = "products-down, periods-down or order-lines, where the table leaves it open.")
  private TableOptions.@Nullable Layout layout;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The table's decimal mark.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Whether 01/02/2026 has the day or the month first.")
  private TableOptions.@Nullable DateOrder dateOrder;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of files that are not Unicode.")
  private @Nullable Charset encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet with the demand.")
  private @Nullable String sheet;

  @Option(
      names = "--period-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of the order lines' periods.")
  private @Nullable String periodColumn;

  @Option(
      names = "--quantity-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of the order lines' quantities.")
  private @Nullable String quantityColumn;

  Instance read(Path file, PrintWriter err) {
    PlantFile plant = JsonFiles.plant(file, encoding, warnings(err));
    if (demand == null) {
      return JsonFiles.instance(plant);
    }
    TableOptions options =
        new TableOptions(layout, decimal, dateOrder, encoding, sheet, periodColumn, quantityColumn);
    return DemandTable.apply(plant, demand, options, warnings(err));
  }

  static Consumer<String> warnings(PrintWriter err) {
    return warning -> err.println("warning: " + Table.harmless(warning));
  }

  Optional<Path> demand() {
    return Optional.ofNullable(demand);
  }

  @Nullable DecimalMark decimal() {
    return decimal;
  }
}
