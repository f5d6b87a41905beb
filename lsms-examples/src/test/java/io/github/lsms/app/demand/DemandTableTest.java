package io.github.lsms.app.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.demand.TableOptions.Layout;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemandTableTest extends Tables {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Product,W1,W2,W3 / Roll,1.5,0,1200 / Kâğıt,4,5,6",
        "Week,Kâğıt,Roll / W1,4,1.5 / W2,5, / W3,6,1200",
        "product,period,quantity / Roll,W3,1000 / Kâğıt,W2,5 / Roll,W1,1.5 / Kâğıt,W3,6 / Roll,W3,200 / Kâğıt,W1,4",
        "Qty,Customer,Week,Item / 1200,A,W3,Roll / 5,B,W2,Kâğıt / 1.5,,W1,Roll / 6,C,W3,Kâğıt / 4,D,W1,Kâğıt",
        "Roll,W1,1.5 / Roll,W3,1200 / Kâğıt,W1,4 / Kâğıt,W2,5 / Kâğıt,W3,6",
        "Výrobek;Týden;Kusy / Roll;W1;1,5 / Roll;W3;1200 / Kâğıt;W1;4 / Kâğıt;W2;5 / Kâğıt;W3;6",
        ";W1;W2;W3 / Roll;1,5;-;1.200 / Kâğıt;4;5;6",
        "sep=; / Product;W1;W2;W3 / Roll;1,5;;1 200,00 / Kâğıt;4;5;6",
        "Product\tW1\tW2\tW3 / Roll\t1.5\t\t1,200 / Kâğıt\t4\t5\t6",
        "Product,W1,W2,W3 / Roll,1.5,0,\"1,200\" / Kâğıt,4,5,6e0",
        "Product , W1 , W2 , W3 /  ROLL\u00a0, 1.5,0,1'200 / \" KÂĞIT \",+4,5,6",
        "Demand, spring 2026 / Exported,2026-01-02 /  / Product,W1,W2,W3 / ,,, / Roll,1.5,0,1200 /  / Kâğıt,4,5,6 / Source: ERP",
        "Demand 2026 /  / Week,Roll,Kâğıt,Total / W1,1.5,4,5.5 / W2,0,5,5 / W3,1200,6,1206 / Sum,1201.5,15,1216.5 / Source: ERP",
        "Product,W1,W2,W3,Total / Roll,1.5,0,1200,1201.5 / Kâğıt,4,5,6,15 / Grand total,5.5,5,1206,1216.5",
        "Product,W1,W2,W3, / Roll,1.5,0,1200,1201.5 / Kâğıt,4,5,6,15 / ,5.5,5,1206,1216.5",
        "No.,Product,Unit,W1,W2,W3,Note / 1,Roll,m,1.5,0,1200,rush / 2,Kâğıt,kg,4,5,6,",
        "Product,W1,W2,W3 / ,pcs,pcs,pcs / Roll,1.5,0,1200 / Product,W1,W2,W3 / Kâğıt,4,5,6",
        "item,week,qty / Roll,W1,1.5 / Roll,W3,１２００ / Kâğıt,W1,4 / Kâğıt,W2,5 / Kâğıt,W3,6",
        "item,week,qty / ,(ISO),(kg) / Roll,W1,1.5 / Roll,W3,1200 / Kâğıt,W1,4 / Kâğıt,W2,5 / Kâğıt,W3,6",
        "Product,W1,W2,W3 / [Roll] Felt roll,1.5,0,1200 / [K-7] Kâğıt,4,5,6",
        "Roll,Kâğıt,Week / 1.5,4,W1 / 0,5,W2 / 1200,6,W3",
        "Week,Roll,Kâğıt / W3,1200,6 / W2,0,5 / W1,1.5,4",
        "product,period,quantity / Roll,W1,1.5 / Roll,W3,1200 / Kâğıt,W1,4 / Kâğıt,W2,5 / Kâğıt,W3,6 / Total,,1216.5"
      })
  void everyLayoutAndHabitGivesTheSameDemand(String rows) throws IOException {
    DemandTable table = read(rows);

    assertThat(demand(table)).isEqualTo(CLEAN);
    assertThat(table.periods()).containsExactly("W1", "W2", "W3");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1254, false"
  })
  void everyEncodingGivesTheSameDemand(String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + "Product,W1,W2,W3\r\nRoll,1.5,0,1200\r\nKâğıt,4,5,6\r\n";

    assertThat(demand(read(text.getBytes(charset)))).isEqualTo(CLEAN);
    assertThat(warnings).hasSize(charset.startsWith("UTF") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      P;W1;W2 / Roll;1,234;5 / Kâğıt;1;2                   | cell B2: "1,234" could have a decimal mark or a thousands separator, and no other cell settles it; pass --decimal
      P;W1;W2 / Roll;1,5;5 / Kâğıt;1.5;2                   | cell B3: "1.5" is not a number with a decimal comma, as in "1,5" in cell B2
      P,W1,W2 / Rol,1,5 / Kâğıt,1,2                        | cell A2: unknown product "Rol"; did you mean "Roll"?
      Product,1,2 / Product X,1,5 / Kâğıt,1,2              | cell A2: unknown product "Product X"
      Week,Rol,Kâğıt / W1,1,5 / W2,1,2                     | cell B1: unknown product "Rol"
      item,week,qty / Rol,W1,5 / Kâğıt,W1,2                | cell A2: unknown product "Rol"
      Rol,W1,5 / Kâğıt,W1,2 / Kâğıt,W2,2                   | cell A1: unknown product "Rol"
      P,W1,W2 / [Roll] Kâğıt,1,5 / Kâğıt,1,2               | cell A2: unknown product "[Roll] Kâğıt"
          P,W1,W2 / Roll,1,-5 / Kâğıt,1,2                      | cell C2: the quantity "-5" is negative
      P,W1,W2 / Roll,1,(5) / Kâğıt,1,2                     | cell C2: the quantity "(5)" is negative
      P;W1;W2 / Roll;1,23.456;5 / Kâğıt;1;2                | cell B2: "1,23.456" is not a number
      P,W1,W2 / Roll,1,n.a. / Kâğıt,1,2                    | cell C2: "n.a." is not a number
      P,W1,W2 / Roll,1,234,5 / Kâğıt,1,2                   | cell D2: the quantity "5" has no period
      item,week,qty / Roll,W1,1,234                        | cell D2: this number has no heading
      P,W1,W2 / Roll,1,2 / ,7,7 / Kâğıt,1,2                | cell B3: the quantity "7" has no product
      P,W1,W2,W1 / Roll,1,2,3                              | cell D1: the period "W1" stands in cell B1 too
      P,W1,W2,Price / Roll,1,2,4                           | cell D1: "Price" is not a period like "W1"
      item,week,qty / Roll,,1                              | cell B2: this order line has no period
      item,order date,ship date,qty / Roll,W1,W2,1         | choose one with --period-column
      item,a,b / Roll,1,1 / Roll,2,1                       | cannot tell which column is the period
      item,Týden,Kusy / Roll,1,1 / Kâğıt,1,1               | pass --layout products-down or --layout order-lines
      Roll,1,2 / Kâğıt,1,2                                 | no row before this product names the periods
      a,b / c,d                                            | no cell names a product of the plant
      P,W1 / "Roll,1                                       | row 2: a quote opens here
      """)
  void whatIsWrongOrAmbiguousIsRefusedWithItsCell(String rows, String message) {
    assertThatThrownBy(() -> read(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("demand.csv", message);
  }

  @Test
  void aStrayByteDoesNotMakeUtf8ACodePage() throws IOException {
    byte[] bytes =
        "?\nProduct,W1,W2,W3\nRoll,1.5,0,1200\nKâğıt,4,5,6".getBytes(StandardCharsets.UTF_8);
    bytes[0] = (byte) 0xA0;

    assertThat(demand(read(bytes))).isEqualTo(CLEAN);
  }

  @Test
  void flagsSettleWhatTheTableLeavesOpen() throws IOException {
    options =
        new TableOptions(
            Role.DEMAND,
            new TableFormat(DecimalMark.COMMA, null, null, null, true),
            Layout.ORDER_LINES,
            null,
            "c",
            "first",
            Horizon.AS_IT_IS,
            List.of(),
            List.of(),
            TableOptions.Lines.STRICT);

    assertThat(read("item;first;second / Roll;1,234;7").demand("Roll")).isEqualTo(Series.of(1.234));
  }

  @Test
  void whatIsSkippedOrMissingGetsAWarning() throws IOException {
    DemandTable table = read("P,W1,W2,W4,Total / Roll,1,2,3,6");

    assertThat(table.demand("Kâğıt")).isEqualTo(Series.of(0, 0, 0));
    assertThat(String.join("\n", warnings))
        .contains(
            "cell E1: skipped the column of totals",
            "a gap between \"W2\" and \"W4\"",
            "no demand is given for \"Kâğıt\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Item,1,2 / 101,7,101",
        "Week,101 / 1,7 / 2,101",
        "Item,Week,Qty / 101,2,101 / 101,1,7"
      })
  void oneProductWithANumberForANameIsFoundInEveryLayout(String rows) throws IOException {
    products = List.of("101");

    assertThat(read(rows).demand("101")).isEqualTo(Series.of(7, 101));
  }

  @Test
  void everyMutationEndsInDemandOrAClearRefusal() throws IOException {
    List<String> tables =
        List.of(
            "Product,W1,W2 / Roll,1.5,0 / Kâğıt,4,5",
            "Date;Roll;Kâğıt / 1/2/2026;1;2 / 8/2/2026;3,5;4",
            "item,year,week,qty / Roll,2026,1,5 / Kâğıt,2026,2,3");
    List<String> pieces =
        List.of(",", ";", " / ", "\"", "", "Roll", "Total", "0", "99", "-", "Jan ", "2026", "Week");
    Random random = new Random(1);
    int read = 0;
    for (int k = 0; k < 2000; k++) {
      StringBuilder mutant = new StringBuilder(tables.get(k % tables.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(mutant.length());
        mutant.replace(at, at + random.nextInt(8), pieces.get(random.nextInt(pieces.size())));
      }
      Throwable thrown = catchThrowable(() -> read(mutant.toString()));
      read += thrown == null ? 1 : 0;
      if (thrown != null) {
        assertThat(thrown).as(mutant.toString()).isInstanceOf(BadInputException.class);
      }
    }
    assertThat(read).isPositive();
  }
}
