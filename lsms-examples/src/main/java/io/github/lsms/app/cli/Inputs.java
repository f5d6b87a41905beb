package io.github.lsms.app.cli;

import io.github.lsms.app.briefing.Background;
import io.github.lsms.app.calendar.CalendarFile;
import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.demand.DemandTable;
import io.github.lsms.app.demand.SupplyTables;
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
import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Product;
import io.github.lsms.timetable.WorkingPeriods;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to read an instance and its tables. */
final class Inputs {
  @Mixin private DemandFlags demand = new DemandFlags();
  @Mixin private SupplyFlags supply = new SupplyFlags();
  @Mixin private PriceFlags prices = new PriceFlags();

  @Option(
      names = "--calendar",
      paramLabel = "TABLE",
      description =
          "Shifts and holidays, under the headings day, from and to. They set the capacity.")
  private @Nullable Path calendar;

  @Option(
      names = "--calendar-where",
      paramLabel = "COLUMN=VALUE",
      description = "Read only such rows of the calendar. Repeatable.")
  private List<String> calendarWhere = new ArrayList<>();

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

  /** An instance, and what its tables say beyond it. */
  record Read(Instance instance, Background background) {}

  Read read(Path file, PrintWriter err) {
    Consumer<String> warn = warnings(err);
    Consumer<String> say = line -> err.println(Table.harmless(line));
    Flags.needTable(
        Stream.concat(demand.files(), supply.files()).findFirst().orElse(null),
        "--demand",
        Map.of(
            "--skip-unknown",
            skipUnknown,
            "--fill-down",
            fillDown,
            "--undated",
            undated != null,
            "--negatives",
            negatives != null));
    Flags.needTable(calendar, "--calendar", Map.of("--calendar-where", !calendarWhere.isEmpty()));
    TableFormat format = new TableFormat(decimal, dateOrder, encoding, zone, true);
    TableOptions.Lines lines = new TableOptions.Lines(skipUnknown, fillDown, undated, negatives);
    InputFile input = InputFile.open(file);
    PlantSource plant =
        input.isWorkbook()
            ? PlantWorkbook.read(input, warn).plant()
            : JsonFiles.plant(input, encoding, warn);
    Prices market = prices.read(format, warn, say).orElse(null);
    Horizon horizon = demand.horizon(market != null ? market::occurrences : this::occurrences);
    DemandTable.Applied ordered =
        demand.apply(
            calendar == null ? plant : plant.withCalendarToCome(),
            format,
            horizon,
            lines,
            warn,
            say);
    Optional<List<Slot>> dated =
        tables().isEmpty()
            ? Optional.empty()
            : Slot.ofLabels(ordered.instance().periodLabels(), horizon.bucket(), format);
    Instance instance;
    try {
      instance =
          supply.apply(
              ordered.instance(),
              dated,
              format,
              horizon,
              lines,
              new SupplyTables(ordered.units(), warn, say));
    } catch (InvalidInstanceException refusal) {
      throw new BadInputException(
          file.toString(), "with this stock and these receipts, " + refusal.getMessage());
    }
    WorkingPeriods working = null;
    if (calendar != null) {
      CalendarFile shifts =
          new CalendarFile(
              calendar,
              calendarWhere,
              instance,
              slots(instance, dated, "--calendar"),
              horizon,
              format.whereOpen(),
              warn);
      working = shifts.periods();
      instance = shifts.applyTo(instance, warn, say);
    } else {
      dated.ifPresent(slots -> warnOfShortPeriods(slots, horizon, warn));
    }
    if (market != null) {
      instance =
          instance.toBuilder()
              .energyPrice(market.means(slots(instance, dated, "--prices"), warn))
              .build();
    }
    PriceFlags.warnOfOddPrices(instance, warn);
    warnOfFreePurchases(instance, warn);
    return new Read(
        instance,
        new Background(Optional.ofNullable(working), ordered.orders(), ordered.outside()));
  }

  private static void warnOfShortPeriods(List<Slot> slots, Horizon horizon, Consumer<String> warn) {
    List<String> cut = slots.stream().filter(horizon::cutsShort).map(Slot::label).toList();
    if (!cut.isEmpty()) {
      warn.accept(
          "--from or --to cuts "
              + Spelling.list(cut)
              + " short, but the capacity stays whole; --calendar counts only the minutes that are left");
    }
  }

  private int occurrences(LocalDateTime hour) {
    return zone == null ? 1 : zone.getRules().getValidOffsets(hour).size();
  }

  private static List<Slot> slots(Instance instance, Optional<List<Slot>> dated, String flag) {
    return dated.orElseThrow(
        () ->
            new BadInputException(
                flag,
                "needs periods that are dates with one meaning, but they begin with "
                    + Spelling.quote(instance.periodLabels().get(0))
                    + "; give dated demand, and --date-order if it is open"));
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
    return Stream.of(demand.files(), supply.files(), prices.files(), Stream.ofNullable(calendar))
        .flatMap(files -> files)
        .toList();
  }

  @Nullable DecimalMark decimal() {
    return decimal;
  }

  @Nullable Charset encoding() {
    return encoding;
  }
}
