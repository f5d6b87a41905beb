package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest extends Commands {
  private static final String SAVED = "src/test/resources/format-1/result.";

  /** These files were written by release 1.0.0, and must never be changed. */
  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void plansOfFormat1StillOpen(String kind) throws IOException {
    assertThat(lsms("check", EVERY_FIELD, SAVED + kind, "--json")).isZero();

    assertThat(json().get("costs").properties())
        .containsAll(
            new ObjectMapper().readTree(new File(SAVED + "json")).get("costs").properties());
  }

  @ParameterizedTest
  @CsvSource({
    "05.01.2026, 12.01.2026, 19.01.2026",
    "1/5/2026, 1/12/2026, 1/19/2026",
    "46027, 46034, 46041"
  })
  void aCsvPlanStillOpensAfterASpreadsheetHasSavedIt(String first, String second, String third)
      throws IOException {
    Path plant =
        edited(
            EVERY_FIELD,
            "plant.json",
            "Mon",
            "2026-01-05",
            "Tue",
            "2026-01-12",
            "Wed",
            "2026-01-19");
    Path plan =
        edited(
            SAVED + "csv",
            "plan.csv",
            ",",
            ";",
            ".",
            ",",
            "period;",
            "My plan\n\nPeriod;",
            "Roll",
            "ROLL",
            "Mon",
            first,
            "Tue",
            second,
            "Wed",
            third);

    assertThat(lsms("check", plant, plan)).as(err).isZero();
  }

  @Test
  void aPlannersOwnPlanNeedsOnlyItsProduction() throws IOException {
    Path own =
        Files.writeString(
            folder.resolve("own.json"),
            """
        {"products": [
          {"name": "Roll", "production": {"Line": [3, 7, 10]}},
          {"name": "Plaque", "production": {"Line": [0, 4, 5], "Cutter": [0, 5, 5]}}]}
        """);

    assertThat(lsms("check", EVERY_FIELD, own)).isEqualTo(3);

    assertThat(out)
        .contains(
            "breaks the rules in 1 place",
            "period Wed, machine \"Line\": needs 75 minutes, but has 60",
            "Backlog");
  }

  @Test
  void anEditedProductionBreaksTheBalancesUnlessTheyAreRecomputed() throws IOException {
    Path saved = Path.of(SAVED + "csv");
    String line =
        Files.readAllLines(saved).stream()
            .filter(row -> row.startsWith("Tue,production,Roll"))
            .findFirst()
            .orElseThrow();
    Path more =
        edited(
            saved,
            "more.csv",
            line,
            "Tue,production,Roll,Line," + (Double.parseDouble(line.replaceAll(".*,", "")) + 1));

    assertThat(lsms("check", EVERY_FIELD, more)).isEqualTo(3);
    assertThat(out).contains("period Tue, product \"Roll\"", "--recompute");
    assertThat(lsms("check", EVERY_FIELD, more, "--recompute")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      json | "name":"Roll"       | "name":"Rolle"      | unknown name "Rolle"; did you mean "Roll"?
      json | "stock":[           | "stock":[0,         | has 4 values, but the horizon has 3
      json | "backlog":[         | "backlok":[         | did you mean "backlog"?
      csv  | Tue,production,Roll | Mon,production,Roll | already given for period "Mon"
      csv  | Roll,Line           | Roll,Cutter         | the route [Line] has no production at "Cutter"
      csv  | period,             | week,               | holds no production
      """)
  void aPlanThatDoesNotFitItsInstanceIsBadInput(
      String kind, String right, String wrong, String message) throws IOException {
    assertThat(lsms("check", EVERY_FIELD, edited(SAVED + kind, "plan." + kind, right, wrong)))
        .isEqualTo(2);

    assertThat(err).contains(message);
  }
}
