package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Workbooks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The plan as orders and exceptions, in the workbook and on the terminal. */
class OrderListsTest extends Weeks {
  private List<String> sheet(String name) throws IOException {
    try (Workbooks book = Workbooks.open(InputFile.open(folder.resolve("plan.xlsx")))) {
      List<String> rows = new ArrayList<>();
      book.sheets().stream()
          .filter(sheet -> sheet.sheet().equals(name))
          .findFirst()
          .orElseThrow()
          .forEach(
              row ->
                  rows.add(row.cells().stream().map(Cell::text).collect(Collectors.joining("|"))));
      return rows;
    }
  }

  @Test
  void ordersFollowOneAnotherThroughTheShiftsAndIntoOvertime() throws IOException {
    plant =
        """
        {"machines": [{"name": "Line", "minUnitTime": 2, "maxUnitTime": 2, "maxOvertime": 60, "overtimeCost": 1, "changeoverTime": {"Bolt": {"Nut": 10}, "Nut": {"Bolt": 50}}}],
         "products": [{"name": "Nut", "route": ["Line"], "components": {"Wire": 2}}, {"name": "Bolt", "route": ["Line"]},
                      {"name": "Wire", "unitCost": 3, "setupCost": 5}]}""";

    solve(
        "Item,Due,Qty / Bolt,2026-03-06,30 / Nut,2026-03-06,65",
        "--bucket week",
        "--out",
        folder.resolve("plan.xlsx"),
        "--calendar",
        table("shifts.csv", "day,from,to / Mon-Tue,08:00,09:00 / Fri,23:30,00:30"));

    assertThat(sheet("Production orders"))
        .containsExactly(
            "Machine|Period|Place|Product|Quantity|Minutes per unit|Changeover minutes|Running minutes|Start|First unit|End",
            "Line|2026-W10|1|Bolt|30|2|0|60|2026-03-02T08:00||2026-03-02T09:00",
            "Line|2026-W10|2|Nut|65|2|10|130|2026-03-03T08:00|2026-03-03T08:10|2026-03-07T00:50");
    assertThat(sheet("Purchase orders"))
        .containsExactly(
            "Product|Order in|Arrives in|Quantity|Cost|Place on|Expect on",
            "Wire|2026-W10|2026-W10|130|395|2026-03-02|2026-03-02");
    assertThat(sheet("Exceptions"))
        .containsExactly(
            "Exception|Period|Machine|Note|Amount", "Overtime|2026-W10|Line|minutes|20");
  }

  @Test
  void lateOrdersAreThoseThatFellDueLast() throws IOException {
    plant =
        """
        {"capacity": 10, "machines": [{"name": "Line", "minUnitTime": 1, "maxUnitTime": 1}],
         "products": [{"name": "Bolt", "route": ["Line"], "backlogCost": 1, "closingBacklogCost": 5}]}""";

    solve(
        "Order,Due,Item,Qty / C,2026-03-06,Bolt,9 / A,2026-03-02,Bolt,8 / B,2026-03-04,Bolt,4 / ,,Bolt,3 / D,2026-03-10,Bolt,1 / E,2026-04-01,Bolt,7",
        "--bucket week --to 2026-03-15 --fill-down",
        "--out",
        folder.resolve("plan.xlsx"));

    assertThat(sheet("Causes"))
        .last()
        .asString()
        .startsWith(
            "Capacity|Line|3 orders late, by up to 2 weeks|Line has no minutes left for Bolt");
    assertThat(sheet("Production orders").get(1)).endsWith("|A, B");
    assertThat(sheet("Supply of late orders"))
        .contains("B|Bolt|Lot|Line|2026-W10|2", "B|Bolt|Lot|Line|2026-W11|5");
    assertThat(sheet("Exceptions").stream().map(row -> row.substring(0, row.lastIndexOf('|'))))
        .containsExactly(
            "Exception|Period|Product|Order|Note|Periods late|Amount",
            "Still late at the end|2026-W10|Bolt|C||2|4",
            "Still late at the end|2026-W11|Bolt|D||1|1",
            "Late|2026-W10|Bolt|B|served in 2026-W11|1|5",
            "Late|2026-W10|Bolt|C|served in 2026-W11|1|5");
  }

  @Test
  void theLotsThatChangedSinceTheStartAreListed() throws IOException {
    Path earlier = folder.resolve("earlier.xlsx");
    solve("P,W1,W2 / Bolt,5,6 / Nut,0,2", null, "--out", earlier);
    solve(
        "P,W1,W2 / Bolt,5,9 / Nut,1,0",
        null,
        "--start",
        earlier,
        "--out",
        folder.resolve("plan.xlsx"));

    assertThat(sheet("Exceptions"))
        .containsExactly(
            "Exception|Period|Product|Machine|Note|Amount",
            "New lot|W1|Nut|Line||1",
            "Changed lot|W2|Bolt|Line|was 6|9",
            "Dropped lot|W2|Nut|Line|was 2|0");
  }

  @Test
  void aFactorysTextFitsTwoScreens() throws IOException {
    String products =
        IntStream.range(0, 300)
            .mapToObj(
                k ->
                    "{\"name\": \""
                        + "A very long name ".repeat(5)
                        + k
                        + "\", \"route\": [\"Line\"], \"demand\": [3, 0, 1], "
                        + (k % 2 == 0
                            ? "\"lostSaleCost\": 9"
                            : "\"backlogCost\": 1, \"closingBacklogCost\": 2")
                        + "}")
            .collect(Collectors.joining(","));
    Path file =
        table(
            "plant.json",
            "{\"capacity\": 250, \"machines\": [{\"name\": \"Line\", \"minUnitTime\": 1, \"maxUnitTime\": 1, \"maxOvertime\": 10}], \"products\": ["
                + products
                + "]}");

    assertThat(lsms("solve", file)).as(err).isZero();

    assertThat(out.lines()).hasSizeLessThanOrEqualTo(56).allMatch(line -> line.length() <= 100);
    assertThat(out)
        .contains(
            "Lost: ", "Overtime: 30 minutes on 1 machine", "Busiest machines", "production orders");
  }

  @Test
  void aPriorityRanksTheOrdersOfOneProduct() throws IOException {
    plant =
        """
   {"capacity": 10, "machines": [{"name": "Line", "minUnitTime": 1, "maxUnitTime": 1}],
    "products": [{"name": "Bolt", "route": ["Line"], "backlogCost": 1, "closingBacklogCost": 5}]}""";
    solve(
        "Order,Due,Item,Qty,Priority / A,2026-03-02,Bolt,8,Low / B,2026-03-04,Bolt,8,High / C,2026-03-10,Bolt,1,odd",
        "--bucket week",
        "--out",
        folder.resolve("plan.xlsx"));
    assertThat(err)
        .contains("ranks the orders of one product only", "\"odd\" is no priority")
        .doesNotContain("skipped");
    assertThat(sheet("Exceptions"))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("Late|2026-W10|Bolt|A|served in 2026-W11|1|6");
  }

  @Test
  void oneOrderIsExplainedAndAnUnknownOneIsNamed() throws IOException {
    Path file =
        table(
            "plant.json",
            """
   {"capacity": 100, "machines": [{"name": "Line", "minUnitTime": 1, "maxUnitTime": 1}],
    "products": [{"name": "Bolt", "route": ["Line"], "backlogCost": 1, "components": {"Wire": 2}}, {"name": "Wire", "leadTime": 1, "unitCost": 1, "holdingCost": 1}]}""");
    Path orders =
        table("orders.csv", "Order,Due,Item,Qty / SO-1,2026-03-02,Bolt,8 / SO-2,2026-03-17,Bolt,1");
    assertThat(
            lsms(
                "solve",
                file,
                "--demand",
                orders,
                "--bucket",
                "week",
                "--order",
                "SO-1",
                "--receipts",
                table("in.csv", "Item,Due,Qty / Wire,2026-03-16,2")))
        .as(err)
        .isZero();
    assertThat(out)
        .contains("SO-1 is 1 week late: no more Wire can arrive before period 2026-W11")
        .containsPattern("Wire +Purchase +2026-W10 +16")
        .containsPattern("Bring forward +Wire +2026-W12 +2026-W10 +SO-1");
    assertThat(lsms("solve", file, "--demand", orders, "--order", "SO-9")).isEqualTo(2);
    assertThat(err).contains("no order \"SO-9\"");
  }

  @Test
  void anOrderThatOverrunsIsAnExceptionUntilTheSearchMakesItFit() throws IOException {
    plant =
        """
   {"capacity": 100, "machines": [{"name": "Saw", "minUnitTime": 1, "maxUnitTime": 1}, {"name": "Bench", "minUnitTime": 1, "maxUnitTime": 1}],
    "products": [{"name": "Frame", "route": ["Bench"], "holdingCost": 2, "components": {"Tube": 1}}, {"name": "Tube", "route": ["Saw"], "holdingCost": 0.01, "setupCost": 5, "transferLot": 999}]}""";
    solve("P,W1,W2 / Frame,0,80", null, "--out", folder.resolve("plan.xlsx"));
    assertThat(sheet("Exceptions"))
        .anyMatch(
            row ->
                row.matches(
                    "Overrun.W2.Frame.Bench.ends 60 minutes after.80.it waits for Tube on Saw"))
        .anyMatch(row -> row.startsWith("Delayed delivery|W2|Frame"));
    solve("P,W1,W2 / Frame,0,80", "--timetable", "--out", folder.resolve("plan.xlsx"));
    assertThat(sheet("Exceptions")).hasSize(1);
    assertThat(json().at("/timetable/0/product").asText()).isEqualTo("Tube");
  }

  @Test
  void aMeteredOrderListsTheSpeedsThatItsCostAssumes() throws IOException {
    plant =
        """
   {"capacity": 60, "energyPrice": 1, "machines": [{"name": "Line", "minUnitTime": 4, "maxUnitTime": 6, "power": [{"unitTime": 4, "kW": 90}, {"unitTime": 6, "kW": 30}]}],
    "products": [{"name": "Bolt", "route": ["Line"]}]}""";
    solve("P,W1 / Bolt,12", null, "--out", folder.resolve("plan.xlsx"));
    assertThat(sheet("Production orders").get(1)).contains("|12|6 at 4, then 6 at 6|");
  }
}
