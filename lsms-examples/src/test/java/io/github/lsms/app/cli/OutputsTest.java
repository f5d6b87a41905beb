package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest extends Commands {
  private Path solveWithHostileNames(String kind) throws IOException {
    Path plant =
        edited(
            EVERY_FIELD,
            "plant.json",
            "Roll",
            "=1+1",
            "Cutter",
            "<script>é</script>",
            "Mon",
            "@x",
            "every field",
            "</title>");
    Path plan = folder.resolve("plan." + kind);
    assertThat(lsms("solve", plant, "--out", plan)).isZero();
    return plan;
  }

  @Test
  void csvHasTidyRowsAndNoFormula() throws IOException {
    assertThat(Files.readAllLines(solveWithHostileNames("csv")))
        .startsWith("\uFEFFperiod,measure,product,machine,value")
        .contains("'@x,demand,'=1+1,,4", "'@x,unitTime,,<script>é</script>,6");
  }

  @Test
  void xlsxHasRealNumbersFrozenHeadingsAndNoFormula() throws IOException {
    try (XSSFWorkbook workbook =
        new XSSFWorkbook(Files.newInputStream(solveWithHostileNames("xlsx")))) {
      assertThat(workbook)
          .extracting(Sheet::getSheetName)
          .containsExactly(
              "Summary",
              "Causes",
              "Exceptions",
              "Production orders",
              "Production",
              "Speeds",
              "Stock",
              "Bottlenecks");
      assertThat(workbook).allMatch(sheet -> sheet.getPaneInformation().isFreezePane());
      var demand = workbook.getSheet("Stock").getRow(1);
      assertThat(demand.getCell(0).getCellType()).isEqualTo(CellType.STRING);
      assertThat(demand.getCell(0).getStringCellValue()).isEqualTo("=1+1");
      assertThat(demand.getCell(5).getNumericCellValue()).isEqualTo(11);
    }
  }

  @Test
  void htmlHasEveryPartAndNothingToRunOrFetch() throws IOException {
    Document page = Jsoup.parse(solveWithHostileNames("html"));

    assertThat(page.select("h2").eachText())
        .containsExactly(
            "What to do first",
            "Exceptions",
            "Busiest machines",
            "Runs and changeovers",
            "Orders",
            "Utilisation",
            "Unit time against load",
            "Production against demand",
            "Bottlenecks",
            "Routes",
            "Tables");
    assertThat(page.text()).contains("<script>é</script>", "Saving over Two-Phase");
    assertThat(page.title()).isEqualTo("</title>: OPTIMAL");
    assertThat(page.select("script, [src], [href]")).isEmpty();
    assertThat(page.html()).doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @CsvSource({"html, first that cannot be met", "csv, extraMinutes", "json, firstPeriod"})
  void anInfeasiblePlantsFilesHaveTheDiagnosis(String kind, String text) throws IOException {
    assertThat(
            lsms(
                "solve",
                infeasible(),
                "--out",
                folder.resolve("why." + kind),
                "--out",
                folder.resolve("why.xlsx")))
        .isEqualTo(3);

    assertThat(folder.resolve("why." + kind)).content().contains(text);
  }

  @Test
  void anInputIsNeverOverwrittenEvenThroughALink() throws IOException {
    Path plant = edited(SAMPLE, "plant.json");

    assertThat(lsms("solve", plant, "--out", Files.createLink(folder.resolve("alias.json"), plant)))
        .isEqualTo(2);

    assertThat(err).contains("is an input");
    assertThat(plant).hasSameTextualContentAs(Path.of(SAMPLE));
  }

  @Test
  void severalInstancesNeedANameEach() {
    assertThat(lsms("solve", SAMPLE, EVERY_FIELD, "--out", folder.resolve("plan.csv")))
        .isEqualTo(2);
    assertThat(lsms("solve", SAMPLE, EVERY_FIELD, "--out", folder.resolve("{name}.csv"))).isZero();

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("felt.csv", "instance.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void aSavedPlanChecksOutAtTheSameCost(String kind) throws IOException {
    Path plan = solveWithHostileNames(kind);
    lsms("solve", folder.resolve("plant.json"), "--json");
    JsonNode costs = json().get("costs");

    assertThat(lsms("check", folder.resolve("plant.json"), plan, "--json")).isZero();

    assertThat(json().get("costs")).isEqualTo(costs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "html | make room to store",
        "csv | ,maxStock,,,80",
        "json | \"extraStorage\":[{\"field\":\"maxStock\""
      })
  void theFilesNameACureByStorage(String kind, String text) throws IOException {
    Path plant =
        Files.writeString(
            folder.resolve("plant.json"),
            """
    {"capacity": 480, "maxStock": 10, "machines": [{"name": "M", "minUnitTime": 4, "maxUnitTime": 4}],
     "products": [{"name": "P", "route": ["M"], "demand": [10, 10, 10, 200]}]}
    """);
    assertThat(
            lsms(
                "solve",
                plant,
                "--out",
                folder.resolve("why." + kind),
                "--out",
                folder.resolve("why.xlsx")))
        .isEqualTo(3);
    assertThat(folder.resolve("why." + kind)).content().contains(text);
  }
}
