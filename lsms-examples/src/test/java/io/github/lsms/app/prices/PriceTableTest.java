package io.github.lsms.app.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.app.calendar.Bucket;
import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceTableTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private PriceOptions options = new PriceOptions(null, null, null, null);

  private PriceTable read(String rows) throws IOException {
    return PriceTable.read(
        Files.writeString(folder.resolve("prices.csv"), rows.replace(" // ", "\n")), options);
  }

  private List<Float> means(String rows, Bucket bucket, String first, String last)
      throws IOException {
    PriceTable table = read(rows);
    List<Slot> slots =
        Slot.between(
            bucket, LocalDateTime.parse(first), LocalDateTime.parse(last), table::occurrences);
    Series means = table.means(slots, warnings::add);
    return IntStream.rangeClosed(1, slots.size()).mapToObj(t -> (float) means.at(t)).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFvon;bis;Preis [€/MWh] // 05.01.2026 00:00;05.01.2026 01:00;1.080,50 // 05.01.2026 01:00;05.01.2026 02:00;-20,00",
        "\"MTU\",\"Price [EUR/MWh]\",\"Currency\" // \"05.01.2026 00:00 - 05.01.2026 01:00\",\"1080.5\",\"EUR\" // \"05.01.2026 01:00 - 05.01.2026 02:00\",\"-20\",\"EUR\"",
        "EUR/kWh,,End,,Start // ,,2026-01-05 00:00,,2026-01-04 23:00 // 1.0805,,2026-01-05 01:00,,2026-01-05 00:00 // -0.02,,2026-01-05 02:00,,2026-01-05 01:00",
        "time,EUR per kWh // 2026-01-05T01:00:00+01:00,-0.02 // 2026-01-05T00:00:00+01:00,1.0805",
        "Tariff //  // Day\tFrom\tct/kWh // 2026-01-05\t00:00\t108.05 // 2026-01-05\t01:00\t-2.0",
        "time,EUR/MWh // 2026-01-05 00:00,1000 // 2026-01-05 00:15,1161 // 2026-01-05 00:30,1080 // 2026-01-05 00:45,1081 // 2026-01-05 01:00,-20"
      })
  void readsWhatMarketsExport(String rows) throws IOException {
    assertThat(means(rows, Bucket.HOUR, "2026-01-05T00:00", "2026-01-05T01:00"))
        .containsExactly(1.0805f, -0.02f);
  }

  @Test
  void theHourThatTheClocksSkipIsNoPeriod() throws IOException {
    assertThat(
            means(
                "t;EUR/kWh // 29.03.2026 01:00;1 // 29.03.2026 02:00; // 29.03.2026 03:00;3",
                Bucket.HOUR,
                "2026-03-29T01:00",
                "2026-03-29T03:00"))
        .containsExactly(1f, 3f);
    assertThat(warnings).isEmpty();
  }

  @Test
  void theHourThatTheClocksRepeatIsTwoPeriodsAndCountsTwiceInItsDay() throws IOException {
    String rows =
        "t;EUR/kWh // 25.10.2026 01:00;1 // 25.10.2026 02:00;2 // 25.10.2026 02:00;6 // 25.10.2026 03:00;3";

    assertThat(means(rows, Bucket.HOUR, "2026-10-25T01:00", "2026-10-25T03:00"))
        .containsExactly(1f, 2f, 6f, 3f);
    assertThat(means(rows, Bucket.DAY, "2026-10-25T00:00", "2026-10-25T00:00")).containsExactly(3f);
    assertThat(warnings).singleElement().asString().contains("only a part of", "2026-10-25");
  }

  @Test
  void aPeriodWithNoPriceStops() {
    assertThatThrownBy(
            () ->
                means(
                    "t;EUR/kWh // 05.01.2026 11:00;1 // 05.01.2026 12:00; // 05.01.2026 13:00;3",
                    Bucket.HOUR,
                    "2026-01-05T11:00",
                    "2026-01-05T13:00"))
        .hasMessageContainingAll("no price", "2026-01-05 12:00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,Price // 2026-01-05 11:00,80 | has no unit",
        "t,DE [EUR/MWh],FR [EUR/MWh] // 2026-01-05 11:00,80,70 | --price-column",
        "t,EUR/MWh // 2026-01-05 11:00,80 // 2026-01-05 11:00,70 | has a price already",
        "t,EUR/MWh // 01/05/2026 11:00,80 | --date-order",
        "t,EUR/MWh // 2026-01-05 11:00,about 9 // 2026-01-05 12:00,80 | about 9",
        "t,EUR/MWh // 2026-01-05 11:00,80 // 2026-01-05 12:00,dear | dear"
      })
  void whatIsUnclearStopsWithTheCause(String rows, String cause) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void flagsSettleTheUnitAndTheColumn() throws IOException {
    options = new PriceOptions("MWh", "fr", null, null);

    assertThat(
            means(
                "t,DE,FR // 2026-01-05 11:00,80,70",
                Bucket.HOUR,
                "2026-01-05T11:00",
                "2026-01-05T11:00"))
        .containsExactly(0.07f);
  }
}
