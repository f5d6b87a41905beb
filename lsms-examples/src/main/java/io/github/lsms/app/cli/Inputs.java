package io.github.lsms.app.cli;

import io.github.lsms.app.demand.TableOptions.Layout;
import io.github.lsms.app.demand.TableOptions.Negatives;

import io.github.lsms.app.calendar.Bucket;
import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.demand.DemandTable;
import io.github.lsms.app.demand.TableOptions;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.JsonFiles;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.plantbook.PlantWorkbook;
import io.github.lsms.app.prices.Prices;
import io.github.lsms.app.spreadsheet.DateOrder;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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
  private @Nullable DateOrder dateOrder;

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

  @Option(
      names = "--bucket",
      paramLabel = "LENGTH",
      description = "Group dated demand by hour, day, workday, week or month.")
  private @Nullable Bucket bucket;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description =
          "Start the horizon there, as in 2026-03-30. What was due earlier is due in the first period.")
  private @Nullable LocalDateTime from;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description =
          "Read only such rows, or with != all others. Repeatable: the values of one column are alternatives.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--skip",
      paramLabel = "HEADING",
      description = "Leave out that column or row of the table. Repeatable.")
  private List<String> skip = new ArrayList<>();

  @Option(names = "--skip-unknown", description = "Leave out what the plant does not make.")
  private boolean skipUnknown;

  @Option(
      names = "--fill-down",
      description = "An empty date or --where cell of an order line takes the value above it.")
  private boolean fillDown;

  @Option(
      names = "--undated",
      paramLabel = "first|skip",
      description = "Order lines with no date are due in the first period, or left out.")
  private TableOptions.@Nullable Undated undated;

  @Option(
      names = "--negatives",
      paramLabel = "net|skip|flip",
      description =
          "Negative quantities reduce their period's demand, are left out, or are the demand.")
  private TableOptions.@Nullable Negatives negatives;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The plant's time zone, as in Europe/Berlin. Times in UTC or with an offset are turned into it.")
  private @Nullable ZoneId zone;

  @Mixin private PriceFlags prices = new PriceFlags();

  Instance read(Path file, PrintWriter err) {
    Consumer<String> warn = warnings(err);
    Flags.needTable(
        demand,
        "--demand",
        Map.of(
            "--bucket",
            bucket != null,
            "--from",
            from != null,
            "--where",
            !where.isEmpty(),
            "--skip",
            !skip.isEmpty(),
            "--skip-unknown",
            skipUnknown));
    InputFile input = InputFile.open(file);
    PlantSource plant =
        input.isWorkbook()
            ? PlantWorkbook.read(input, warn).plant()
            : JsonFiles.plant(input, encoding, warn);
    TableFormat format = new TableFormat(decimal, dateOrder, encoding, zone, true);
    Consumer<String> say = line -> err.println(Table.harmless(line));
    Prices market = prices.read(format, warn, say).orElse(null);
    Horizon horizon =
        new Horizon(
            bucket, from, market == null ? Horizon.AS_IT_IS.occurrences() : market::occurrences);
    Instance instance =
        demand == null
            ? plant.instance()
            : DemandTable.apply(
                plant,
                demand,
                new TableOptions(
                    format,
                    layout,
                    sheet,
                    periodColumn,
                    quantityColumn,
                    horizon,
                    new TableOptions.Selection(
                        where, skip, skipUnknown, fillDown, undated, negatives)),
                warn,
                say);
    if (market != null) {
      String first = instance.periodLabels().get(0);
      List<Slot> slots =
          Slot.ofLabels(instance.periodLabels(), bucket, format)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--prices",
                          "needs periods that are dates with one meaning, but they begin with "
                              + Spelling.quote(first)
                              + "; give dated demand, and --date-order if it is open"));
      instance = instance.toBuilder().energyPrice(market.means(slots, warn)).build();
    }
    PriceFlags.warnOfOddPrices(instance, warn);
    warnOfFreePurchases(instance, warn);
    return instance;
  }

  /** A product with no route is bought, so a route that was forgotten would pass unseen. */
  private static void warnOfFreePurchases(Instance instance, Consumer<String> warn) {
    List<String> free =
        instance.products().stream()
            .filter(
                product ->
                    product.isBought()
                        && product.unitCosts().isZero()
                        && product.orderCost().isZero()
                        && product.leadTime() == 0)
            .map(Product::name)
            .toList();
    if (!free.isEmpty()) {
      warn.accept(
          "with no route, price or lead time, these are bought at once and for nothing: "
              + Spelling.list(free));
    }
  }

  static Consumer<String> warnings(PrintWriter err) {
    return warning -> err.println("warning: " + Table.harmless(warning));
  }

  /** The files that the flags name. */
  List<Path> tables() {
    return Stream.concat(Stream.ofNullable(demand), prices.files()).toList();
  }

  @Nullable DecimalMark decimal() {
    return decimal;
  }
}
