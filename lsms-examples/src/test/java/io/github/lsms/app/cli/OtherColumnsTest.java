package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each column of the five tables is used, is harmless, or is put to the user. */
class OtherColumnsTest extends Weeks {
  private static final String NEED =
      "Item,Due,Qty,Unit / Bolt,2027-05-05,70,pcs / Nut,2027-05-05,50,pcs";

  private int with(String flag, String rows, String... more) throws IOException {
    return solve(
        NEED,
        "--bucket week",
        Stream.concat(Stream.of(flag, table("other.csv", rows)), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --stock | Item,Opening Qty,In Qty,Out Qty,Closing Qty / Bolt,9,30,19,20 / Nut,5,0,4,1 | 50, 49
      --stock | Item,Quantity,Rate / Bolt,20 Nos,3 / Nut,1 Nos,4 | 50, 49
      --stock | Item,Bin,On hand / Bolt,,20 / Bolt,A1,15 / Bolt,A2,5 / Nut,,1 / Nut,A1,1 | 50, 49
      --stock | Item,Expiry date,On hand / Bolt,2027-09-01,15 / Bolt,2027-10-01,5 / Nut,2027-09-01,1 | 50, 49
      --receipts | Item,Due,Ordered,Received / Bolt,2027-05-04,30,10 / Nut,2027-05-04,8,9 | 50, 50
      --receipts | Item,Due,Qty,Qty received,Remaining qty / Bolt,2027-05-04,30,10,20 / Nut,2027-05-04,8,7,1 | 50, 49
      --receipts | Item,Due,Qty,Balance / Bolt,2027-05-04,20,310.50 / Nut,2027-05-04,1,12.00 | 50, 49
      --receipts | Item,Due,Qty,Open / Bolt,2027-05-04,20,1 / Nut,2027-05-04,1,1 | 50, 49
      --receipts | Item,Due,Qty / Bolt,46511,20 / Nut,46511,1 | 50, 49
      """)
  void headingsAndSumsSettleWhatTheyCan(String flag, String rows, String made) throws IOException {
    assertThat(with(flag, rows)).as(err).isZero();
    assertThat(made()).isEqualTo(made);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --stock | Day,Item,Qty / 2027-05-02,Bolt,20 / 2027-05-01,Bolt,25 | --stock-where | Day=2027-05-02
      --receipts | Item,Due,Qty,UoM / Bolt,2027-05-04,20,Box | --receipts-where | D=*
      """)
  void aQuestionShowsTheLineThatAnswersIt(String flag, String rows, String answer, String value)
      throws IOException {
    assertThat(with(flag, rows)).isEqualTo(2);
    assertThat(err).contains("@FILE of flags: " + answer + " \"" + value + "\"");
    assertThat(with(flag, rows, answer, value)).as(err).isZero();
    assertThat(made()).isEqualTo("50, 50");
  }

  @Test
  void aColumnOfFewWordsIsShownWithItsTotalsUntilItIsAnswered() throws IOException {
    String rows =
        "Item,Description,Kind,Qty / Bolt,Hex bolt,Frei,15 / Bolt,Hex bolt,Pruefung,5 / Nut,Hex nut,Frei,1";
    with("--stock", rows);
    assertThat(err)
        .contains(
            "\"Kind\" may be a status",
            "\"Frei\" with 16 units, \"Pruefung\" with 5 units",
            "--stock-where \"Kind=Frei\"")
        .doesNotContain("Description");
    with("--stock", rows, "--stock-where", "Kind=*");
    assertThat(err).doesNotContain("warning");
    assertThat(made()).isEqualTo("50, 49");
  }

  @Test
  void stockMayNameItsProductOnce() throws IOException {
    with("--stock", "Item,Bin,Qty / Bolt,A1,15 / ,A2,5 / ,,20 / Nut,A1,1", "--fill-down");
    assertThat(made()).isEqualTo("50, 49");
  }

  @Test
  void whatHasBeenDeliveredIsNoDemand() throws IOException {
    solve("Item,Due,Qty,Shipped / Bolt,W1,30,12 / Nut,W1,5,0", null);
    assertThat(made()).isEqualTo("18, 5");
    assertThat(err).contains("\"Qty\" less \"Shipped\"");
    solve("Item,Due,Qty,Shipped / Bolt,W1,30,12 / Nut,W1,5,0", "--quantity-column Qty");
    assertThat(made()).isEqualTo("30, 5");
  }

  @Test
  void aCalendarsRowsThatAreNotWorkedOpenNothing() throws IOException {
    with(
        "--calendar",
        "date,from,to,Working day / 2027-05-03,06:00,14:00,yes / 2027-05-04,06:00,14:00,no");
    assertThat(err).contains("8 open hours", "closed as \"Working day\" says");
    String withLunch = "day,part,from,to / Mon,Early,07:00,11:00 / Mon,Lunch,11:00,12:00";
    assertThat(with("--calendar", withLunch)).isEqualTo(2);
    with("--calendar", withLunch, "--calendar-where", "part!=Lunch");
    assertThat(err).contains("4 open hours");
    with("--calendar", "day,from,to / Mon,00:00,00:00");
    assertThat(err).contains("open for 24 hours");
  }

  @Test
  void weeksAreNoMonthsAndMustExist() throws IOException {
    solve("Item,Week,Qty / Bolt,05.2028,3 / Nut,07.2028,4", "--bucket week");
    assertThat(json().get("periods").toString())
        .isEqualTo("[\"2028-W05\",\"2028-W06\",\"2028-W07\"]");
    assertThat(solve("Item,Week,Qty / Bolt,2029-W53,3 / Nut,2030-W01,4", "--bucket week"))
        .isEqualTo(2);
    assertThat(err).contains("\"2029-W53\" is not a week");
  }

  @Test
  void anOrderInTheRepeatedHourLandsInTheSecond() throws IOException {
    solve(
        "Item,Due,Qty / Bolt,2027-10-31T02:30+02:00,3 / Bolt,2027-10-31T02:30+01:00,4",
        "--bucket hour --zone Europe/Berlin");
    assertThat(made()).isEqualTo("3 4, 0 0");
  }

  @Test
  void codesMayBePaddedOrFollowedByTheirName() throws IOException {
    plant = plant.replace("Bolt", "815").replace("Nut", "N4");
    solve("Item,Due,Qty / 000000000815,W1,3 / N4 - Wing nut,W1,4", null);
    assertThat(made()).isEqualTo("3, 4");
  }

  @Test
  void pricesMayHaveTheirDateInPartsAndAustraliasAreInOneZone() throws IOException {
    String need = "Item,Due,Qty / Bolt,2027-01-11 01:00,3";
    solve(
        need,
        "--bucket hour --price-unit kWh",
        "--prices",
        table(
            "parts.csv",
            IntStream.rangeClosed(1, 24)
                .mapToObj(hour -> "2027;01;11;" + hour + ";" + 10 * hour)
                .collect(Collectors.joining(" / ", "Year;Month;Day;Hour;Price / ", ""))));
    assertThat(figures(json().get("energyPrice"))).isEqualTo("20");
    solve(
        need,
        "--bucket hour --price-unit kWh --zone Australia/Sydney",
        "--prices",
        table(
            "market.csv",
            "SETTLEMENTDATE,RRP / 2027/01/11 01:00:00,7 / 2027/01/11 02:00:00,8 / 2027/01/11 03:00:00,9"));
    assertThat(figures(json().get("energyPrice"))).isEqualTo("7");
  }

  @Test
  void aRowWithNoPriceRaisesNoDoubtAboutItsCurrency() throws IOException {
    solve(
        "Item,Due,Qty / Bolt,2027-01-11 01:00,3",
        "--bucket hour",
        "--prices",
        table(
            "prices.csv",
            "Time,EUR/MWh,Currency / 2027-01-11 00:00,, / 2027-01-11 01:00,70,EUR / 2027-01-11 02:00,80,EUR"));
    assertThat(err).contains("as prices").doesNotContain("status");
  }
}
