package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ChangeoverFilesTest extends Commands {
  private Path plant;

  @BeforeEach
  void writePlant() throws IOException {
    plant =
        Files.writeString(
            folder.resolve("paints.json"),
            """
        {"format": 1, "capacity": 100,
         "machines": [{"name": "Line", "minUnitTime": 1, "maxUnitTime": 1, "keepsSetup": true,
           "openingSetup": "White",
           "changeoverCost": {"*": {"Dark": 5}, "Dark": {"White": 100, "Dark": 0}}}],
         "products": [
           {"name": "Black", "family": "Dark", "route": ["Line"], "holdingCost": 1, "demand": [10]},
           {"name": "White", "route": ["Line"], "holdingCost": 1, "demand": [20]}]}
        """);
  }

  private Path saved(String name) {
    assertThat(lsms("solve", plant, "--out", folder.resolve(name))).isZero();
    return folder.resolve(name);
  }

  @Test
  void theTextShowsEachLotsPlace() {
    assertThat(lsms("solve", plant)).isZero();
    assertThat(out).containsPattern("Line +1 +White +1 +20 +0\\s+Line +1 +Black +2 +10");
  }

  @Test
  void anEditedSequenceIsCosted() throws IOException {
    Path plan =
        edited(saved("plan.csv"), "edited.csv", "sequence,Black,Line,2", "sequence,Black,Line,0.5");

    assertThat(lsms("check", plant, plan, "--json")).isZero();
    assertThat(json().at("/costs/setup").asDouble()).isEqualTo(105);
    assertThat(json().has("assumedSequences")).isFalse();
  }

  @Test
  void anOrderThatIsLeftOutIsSaid() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("lots.json"),
            """
        {"products": [{"name": "Black", "production": {"Line": [10]}},
                      {"name": "White", "production": {"Line": [20]}}]}
        """);

    assertThat(lsms("check", plant, plan)).isZero();
    assertThat(out).contains("This order is assumed", "period 1, machine \"Line\": White, Black");
    assertThat(lsms("check", plant, plan, "--json")).isZero();
    assertThat(json().at("/assumedSequences/0/sequence").toString())
        .isEqualTo("[[\"White\",\"Black\"]]");
  }

  @Test
  void aLotWithNoPlaceBreaksARuleUnlessThePlanIsRecomputed() throws IOException {
    Path plan =
        edited(saved("plan.csv"), "edited.csv", "sequence,Black,Line,2", "sequence,Black,Line,0");

    assertThat(lsms("check", plant, plan)).isEqualTo(ExitCode.INFEASIBLE);
    assertThat(out).contains("the lot of 10 is not in the sequence");
    assertThat(lsms("check", plant, plan, "--recompute")).isZero();
    assertThat(out).contains("White, Black");
  }

  @Test
  void twoLotsCannotShareAPlace() throws IOException {
    assertThat(
            lsms(
                "check",
                plant,
                edited(
                    saved("plan.csv"),
                    "edited.csv",
                    "sequence,Black,Line,2",
                    "sequence,Black,Line,1")))
        .isEqualTo(2);
    assertThat(err)
        .contains("edited.csv", "\"Black\" has this place in the sequence of \"Line\" already");
  }

  @Test
  void aStartKeepsItsOrderInEveryFormat() throws IOException {
    for (String name : List.of("plan.csv", "plan.xlsx", "plan.json")) {
      Path start = saved(name);
      Path dearer = edited(plant, "later.json", "\"openingSetup\": \"White\",", "");

      assertThat(lsms("solve", dearer, "--start", start, "--time-limit", 0, "--json")).isZero();
      assertThat(json().at("/machines/0/sequence").toString())
          .as(name)
          .isEqualTo("[[\"White\",\"Black\"]]");
    }
  }

  @Test
  void aNameThatTheMachineDoesNotKnowIsRefusedWithItsPlace() throws IOException {
    assertThat(lsms("solve", edited(plant, "bad.json", "{\"White\": 100", "{\"Black\": 100")))
        .isEqualTo(2);
    assertThat(err)
        .contains(
            "bad.json:4: machines[0].changeoverCost.Dark.Black: unknown family of this machine \"Black\"");
    assertThat(lsms("solve", edited(plant, "bad.json", "Setup\": \"White", "Setup\": \"Whte")))
        .isEqualTo(2);
    assertThat(err)
        .contains(
            "bad.json:3: machines[0].openingSetup: unknown product of this machine \"Whte\"; did you mean \"White\"?");
  }

  @Test
  void theWorkbookHasATableAsAMatrixAndNamesAWrongCell() throws IOException {
    Path book = folder.resolve("paints.xlsx");
    assertThat(lsms("convert", plant, book)).isZero();
    try (XSSFWorkbook sheets =
            new XSSFWorkbook(new ByteArrayInputStream(Files.readAllBytes(book)));
        OutputStream changed = Files.newOutputStream(book)) {
      Sheet matrix = sheets.getSheet("Changeovers");
      assertThat(matrix.getRow(0))
          .extracting(Object::toString)
          .containsExactly("machine", "field", "before", "Dark", "White");
      assertThat(matrix.getRow(2))
          .extracting(Object::toString)
          .containsExactly("Line", "changeoverCost", "Dark", "0.0", "100.0");
      matrix.getRow(0).createCell(4).setCellValue("Light");
      sheets.write(changed);
    }

    assertThat(lsms("solve", book)).isEqualTo(2);
    assertThat(err)
        .contains("sheet \"Changeovers\"", "E3", "unknown family of this machine \"Light\"");
  }
}
