package io.github.lsms.app.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.app.calendar.Bucket;
import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.DateOrder;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceTableTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private PriceOptions options = new PriceOptions(TableFormat.NONE, null, null, null, List.of());
  private String said = "";

  private Prices read(String rows) throws IOException {
    return PriceTable.read(
        Files.writeString(folder.resolve("prices.csv"), rows.replace(" // ", "\n")),
        options,
        warnings::add,
        line -> said = line);
  }

  private List<Float> means(String rows, Bucket bucket, String first, String last)
      throws IOException {
    Prices table = read(rows);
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
        "t,Zone,EUR/MWh // 2026-01-05 11:00,N,80 // 2026-01-05 11:00,S,70 | --price-where \"Zone=VALUE\", for one of \"N\", \"S\"",
        "t,EUR/MWh // 2026-01-05 11:00,80,5 | this number has no heading",
        "Day,Slot,EUR/MWh // 2026-01-05,1,80 // 2026-01-05,2,70 | how long a slot is",
        "t,EUR/MWh // 2026-01-05 11:00,about 9 // 2026-01-05 12:00,80 | about 9",
        "t,EUR/MWh // 2026-01-05 11:00,80 // 2026-01-05 12:00,dear | dear"
      })
  void whatIsUnclearStopsWithTheCause(String rows, String cause) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private void choose(String zone, String where) {
    options =
        new PriceOptions(
            new TableFormat(
                null, DateOrder.DMY, null, zone == null ? null : ZoneId.of(zone), false),
            null,
            null,
            null,
            Stream.ofNullable(where).toList());
  }

  /** Each table has the price 1 from 06:00 on 5 January, and 2 from 07:00. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          t_utc,t_ept,$/kWh // 2026-01-05 11:00,2026-01-05 06:00,1 // 2026-01-05 12:00,2026-01-05 07:00,2 ! ! ! "t_ept" (starts of intervals, in local time)
          HourUTC;HourDK;EUR/kWh // 2026-01-05 06:00;2026-01-05 07:00;2 // 2026-01-05 05:00;2026-01-05 06:00;1 ! ! ! "HourDK"
          Start,EUR/kWh // 2026-01-05T11:00Z,1 // 2026-01-05T12:00Z,2 ! America/New_York ! ! turned into America/New_York
          Start,EUR/kWh // 2026-01-05T05:00:00+01:00,1 // 2026-01-05T06:00:00+01:00,2 ! Europe/Helsinki ! ! turned
          Time (UTC),EUR/kWh // 2026-01-05 05:00,1 // 2026-01-05 06:00,2 ! Europe/Paris ! ! turned
          MTU (CET/CEST),EUR/kWh // 05/01/2026 07:00 - 05/01/2026 08:00,1 // 05/01/2026 08:00 - 05/01/2026 09:00,2 ! Europe/Lisbon ! ! turned
          Hour Ending,$/kWh // 2026-01-05 07:00,1 // 2026-01-05 08:00,2 ! ! ! ends of intervals
          Interval end (UTC),$/kWh // 2026-01-05 05:30,0 // 2026-01-05 06:00,2 // 2026-01-05 06:30,2 // 2026-01-05 07:00,2 ! Europe/Rome ! ! ends of intervals, turned
          REGION,SETTLEMENTDATE,$/kWh // N,2026/01/05 06:30:00,0 // N,2026/01/05 07:00:00,2 // N,2026/01/05 07:30:00,2 // N,2026/01/05 08:00:00,2 ! ! ! ends
          Date,Time,$/kWh // 2026-01-05,07:00,1 // 2026-01-05,08:00,2 // 2026-01-05,24:00,9 ! ! ! ends
          Date,Hour,$/kWh // 20260105,7.0,1 // 20260105,8.0,2 // 20260105,24.0,9 // Average,,4 ! ! ! number 1 starts at midnight
          Date,$/kWh,Stunde // 05.01.2026,9,0 // 05.01.2026,1,6 // 05.01.2026,2,7 ! ! ! number 0 starts at midnight
          Settlement Date,Settlement Period,£/kWh // 2026-01-05,13,0 // 2026-01-05,14,2 // 2026-01-05,15,2 // 2026-01-05,16,2 // 2026-01-05,48,9 ! ! ! slots of 30 minutes
          DeliveryDate,DeliveryHour,DeliveryInterval,$/kWh // 2026-01-05,7,1,0 // 2026-01-05,7,2,2 // 2026-01-05,8,1,1 // 2026-01-05,8,2,3 ! ! ! "DeliveryInterval"
          ;Hours;EUR/kWh // 05-01-2026;06 - 07;1 // 05-01-2026;07 - 08;2 ! ! ! "A" and "Hours"
          Time,EUR/kWh // 2026-01-05 05:00-06:00,9 // 2026-01-05 06:00-07:00,1 // 2026-01-05 07:00-08:00,2 // 2026-01-05 18:00-19:00,9 ! Europe/Rome ! ! in local time
          MTU,EUR/kWh // 05/01/2026 06:00 - 05/01/2026 06:45,0 // 05/01/2026 06:45 - 05/01/2026 07:00,4 // 05/01/2026 07:00 - 05/01/2026 08:00,2 ! ! ! 3 prices from 2026-01-05 06:00 to 2026-01-05 08:00; their mean is 1.5 per kWh
          From,EUR/kWh // 2026-01-05 06:00,0 // 2026-01-05 06:30,2 // 2026-01-05 06:45,2 // 2026-01-05 07:00,2 // 2026-01-05 08:00,9 ! ! ! starts
          "MTU","Area","EUR/kWh" // "2026-01-05 06:00","BZN|A","1" // "2026-01-05 06:00","BZN|B","7" // "2026-01-05 07:00","BZN|A","2" ! ! area=bzn|a ! --price-where left out 1 row
          Date (GMT+1),Day ahead // ,EUR/kWh // 2026-01-05T06:00+01:00,1 // 2026-01-05T07:00+01:00,2 ! ! ! "Day ahead EUR/kWh"
          """)
  void everyWayToGiveATimeMeansTheSameHours(String rows, String zone, String where, String words)
      throws IOException {
    choose(zone, where);

    assertThat(means(rows, Bucket.HOUR, "2026-01-05T06:00", "2026-01-05T07:00"))
        .containsExactly(1f, 2f);
    assertThat(said).contains(words);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "c€/kWh, 0.5",
    "Hinta (snt/kWh), 0.5",
    "Unit rate (p/kWh), 0.5",
    "GBp/kWh, 0.5",
    "öre/kWh, 0.5",
    "¢/kWh, 0.5",
    "€ct/kWh, 0.5",
    "Price in cents (per kWh), 0.5",
    "Price per kWh, 50",
    "kr/kWh, 50",
    "GBP/kWh, 50",
    "円/kWh, 50",
    "LBMP ($/MWHr), 0.05",
    "Zone C (EUR/MWh), 0.05",
    "PTF (TL/MWh), 0.05",
    "zł/MWh, 0.05",
    "price_eur_mwh, 0.05",
    "DK1 [€/MWh] hourly, 0.05",
    "mills/kWh,",
    "k€/MWh,",
    "EUR/GWh,",
    "EUR/MW,",
    "€/100 kWh,",
    "fils/kWh,"
  })
  void aUnitIsKnownOrStops(String heading, Float price) throws IOException {
    String rows = "t;" + heading + " // 2026-01-05 06:00;50";

    if (price == null) {
      assertThatThrownBy(() -> read(rows)).hasMessageContaining("--price-unit");
    } else {
      assertThat(means(rows, Bucket.HOUR, "2026-01-05T06:00", "2026-01-05T06:00"))
          .containsExactly(price);
    }
  }

  @Test
  void utcAloneGetsAWarningAndAZoneBringsItsRepeatedHour() throws IOException {
    String rows =
        "t,EUR/kWh // 2026-10-25T01:00Z,3 // 2026-10-24T23:00Z,1 // 2026-10-25T00:00Z,2 // 2026-10-25T02:00Z,4";

    assertThat(means(rows, Bucket.HOUR, "2026-10-25T01:00", "2026-10-25T02:00"))
        .containsExactly(3f, 4f);
    assertThat(warnings).singleElement().asString().contains("--zone");
    choose("Europe/Berlin", null);
    assertThat(means(rows, Bucket.HOUR, "2026-10-25T01:00", "2026-10-25T03:00"))
        .containsExactly(1f, 2f, 3f, 4f);
  }

  @ParameterizedTest
  @CsvSource({"2026-03-29, 23, 3", "2026-10-25, 25, 5"})
  void hoursThatAreCountedThroughAChangeOfTheClocksNeedTheZone(String day, int hours, float atThree)
      throws IOException {
    String rows =
        "Day,Hora,EUR/kWh"
            + IntStream.rangeClosed(1, hours)
                .mapToObj(h -> " // " + day + "," + h + "," + h)
                .collect(Collectors.joining());

    assertThatThrownBy(() -> read(rows)).hasMessageContaining("--zone");
    choose("Europe/Madrid", null);
    assertThat(means(rows, Bucket.HOUR, day + "T03:00", day + "T03:00")).containsExactly(atThree);
    assertThat(means(rows, Bucket.DAY, day + "T00:00", day + "T00:00"))
        .containsExactly((hours + 1) / 2f);
    assertThat(warnings).isEmpty();
  }

  @Test
  void oneOfADaysHoursIsNotTakenForTheDay() {
    String hours =
        IntStream.rangeClosed(1, 24).mapToObj(hour -> "," + hour).collect(Collectors.joining());

    assertThatThrownBy(() -> read("Day" + hours + " // 2026-01-05" + hours))
        .hasMessageContaining("a column for each hour");
  }

  @Test
  void flagsSettleTheUnitAndTheColumn() throws IOException {
    options = new PriceOptions(TableFormat.NONE, "MWh", "fr", null, List.of());

    assertThat(
            means(
                "t,DE,FR // 2026-01-05 11:00,80,70",
                Bucket.HOUR,
                "2026-01-05T11:00",
                "2026-01-05T11:00"))
        .containsExactly(0.07f);
  }
}
