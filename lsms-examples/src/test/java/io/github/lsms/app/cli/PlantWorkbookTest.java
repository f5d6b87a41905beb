package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.github.lsms.json.JsonInput;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantWorkbookTest extends Commands {
  private static final String STORED = "src/test/resources/release-1.1.0/";

  private Path starter(String sheet, String address, Object value) throws IOException {
    assertThat(lsms("init", folder, "--workbook")).isZero();
    return edit(sheet, address, value);
  }

  private Path edit(String sheet, String address, Object value) throws IOException {
    Path file = folder.resolve("plant.xlsx");
    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(Files.readAllBytes(file)));
        OutputStream out = Files.newOutputStream(file)) {
      CellAddress place = new CellAddress(address);
      XSSFRow row = (XSSFRow) CellUtil.getRow(place.getRow(), book.getSheet(sheet));
      if (value instanceof Double number) {
        row.createCell(place.getColumn()).setCellValue(number);
      } else {
        row.createCell(place.getColumn()).setCellValue((String) value);
      }
      book.write(out);
    }
    return file;
  }

  private Instance read(Object plant) throws IOException {
    assertThat(lsms("convert", plant, folder.resolve("back.json"))).as(err).isZero();
    return JsonInput.of(folder.resolve("back.json")).readInstance();
  }

  /**
   * These files were written by release 1.1.0, and must never be changed. One was saved again by
   * LibreOffice.
   */
  @ParameterizedTest
  @CsvSource({
    "instance.json, result.json",
    "instance.xlsx, result.xlsx",
    "instance-libreoffice.xlsx, result.csv",
    "instance.json, result-semicolons.csv"
  })
  void storedPlantsAndPlansStillOpen(String plant, String plan) throws IOException {
    assertStillOpen(STORED, plant, plan);
  }

  private void assertStillOpen(String stored, String plant, String plan) throws IOException {
    assertThat(read(stored + plant))
        .isEqualTo(JsonInput.of(Path.of(stored + "instance.json")).readInstance());
    assertThat(lsms("check", stored + plant, stored + plan, "--json")).as(err).isZero();
    assertThat(json().get("costs").properties())
        .containsAll(
            new ObjectMapper()
                .readTree(new File(stored + "result.json"))
                .get("costs")
                .properties());
  }

  @ParameterizedTest
  @CsvSource({
    "instance.json, result.json",
    "instance.xlsx, result.xlsx",
    "instance.xlsx, result.csv"
  })
  void storedFilesWithPurchasesSequencesAndResourcesStillOpen(String plant, String plan)
      throws IOException {
    assertStillOpen("src/test/resources/release-1.2.0/", plant, plan);
    assertStillOpen("src/test/resources/release-1.3.0/", plant, plan);
  }

  @Test
  void everyFieldOfTheSchemaComesBack() throws IOException {
    JsonNode schema = new ObjectMapper().readTree(new File("../docs/instance.schema.json"));
    ArrayNode back = new ObjectMapper().createArrayNode();
    assertThat(lsms("convert", LATER_RULES, folder.resolve("later.xlsx"))).as(err).isZero();
    Path paints = folder.resolve("paints.xlsx");
    assertThat(lsms("convert", "src/test/resources/changeovers.json", paints)).as(err).isZero();
    Path mill = folder.resolve("mill.xlsx");
    assertThat(lsms("convert", "src/test/resources/mill.json", mill)).as(err).isZero();
    for (Object book :
        List.of(STORED + "instance.xlsx", folder.resolve("later.xlsx"), paints, mill)) {
      read(book);
      back.add(new ObjectMapper().readTree(folder.resolve("back.json").toFile()));
    }

    assertThat(
            schema.findValues("properties").stream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .filter(field -> back.findValue(field) == null))
        .isEmpty();
  }

  @Test
  void theStarterHasANoteOnEachHeadingAndSolvesLikeItsJson() throws IOException {
    lsms("init", folder);
    lsms(
        "solve",
        folder.resolve("plant.json"),
        "--demand",
        folder.resolve("demand.csv"),
        "--json",
        "--method",
        "two-phase");
    JsonNode costs = json().get("costs");
    lsms("init", folder, "--workbook");

    assertThat(lsms("solve", folder.resolve("plant.xlsx"), "--json", "--method", "two-phase"))
        .isZero();
    assertThat(json().get("costs")).isEqualTo(costs);
    try (XSSFWorkbook book = new XSSFWorkbook(Files.newInputStream(folder.resolve("plant.xlsx")))) {
      assertThat(book.getSheet("Products").getRow(0).cellIterator())
          .toIterable()
          .allMatch(cell -> cell.getCellComment() != null);
    }
  }

  @Test
  void aPlannersHabitsAreUnderstood() throws IOException {
    starter("Products", "W1", "Buffer stock");
    edit("Products", "W2", 7.0);
    edit("Products", "M2", "0:30");
    edit("Machines", "F2", "40:00");
    edit("Machines", "G2", "n");
    edit("Demand", "N1", "Total");
    edit("Demand", "N2", 999.0);
    edit("Demand", "O1", "Region");
    edit("Demand", "O2", "North");
    edit("Demand", "P1", "Customer no");
    edit("Demand", "P2", 4711.0);
    edit("Demand", "A9", "Grand total");
    Instance plant = read(edit("Demand", "B9", 999.0));

    Product roll = plant.product("Roll");
    assertThat(roll.safetyStock().at(1)).isEqualTo(7);
    assertThat(roll.setupTime(plant.route(roll).get(0))).isEqualTo(30);
    assertThat(plant.capacity(plant.machines().get(0)).at(1)).isEqualTo(2400);
    assertThat(plant.periods()).isEqualTo(12);
    assertThat(err)
        .contains(
            "\"Buffer stock\" is read as safetyStock",
            "cell N1: skipped",
            "cell O1: skipped",
            "cell P1: skipped",
            "cell A9: skipped");
  }

  @Test
  void periodsArePutInOrderUnlessTheirCountVouchesForThem() throws IOException {
    starter("Demand", "B1", "W13");
    Instance sorted = read(edit("Demand", "B2", 77.0));

    assertThat(sorted.periodLabels()).startsWith("W2").endsWith("W13");
    assertThat(sorted.product("Roll").demand().at(12)).isEqualTo(77);
    assertThat(err).contains("planned in their own order");

    Instance asWritten = read(edit("Plant", "B3", 12.0));
    assertThat(asWritten.periodLabels()).startsWith("W13", "W2");
    lsms("convert", folder.resolve("back.json"), folder.resolve("again.xlsx"));
    assertThat(read(folder.resolve("again.xlsx"))).isEqualTo(asWritten);
  }

  @Test
  void aPlantWithoutDemandStaysWithout() throws IOException {
    lsms("init", folder);
    lsms("convert", folder.resolve("plant.json"), folder.resolve("plant.xlsx"));
    lsms("convert", folder.resolve("plant.xlsx"), folder.resolve("back.json"));

    assertThat(folder.resolve("back.json")).content().doesNotContain("demand", "periods");
    assertThat(lsms("solve", folder.resolve("plant.xlsx"))).isEqualTo(2);
    assertThat(err).contains("sheet \"Products\", cell A2", "--demand");
    assertThat(
            lsms(
                "solve",
                folder.resolve("plant.xlsx"),
                "--demand",
                folder.resolve("demand.csv"),
                "--method",
                "two-phase"))
        .isZero();
  }

  @Test
  void aPlantThatLeavesItsCapacityToACalendarStaysWithoutOne() throws IOException {
    lsms("init", folder, "--factory", "--workbook");

    assertThat(lsms("convert", folder.resolve("plant.xlsx"), folder.resolve("back.json")))
        .as(err)
        .isZero();
    assertThat(folder.resolve("back.json")).content().contains("Welder").doesNotContain("capacity");
    assertThat(lsms("convert", folder.resolve("back.json"), folder.resolve("again.xlsx")))
        .as(err)
        .isZero();
  }

  @Test
  void aProductsSetupHoldsForTheMachinesThatHaveNoneOfTheirOwn() throws IOException {
    starter("Products", "M2", 20.0);
    Instance plant = read(edit("Routes", "H3", 5.0));

    assertThat(plant.machines(plant.product("Roll")))
        .extracting(plant.product("Roll")::setupTime)
        .containsExactly(20.0, 5.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Machines  | B2 | 99        | cell B2 | maxUnitTime
      Machines  | D3 | -1        | cell D3 | is negative
      Machines  | D3 | 1,200     | cell D3 | enter it as a number
      Machines  | G2 | maybe     | cell G2 | neither yes nor no
      Machines  | A3 | Press     | cell A3 | stands twice
      Machines  | E1 | energyRat | cell E1 | did you mean "energyRate"?
      Machines  | Z2 | 5         | cell Z2 | under no heading
      Products  | O2 | 0         | cell O2 | lotMultiple
      Products | Q2 | yes | cell Q2 | is bought, but has a step
          Products | R2 | 1.5 | cell R2 | whole number
          Routes    | B2 | Pres      | cell B2 | did you mean "Press"?
      Routes    | C3 | 1         | cell C3 | has a step 1 already
      Routes    | F2 | 3         | cell F2 | openingWip
      Plant     | B3 | 11        |         | 12 periods here, but 11
      Demand    | N1 | Price     | cell N1 | is not a period like "W1"
          Machines  | B2 | 0:30      | cell B2 | minutes and seconds
          Products  | R1 | Lead time (days) | cell R1 | leadTime, in whole periods
          Products  | Y1 | Safety stock | cell Y1 | "safetyStock" stands twice
          Products  | B2 | 0:30      | cell B2 | is not a number
      Demand    | C2 | n/a       | cell C2 | is not a number
      By period | A2 | capacity  | cell E2 | each period needs its capacity
      """)
  void aFaultNamesItsSheetAndCell(
      String sheet, String address, String value, String cell, String cause) throws IOException {
    assertThat(
            lsms(
                "solve",
                starter(
                    sheet,
                    address,
                    value.matches("-?\\d+") ? (Object) Double.valueOf(value) : value)))
        .isEqualTo(2);
    assertThat(err).contains(cell == null ? "sheet" : "sheet \"" + sheet + "\", " + cell, cause);
  }
}
