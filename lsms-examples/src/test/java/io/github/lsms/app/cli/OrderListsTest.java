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
            "Machine|Period|Place|Product|Quantity|Minutes per unit|Changeover minutes|Running minutes|Start|End",
            "Line|2026-W10|1|Bolt|30|2|0|60|2026-03-02T08:00|2026-03-02T09:00",
            "Line|2026-W10|2|Nut|65|2|10|130|2026-03-03T08:00|2026-03-07T00:50");
    assertThat(sheet("Purchase orders"))
        .containsExactly(
            "Product|Order in|Arrives in|Quantity|Cost", "Wire|2026-W10|2026-W10|130|395");
    assertThat(sheet("Exceptions"))
        .containsExactly(
            "Exception|Period|Machine|Note|Amount", "Overtime|2026-W10|Line|minutes|20");
    assertThat(sheet("Summary")).anyMatch(row -> row.contains("not synchronised"));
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

    assertThat(sheet("Exceptions"))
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

    assertThat(out.lines()).hasSizeLessThanOrEqualTo(48).allMatch(line -> line.length() <= 100);
    assertThat(out)
        .contains(
            "Lost: ", "Overtime: 30 minutes on 1 machine", "Busiest machines", "production orders");
  }
}
