package io.github.lsms.app.cli;

import io.github.lsms.app.calendar.Bucket;
import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.demand.DemandTable;
import io.github.lsms.app.demand.OrderBook;
import io.github.lsms.app.demand.Role;
import io.github.lsms.app.demand.TableOptions;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.app.spreadsheet.TableFormat;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the demand table, and say how it becomes periods. */
final class DemandFlags {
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
      names = "--to",
      paramLabel = "DATE",
      converter = Choices.End.class,
      description = "End the horizon with that day. What is due later is left out.")
  private @Nullable LocalDateTime to;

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

  Stream<Path> files() {
    return Stream.ofNullable(demand);
  }

  /** The function says how often an hour of the clock occurs. */
  Horizon horizon(ToIntFunction<LocalDateTime> occurrences) {
    Flags.needTable(
        demand,
        "--demand",
        Map.of(
            "--bucket",
            bucket != null,
            "--from",
            from != null,
            "--to",
            to != null,
            "--where",
            !where.isEmpty(),
            "--skip",
            !skip.isEmpty()));
    if (from != null && to != null && !to.isAfter(from)) {
      throw new BadInputException("--to", "must come after --from");
    }
    return new Horizon(bucket, from, to, occurrences);
  }

  /** The plant with the table's demand, or else with its own. */
  DemandTable.Applied apply(
      PlantSource plant,
      TableFormat format,
      Horizon horizon,
      TableOptions.Lines lines,
      Consumer<String> warn,
      Consumer<String> say) {
    return demand == null
        ? new DemandTable.Applied(plant.instance(), OrderBook.NONE, List.of(), Map.of())
        : DemandTable.apply(
            plant,
            demand,
            new TableOptions(
                Role.DEMAND,
                format,
                layout,
                sheet,
                periodColumn,
                quantityColumn,
                horizon,
                where,
                skip,
                lines),
            warn,
            say);
  }
}
