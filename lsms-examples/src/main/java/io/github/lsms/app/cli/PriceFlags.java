package io.github.lsms.app.cli;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.prices.PriceOptions;
import io.github.lsms.app.prices.PriceTable;
import io.github.lsms.app.prices.Prices;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a price table, and say how to read it. */
final class PriceFlags {
  @Option(
      names = "--prices",
      paramLabel = "TABLE",
      description = "A market's energy prices by time. Each dated period gets their mean.")
  private @Nullable Path prices;

  @Option(
      names = "--price-unit",
      paramLabel = "UNIT",
      description = "MWh, kWh or ct/kWh, where the heading does not say.")
  private @Nullable String priceUnit;

  @Option(
      names = "--price-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of the prices, where there are several.")
  private @Nullable String priceColumn;

  @Option(
      names = "--time-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of the prices' times, where there are several.")
  private @Nullable String timeColumn;

  @Option(
      names = "--price-where",
      paramLabel = "COLUMN=VALUE",
      description = "Read only such rows of prices, as of one zone or auction. Repeatable.")
  private List<String> where = new ArrayList<>();

  Stream<Path> files() {
    return Stream.ofNullable(prices);
  }

  Optional<Prices> read(TableFormat format, Consumer<String> warn, Consumer<String> say) {
    Flags.needTable(
        prices,
        "--prices",
        Map.of("--time-column", timeColumn != null, "--price-where", !where.isEmpty()));
    return files()
        .findFirst()
        .map(
            path ->
                PriceTable.read(
                    path,
                    new PriceOptions(format.whereOpen(), priceUnit, priceColumn, timeColumn, where),
                    warn,
                    say));
  }

  static void warnOfOddPrices(Instance instance, Consumer<String> warn) {
    Series price = instance.energyPrice().orElse(Series.constant(0));
    List<String> negative =
        IntStream.rangeClosed(1, instance.periods())
            .filter(t -> price.at(t) < 0)
            .mapToObj(t -> instance.periodLabels().get(t - 1))
            .toList();
    if (!negative.isEmpty()) {
      warn.accept(
          "the energy price is negative in "
              + Figures.count(negative.size(), "period")
              + ", first in "
              + negative.get(0)
              + "; it counts as 0, so that no plan wastes energy on purpose");
    }
    if (!price.isZero()
        && instance.machines().stream().allMatch(machine -> machine.power().isEmpty())) {
      warn.accept("no machine has a power curve, so the energy price changes nothing");
    }
  }
}
