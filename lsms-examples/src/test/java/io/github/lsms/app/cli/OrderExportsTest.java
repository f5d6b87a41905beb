package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Order lines with gaps and oddities, as shops and ERP systems export them. */
class OrderExportsTest extends Weeks {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Due,State,Item,Qty / A7,W1,Sold,Bolt,3 / ,,,Nut,4 / A8,W2,Draft,Nut,50 / ,,,Bolt,60 / A9,W2,Sold,Nut,5 | --where State=Sold --fill-down | 3 0, 4 5 | --where left out 2 lines with 110 units; 1 line with 4 units took the date above
          Due,State,Item,Qty / W1,Done,Bolt,70 / ,Open,Nut,4 / W2,Open,Bolt,5 | --where State!=Done --fill-down | 0 5, 4 0 | left out 1 line with 70 units
          Due,Item,Qty / W1,Bolt,3 / ,Bolt,4 / ,Bolt,7 / W2,Nut,1 | --fill-down | 14 0, 0 1 | 2 lines with 11 units took
          Due,Paid,Item,Qty / W1,yes,Bolt,3 / W1,,Nut,4 | --where Paid=yes --where Paid!= | 3, 0 | left out 1 line with 4 units
          Due,Paid,Item,Qty / W1,yes,Bolt,3 / W1,,Nut,4 / ,,Total,7 | --where B=yes --where B= | 3, 4 | left out no line
          Kind,P,W1,W2 / Plan,Bolt,3,4 / ,Nut,1,2 / Stock,Bolt,70,60 / ,Nut,9,1 | --where Kind=Plan --fill-down | 3 4, 1 2 | left out 2 lines with 140 units
          Week,Kind,Bolt,Nut / W1,Plan,3,1 / W1,Stock,70,9 / W2,Plan,4,2 | --where Kind=Plan | 3 4, 1 2 | left out 1 line with 79 units
          Item,Due,Qty / Nut,,4 / Bolt,W2,3 / Nut,W1,1 / Bolt,00.00.0000,2 | --undated first | 2 3, 5 0 | due at once: 2 lines with 6 units
          Item,Due,Qty / Bolt,W1,3 / Nut,W1,1 / Nut,-,4 | --undated skip | 3, 1 | left out: 1 line with 4 units
          Order,Due,Item,Qty / A1,W1,Bolt,1 / A2,W2,Bolt,3 / ,,Nut,4 / A3,,Nut,9 | --fill-down --undated first | 1 3, 9 4 | due at once: 1 line with 9 units
          Item,Due,Qty / Bolt,W1,3 / Bolt,W2,4 / Bolt,,7 / Nut,W1,1 / Nut,,1 | | 3 4, 1 0 | skipped the row of totals "Bolt"
          Year,Week,Item,Qty / 2026,53,Bolt,3 / 2027,1,Bolt,4 / ,2,Nut,1 | --fill-down | 3 4 0, 0 0 1 | to 2027-W02
          Item,Due,Qty / Bolt,W1,12 / Bolt,W1,(2) / Nut,W2,-4 / Nut,W1,5 | --negatives net | 10 0, 5 0 | netted: 2 lines with 6 units, of which 4 had nothing to reduce
          Item,Due,Qty / Bolt,W1,12 / Bolt,W2,2- / Nut,W1,5 | --negatives skip | 12, 5 | left out: 1 line with 2 units
          P,W1,W2 / Bolt,-3,40 / Nut,0,-5 | --negatives flip | 3 0, 0 5 | taken as demand: 2 lines with 8 units; positive, and left out: 1 line with 40 units
          Item,Qty,UoM,Due / Bolt,3,PCS,W1 / Bolt,4,ea,W1 / Nut,2,PALLET,W1 | | 7, 2 | counted in "PCS", "PALLET"
          Item,Qty,Size,Due / Bolt,3,M,W1 / Bolt,4,L,W1 / Nut,2,L,W1 | | 7, 2 | 9 units
          Sum,Labels / ,2026,,2026 Total,2027,,2027 Total,Grand Total / Row Labels,Nov,Dec,,Jan,Feb,, / Bolt,1,2,3,4,8,12,15 / Nut,5,0,5,1,1,2,7 | | 1 2 4 8, 5 0 1 1 | from Nov 2026 to Feb 2027
          ,2026,2027,,Alles / ,Qtr4,Qtr1,, / ,Dec,Jan,Feb, / Bolt,2,4,8,14 / Nut,0,1,2,3 | --bucket month | 2 4 8, 0 1 2 | from 2026-12 to 2027-02
          ,2026,,2026 Total / Row Labels,Nov,Dec, / Bolt,1,2,3 / Nut,5,0,5 | | 1 2, 5 0 | from Nov to Dec
          ,2025,2026, / Item,12,1,12 / Bolt,1,2,4 / Nut,5,0,1 | | 1 2 4, 5 0 1 | from 2025-12 to 2026-12
          Year,Month,Bolt,Nut / 2026,Jan,1,5 / ,Feb,2,0 / 2026 Total,,3,5 / 2027,Jan,4,1 | | 1 2 4, 5 0 1 | from Jan 2026 to Jan 2027
          Row Labels,Bolt,Nut / 2026,3,5 / Jan,1,5 / Feb,2,0 / 2027,4,1 / Jan,4,1 / Grand Total,7,6 | | 1 2 4, 5 0 1 | from Jan 2026 to Jan 2027
          ,Mar,,Apr, / Row Labels,W12,W13,W14,W15 / Bolt,1,2,4,8 / Nut,5,0,1,1 | | 1 2 4 8, 5 0 1 1 | from W12 to W15
          Item,Due,Qty / Bolt,W1,3 / Post,W1,9 / Nut,W1,4 | --skip Post | 3, 4 | --skip left out 1 line with 9 units
          P,W1,W2 / Bolt,3,4 / Nut,1,2 | --skip Nut | 3 4, 0 0 | --skip left out 1 line with 3 units
          Item,Date,Time,Qty / Bolt,2026-03-02,06:00,3 / Nut,2026-03-02,7:30,4 | --bucket hour | 3 0, 0 4 | to 2026-03-02 07:00
          """)
  void aFlagSettlesTheLinesAndSaysHowManyItTouched(
      String rows, String flags, String made, String said) throws IOException {
    assertThat(solve(rows, flags)).as(err).isZero();

    assertThat(made()).isEqualTo(made);
    assertThat(err).contains(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Due,State,Item,Qty / W1,Sold,Bolt,3 / W1,,Nut,4 | --where State=Sold | cell B3 | --fill-down
          Due,State,Item,Qty / W1,Done,Bolt,3 / W1,,Nut,4 | --where State!=Done | cell B3 | --fill-down
          Due,State,Item,Qty / W1,,Bolt,3 / W1,Sold,Nut,4 | --where State=Sold --fill-down | cell B2 | --where "State!="
          Week,Kind,Bolt,Nut / W1,Plan,3,1 / W2,,4,2 | --where Kind=Plan | cell B3 | --fill-down
          Due,Item,Qty / W1,Bolt,3 / W1,Nut,4 / ,Nut,7 | | cell A4 | --undated first
          Item,Due,Qty / Bolt,W1,12 / Bolt,W1,-2 | | cell C3 | --negatives net
          Item,Qty,VRKME,Due / Bolt,3,ST,W1 / Bolt,2,PAL,W2 | | cell C3 | in "PAL" here, but in "ST"
          Item,Unit of Measure,W1,W2 / Bolt,Units,3,4 / Bolt,Crate of 20,1,0 | | cell B3 | "Crate of 20"
          Due,Item,Qty / ,Bolt,3 / W1,Nut,4 | --fill-down | cell A2 | --undated first
          Year,Week,Item,Qty / 2026,1,Bolt,3 / ,2,Nut,1 | | cell A3 | --fill-down
          """)
  void aLineInDoubtStopsWithItsCellAndTheFlag(String rows, String flags, String cell, String advice)
      throws IOException {
    assertThat(solve(rows, flags)).isEqualTo(2);

    assertThat(err).contains(cell, advice);
  }

  @Test
  void oneMaterialsListHasItsNeedsAsNegatives() throws IOException {
    plant = plant.replaceFirst(", \\{\"name\": \"Nut.*", "]}");
    String list =
        "Date;Element;Quantity;Available / 02.03.2026;Stock;20;20 / 03.03.2026;Order;1.200,5-;1.180,5- / 04.03.2026;Planned;50;1.130,5-";

    assertThat(solve(list, null)).isEqualTo(2);
    assertThat(err).contains("--quantity-column");
    assertThat(solve(list, "--negatives flip")).as(err).isZero();
    assertThat(made()).isEqualTo("1200.5");
  }
}
