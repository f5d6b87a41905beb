package io.github.lsms.app.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as other systems export them. Each is read rightly, or not at all. */
class ExportsTest extends Tables {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      P,sty,lut,mar,I kw.,kwi / Roll,4,0,9,13,1 / Kâğıt,1,1,1,3,2                         |                    | 4 0 9 1 | "I kw.", which sums
      P,1,2,3,2026 / Roll,4,0,9,13 / Kâğıt,1,1,1,3                                        |                    | 4 0 9   | "2026", which sums
      P,Rok,W1,W2 / Roll,13,4,9 / Kâğıt,3,1,2                                             |                    | 4 9     | "Rok", which sums
      P,W1,W2,Jan,W3,W4,Feb,H1 / Roll,4,1,5,2,9,11,16                                     |                    | 4 1 2 9 | "H1", which sums
      P,P1,P2,P3,P4 / Roll,4,1,9,14 / Kâğıt,1,7,1,9                                       |                    | 4 1 9   | "P4", which sums
      P,W1,W2,W3 / Roll,10,20,30 / Kâğıt,1,2,3                                            |                    | 10 20 30 |
      P,Frühling,Sommer,Alles / Roll,4,9,13 / Kâğıt,1,7,8                                 |                    | 4 9     | "Alles", which sums
      P,W1,W2,Part 1,Part 2,Part 3 / Roll,4,9,0.3,0.7,1                                   | --skip part *      | 4 9     |
      date,item,sales / 2026-01-05,Roll,4 / 2026-01-06,Roll,9                             |                    | 4 9     | taken as units
      Day,Roll,Kâğıt,Year / 2026-01-05,4,1,2026.0 / 2026-01-06,9,1,2026.0                 |                    | 4 9     | "Year"
      P,Spring,Summer,Autumn / Roll,4,9,1                                                 |                    | 4 9 1   | are taken as periods
      P,W1,W2,Ø,Top / Roll,4,9,6.5,9 / Kâğıt,3,1,2,3                                      |                    | 4 9     | "Ø"
      P,W1,W2 / Roll,4,9 / Kâğıt,1,2 / 合計,5,11                                           |                    | 4 9     | "合計", which sums
      P,W1,W2 / Yhteensä,5,11 / Roll,4,9 / Kâğıt,1,2                                      |                    | 4 9     | "Yhteensä", which sums
      P,Last order date,Min qty,W1,W2 / Roll,2025-03-01,50,4,9                            | --skip min qty     | 4 9     | "Last order date"
      P,Jan,,Feb, / ,Qty,Value,Qty,Value / Roll,4,40,9,90                                 | --skip Value       | 4 9     | "Qty"
      Kunde,P,W1,W2 / A,Roll,3,1 / B,Roll,1,8 / alle,Roll,4,9                             |                    | 4 9     | sums its others
      Kind,P,W1,W2 / Plan,Roll,4,9 / Stock,Roll,70,61                                     | --where kind=PLAN  | 4 9     |
      Kind,P,W1,W2 / Plan,Roll,3,9 / Extra,Roll,1,0                                       |                    | 4 9     | --where
      P,2026,2027 / Screw,1,2 / Roll,4,9 | --skip-unknown | 4 9 | 3 units of "Screw"
          P,W1,W2 / Roll,4,9 / Screw,7,7                                                      | --skip-unknown     | 4 9     | 14 units of "Screw"
      Tag,Jahr,Monat,Roll,Kâğıt / 05.01.2026,2026,1,4,1 / 06.01.2026,2026,1,9,1           |                    | 4 9     | "Jahr"
      Dzień,Roll,Kâğıt,Rok / 2026-01-05,4,1,2026 / 2026-01-06,9,1,2026                    |                    | 4 9     | "Rok"
      Month,Roll,Kâğıt / Jan,4,1 / Feb,9,1 / T1,13,2                                      |                    | 4 9     | "T1", which sums
      Ordered,Wanted,Roll,Kâğıt / 2026-01-01,2026-02-03,9,1 / 2026-01-02,2026-02-02,4,1   | --period-column Wanted | 4 9 | "Ordered"
      Artikel;Bestelldatum;Liefertermin;Bestellmenge;Einzelpreis / Roll;01.01.2026;03.02.2026;9;2,50 / Roll;02.01.2026;02.02.2026;4;2,50 | | 4 9 | "Einzelpreis"
      ORDERNUMBER,QUANTITYORDERED,PRICEEACH,SALES,ORDERDATE,QTR_ID,MONTH_ID,YEAR_ID,PRODUCTCODE / 1,4,2.5,10,2/24/2026 0:00,1,2,2026,Roll / 2,9,2,18,5/7/2026 0:00,2,5,2026,Roll | | 4 9 | "SALES"
      品目,納期,数量 / Roll,2026/01/06,9 / Kâğıt,2026/01/05,1 / Roll,2026/01/05,4              |                    | 4 9     |
      Tuote,Pvm,Kpl / Roll,2026-01-05,4 / Kâğıt,2026-01-06,1                              |                    | 4 0     |
      Item,Created,Day,Qty / Roll,2026-01-02,2026-02-02,4 / Roll,2026-01-01,2026-02-03,9  |                    | 4 9     | "Created"
      Item,Due,Plant,Open quantity / Roll,W1,1000,4 / Roll,W2,1000,9                      |                    | 4 9     | "Plant"
      Lineitem sku,Due,Total,Lineitem quantity / Roll,W1,40,4 / Roll,W2,90,9 | | 4 9 | "Total"
          Item,Due,Line no,Amount / Roll,W1,1,4 / Roll,W2,2,9                                 |                    | 4 9     | "Line no"
      Item,Due,Qty / Roll,W1,4 / Roll,W2,9 / Roll Ergebnis,,13 / Kâğıt,W1,1 / Kâğıt Ergebnis,,1 / Celkem,,14 | | 4 9 | "Celkem"
      Item,Due,Qty / Celkem,,13 / Roll,W1,4 / Roll,W2,9                                   |                    | 4 9     | sums the others
      Item,Due,Qty / Roll,W1,4 / Post,W1,1 / Roll,W2,9                                    | --skip post        | 4 9     |
      Item,Due,Qty,Tila / Roll,W1,4,avoin / Roll,W2,9,peruttu                             |                    | 4 9     | --where "Tila=avoin"
      Item,Due,Qty,X / Roll,W1,4,Offen / Roll,W2,9,Storniert                              |                    | 4 9     | --where "X=Offen"
      Item,Due,Qty,S,Site / Roll,W1,4,new,A / Roll,W2,9,Open,a / Roll,W2,5,done,A / Roll,W1,5,new,B | --where s=new; --where S=open; --where Site=A | 4 9 |
      Item,Due,Qty,S / Roll,W1,4,new / Roll,W2,9,new                                      | --where S=new; --where S=opne | 4 9 | no row has S=opne
      Item,Day,Qty / Roll,2026-01-05,4 / Roll,2026-01-08,9 / Roll,2026-01-10,1            |                    | 4 9 1   | --bucket
      """)
  void whatIsPlainIsReadAndTheRestIsAccountedFor(
      String rows, String flags, String rolls, String warning) throws IOException {
    select(flags);
    assertThat(read(rows).demand("Roll"))
        .isEqualTo(
            Series.of(Stream.of(rolls.split(" ")).mapToDouble(Double::parseDouble).toArray()));
    warnings.removeIf(said -> said.contains("no demand is given"));
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).anyMatch(said -> said.contains(warning));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      P,Zapas,Cena,T1,T2 / Roll,70,4.5,4,9                                    | --skip "Zapas" --skip "Cena"
      P,sty,lut,mar,Cena / Roll,4,9,1,7                                       | --skip "Cena"
      P,W1,W2,Part 1,Part 2,Part 3 / Roll,4,9,0.3,0.7,1                       | --skip "Part *"
      P,Jan,Feb,Q1 / Roll,4,ca. 9,13                                          | cell C2: "ca. 9" is not a number
      P,Past due,W1,W2 / Roll,7,4,9                                           | --skip "Past due"
      P,1,2,3,2025 / Roll,4,9,1,77                                            | --skip "2025"
      P,Jan,Feb,Q1 / Roll,4,9,20                                              | --skip "Q1"
      P,Spring,Summer,Price / Roll,4,9,2                                      | --skip "Price"
      P,Jaro,Léto,Zima,Cena / Roll,4,9,1,2.5 / Kâğıt,1,2,7,0.4                | --skip "Cena"
      P,Jan plan,Jan real,Feb plan,Feb real / Roll,4,5,9,8                    | --skip "Jan real" --skip "Feb real"
      Day,Roll,Kâğıt,Cena / 2026-01-05,4,1,7 / 2026-01-06,9,1,7               | --skip "Cena"
      Ordered,Wanted,Roll,Kâğıt / 2026-01-01,2026-02-03,9,1 / 2026-01-02,2026-02-02,4,1 | --period-column
      Tuote,Tilattu,Toimitus,Kpl / Roll,2026-01-01,2026-02-03,9 / Kâğıt,2026-01-02,2026-02-02,4 | --period-column
      Item,Date,Toimitus,Qty / Roll,2026-01-01,2026-02-03,9                   | --period-column
      Item,Order date,Week,Qty / Roll,2026-01-01,7,9                          | --period-column
      Item,Payment due,Toimitus,Qty / Roll,2026-03-01,2026-02-03,9            | --period-column
      Item,Order,Qty / Roll,SO1001,9 / Roll,SO1002,4                          | --period-column
      Tuote,Pvm,Kpl,Hinta / Roll,2026-01-05,4,7 / Kâğıt,2026-01-06,1,7        | --quantity-column
      Item,Due,Kpl,Value / Roll,2026-01-05,4,28                               | --quantity-column
      Item,Due,Price,Amount / Roll,2026-01-05,7,28                            | --quantity-column
      Item,Due,Amount / Roll,2026-01-05,28.00 / Roll,2026-01-06,10.50         | --quantity-column
      Item,Due,Total / Roll,2026-01-05,28                                     | --quantity-column
      Item,Due,Amount,In / Roll,2026-01-05,28,EUR                             | --quantity-column
      Item,Due,Ordered,Amount / Roll,2026-01-05,4 pcs,28                      | --quantity-column
      Item,Order date,Qty,Ship by / Roll,2026-01-05,1,Feb 3                   | --period-column
      Item,Order date,Qty,Ship by / Roll,2026-01-05,1,46060                   | --period-column
      P,Zapas,Demand / Roll,10,3 / Kâğıt,5,4                                  | --period-column
      P,Jan,Q1,Q2 / Roll,1,1,4 / Kâğıt,5,5,5                                  | --skip "Jan"
      P,Lager,Preis,KW 1 / Roll,1,2,4                                         | --skip "Lager" --skip "Preis"
      Item,Paid at,Created at,Qty / Roll,2026-01-06,2026-01-05,4 | --period-column
          Item,Due,Revenue / Roll,2026-01-05,28                                   | --quantity-column
      Item,Due,Qty ordered,Shipped,Delivered / Roll,2026-01-05,9,4,3                   | --quantity-column
      Item,Due,Ordered,Qty on hand / Roll,2026-01-05,9,4                      | --quantity-column
      Item,Due,Qty 1,Qty 2 / Roll,2026-01-05,9,4                              | --quantity-column
      Parent item,Child item,Due,Qty / Roll,Kâğıt,W1,4 / Kâğıt,Roll,W2,9      | --skip
      Item,Due,Qty / Roll,W1,4 / Kâğıt,W1,5 / Post,W1,9                       | --skip-unknown
      """)
  void whatIsInDoubtStopsWithTheFlagThatSettlesIt(String rows, String flags) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(flags);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Woche;Absatz / 1;4 / 2;9",
        "Päivä,Kpl / 2026-01-05,4 / 2026-01-06,9 / Total,13",
        "Jan,Feb / 4,9",
        "Week,1,2 / Demand,4,9"
      })
  void aPlantWithOneProductNeedNotNameIt(String rows) throws IOException {
    products = List.of("Roll");
    assertThat(read(rows).demand("Roll")).isEqualTo(Series.of(4, 9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Week,Qty,What / 1,4,Screw / 2,9,Screw",
        ",W1,W2 / Screw,4,9",
        "Item,Week,Qty / 4711,1,4",
        "1,4 / 2,9",
        "W1,W2 / 4,9 / 1,1"
      })
  void butATableOfSomethingElseIsNotTakenForIt(String rows) {
    products = List.of("Roll");
    assertThatThrownBy(() -> read(rows)).hasMessageContaining("no cell names a product");
  }

  @Test
  void periodsOfSeveralKindsCountIfThePlantListsThem() throws IOException {
    plantLabels = List.of("W1", "W2", "Feb");
    assertThat(read("P,W1,W2,Feb / Roll,4,9,13").demand("Roll")).isEqualTo(Series.of(4, 9, 13));
  }

  @Test
  void oneLineSaysWhatWasRead() throws IOException {
    assertThat(read("Item,Due,Qty / Roll,W1,4 / Kâğıt,W2,9.5").summary())
        .endsWith(
            "as order lines, with the product in \"Item\", the period in \"Due\" and the quantity in \"Qty\"; 2 periods from W1 to W2; 13.5 units of 2 products");
  }

  @Test
  @Tag("slow")
  void aCrossTableMayHaveVeryManyUnknownRows() throws IOException {
    select("--skip-unknown");
    String unknown =
        IntStream.range(0, 50_000).mapToObj(k -> "X" + k + ",1,2\n").collect(Collectors.joining());

    assertThat(read("P,W1,W2\n" + unknown + "Roll,4,9\nAlles,50004,100009").demand("Roll"))
        .isEqualTo(Series.of(4, 9));
    assertThat(String.join("\n", warnings))
        .contains("150000 units of \"X0\"", "\"Alles\", which sums");
  }

  @Test
  void linesBeyondTheSampleAreAddedAndAccountedFor() throws IOException {
    select("--skip-unknown");
    String unknown = "Post,2026-01-05 08:00,1,\n".repeat(60_000);
    String known =
        IntStream.range(0, 20_000)
            .mapToObj(k -> "Roll,2026-01-0" + (5 + k % 2) + " 08:" + (10 + k % 50) + ",2,\n")
            .collect(Collectors.joining());

    assertThat(
            read("Item,Due,Qty,Late\n" + unknown + known + "Roll,2026-01-06,\"0,5\",7")
                .demand("Roll"))
        .isEqualTo(Series.of(20_000, 20_000.5));
    assertThat(String.join("\n", warnings)).contains("60000 units of \"Post\"", "under \"Late\"");
  }
}
