package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Stock, receipts and the horizon's end. With none of them, the plan makes 100 Bolts and 10 Nuts in
 * each of two weeks.
 */
class SupplyTablesTest extends Weeks {
  private static final String ORDERS =
      "Item,Due,Qty / Bolt,2026-03-03,100 / Nut,2026-03-03,10 / Bolt,2026-03-10,100 / Nut,2026-03-10,10";

  private int solveWith(String flag, String rows, String flags) throws IOException {
    return solve(
        ORDERS,
        "--bucket week" + (flags == null ? "" : " " + flags),
        flag,
        table("supply.csv", rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --stock | Item,Location,On hand / Bolt,A,30 / Nut,A,1 / Bolt,B,10 / Total,,41 | | 60 100, 9 10 | as stock, with the quantity in "On hand"; 41 units of 2 products
          --stock | Bolt,30 / Nut,1 | | 70 100, 9 10 | 31 units
          --stock | Item,Bin,Qty / Bolt,A,30 / Bolt,B,10 / Bolt,,40 / Nut,A,1 / Nut,Total,1 | | 60 100, 9 10 | skipped a row of totals
          --stock | Item,Bin,Qty / Bolt,A,10 / Bolt,B,10 / Bolt,C,20 | | 60 100, 10 10 | 40 units
          --stock | Product,Quantity On Hand,Reserved Quantity,Forecasted Quantity,Value / [Bolt] M8,30,5,70,99 | | 70 100, 10 10 | under "Reserved Quantity"
          --stock | Material;Werk;Lagerort;Frei verwendbar / Bolt;1000;0001;1.030,5 | | 0 0, 10 10 | 1030.5 units
          --stock | Item,Bin,Qty / Bolt,A,30 / Bolt,B,-5 / Nut,A,-2 | | 75 100, 10 10 | netted: 2 lines with 7 units, of which 2 had nothing to reduce
          --stock | Item,State,Free,Held / Bolt,ok,30,1 / Bolt,blocked,9,1 / Washer,ok,7,0 | --stock-where State=ok --stock-column Free --skip-unknown | 70 100, 10 10 | --stock-where left out 1 line with 9 units
          --stock | Item,On hand | | 100 100, 10 10 | has no line
          --receipts | Item,Due,Qty / Bolt,2026-02-20,25 / Bolt,2026-03-08,5 / Nut,2026-03-09,8 / Nut,2026-03-16,70 | | 70 100, 10 2 | 25 units are overdue
          --receipts | Item,Due,Qty / Nut,2026-03-09,8 / Nut,2026-03-14,70 | --to 2026-03-13 | 100 100, 10 2 | 8 units of 1 product; 70 more arrive after the horizon
          --receipts | PO,Order date,Expected arrival,Item,Quantity,Received / P1,2026-03-02,2026-03-10,Nut,8,0 | | 100 100, 10 2 | the period in "Expected arrival"
          --receipts | Item,Due,Quantity,Received,Open / Nut,2026-03-10,8,5,3 | --receipts-column Open | 100 100, 10 7 | 3 units
          --receipts | Item,2026-W10,2026-W11 / Nut,1,2 | | 100 100, 9 8 | as receipts in products-down
          --receipts | Item,Due,Qty / Nut,,8 | --undated first | 100 100, 2 10 | due at once
          --receipts | Item,Due,Qty / Nut,10/03/2026,8 / Nut,13/03/2026,1 | --date-order mdy | 100 100, 10 1 | 9 units
          --receipts | Item,Due,Qty | | 100 100, 10 10 | has no line
          """)
  void whatIsThereOrComingIsNotMade(
      String flag, String rows, String flags, String made, String said) throws IOException {
    assertThat(solveWith(flag, rows, flags)).as(err).isZero();

    assertThat(made()).isEqualTo(made);
    assertThat(err).contains(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --stock | Item,North,South / Bolt,30,5 | --stock-column
          --stock | Item,Hall 1,Annex / Bolt,30,5 | --stock-column
          --stock | Item,Safety stock / Bolt,30 | --stock-column
          --stock | Item,Qty / Bolt,30 / Blot,5 | cell A3: unknown product "Blot"
          --stock | Item,Qty / Bolt,30,5 | cell C2: this number has no heading
          --stock | Item,Qty / Bolt,30 / Nut,many | cell B3: "many" is not a number
          --stock | Item,Qty,Unit / Bolt,30,pcs / Bolt,1,box | --stock-where "Unit=pcs"
          --stock | Item,Qty / Washer,30 | no cell names a product
          --receipts | Item,Due,Quantity,Received,Delivered / Nut,2026-03-10,8,5,6 | --receipts-column
          --receipts | Item,Delivery date,Expected date,Qty / Nut,2026-03-03,2026-03-10,8 | --receipts-date-column
          --receipts | Item,Due,Qty / Nut,10/03/2026,8 | --date-order
          --receipts | Item,Due,Qty / Nut,W2,8 | cell B2: "W2" is not a date
          """)
  void whatIsInDoubtStops(String flag, String rows, String advice) throws IOException {
    assertThat(solveWith(flag, rows, null)).isEqualTo(2);

    assertThat(err).contains("supply.csv", advice);
  }

  @Test
  void theTableReplacesThePlantsOwnStock() throws IOException {
    plant = plant.replace("\"holdingCost\"", "\"openingStock\": 4, \"holdingCost\"");

    solveWith("--stock", "Item,Qty / Bolt,30", null);

    assertThat(made()).isEqualTo("70 100, 10 10");
    assertThat(err).contains("no line for \"Nut\", so 0 replaces the plant's own openingStock");
  }

  @Test
  void aWeekendsReceiptIsThereOnMondayAndLabelsServeWithoutDates() throws IOException {
    solve(
        "Item,Due,Qty / Bolt,2026-03-06,5 / Bolt,2026-03-09,5",
        "--bucket workday",
        "--receipts",
        table("r.csv", "Item,Due,Qty / Bolt,2026-03-07,5"));
    assertThat(made()).isEqualTo("5 0, 0 0");

    solve("P,W1,W2 / Bolt,5,5", null, "--receipts", table("r.csv", "Item,Due,Qty / Bolt,w2,4"));
    assertThat(made()).isEqualTo("5 1, 0 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --bucket week --to 2026-03-08 | 100, 10 | --to left out 110 units
          --bucket week --to 2026-03-22 | 100 100 0, 10 10 0 | --to left out 0 units
          --to 2026-03-09 | 100, 10 | --to left out 110 units
          --bucket day --from 2026-03-09 --to 2026-03-10 | 100 100, 10 10 | before --from
          """)
  void theHorizonEndsWithTheDayThatIsNamed(String flags, String made, String said)
      throws IOException {
    assertThat(solve(ORDERS, flags)).as(err).isZero();

    assertThat(made()).isEqualTo(made);
    assertThat(err).contains(said);
  }

  @Test
  void periodsThatAreLabelledInUtcGetTheShiftsOfTheZone() throws IOException {
    Path shifts = table("shifts.csv", "day,from,to / Mon-Fri,07:00,09:00");

    solve(
        "P,2026-03-02T05:00Z,2026-03-02T06:00Z,2026-03-02T07:00Z,2026-03-02T08:00Z / Bolt,0,0,0,1",
        "--zone Europe/Berlin",
        "--calendar",
        shifts);

    assertThat(made()).as(err).isEqualTo("0 0 1 0, 0 0 0 0");
  }

  @Test
  void aFarOrderIsPointedOutAndTimesFollowTheZone() throws IOException {
    solve(ORDERS + " / Nut,2026-09-01,1", "--bucket day");
    assertThat(err).contains("cell B6", "183 periods", "--to");

    solve(
        "Item,Due,Qty / Bolt,2026-03-02T18:15Z,1 / Bolt,2026-03-02T18:45Z,2",
        "--bucket day --zone Asia/Kolkata");
    assertThat(made()).isEqualTo("1 2, 0 0");
    solve("Item,Due (UTC),Qty / Bolt,2026-03-02 18:15,1", "--bucket day");
    assertThat(err).contains("--zone");
  }
}
