package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest extends Commands {
  @Test
  void aPersonGetsTheVerdictTablesAndBottlenecks() {
    assertThat(lsms("solve", SAMPLE)).isZero();

    assertThat(out)
        .contains(
            "felt: OPTIMAL",
            "735,003.84",
            "Production (units)",
            "minutes per unit",
            "PL1 at full speed",
            "local values");
    assertThat(err).isEmpty();
  }

  @Test
  void twoPhaseHasATraceAndNoBound() throws IOException {
    assertThat(lsms("solve", SAMPLE, "--method", "two-phase", "--backend", "clp", "--json"))
        .isZero();

    assertThat(json().get("status").asText()).isEqualTo("FEASIBLE");
    assertThat(List.of(json().get("lowerBound"), json().get("gap"))).allMatch(JsonNode::isNull);
    assertThat(json().get("cycles")).hasSize(2);
    assertThat(out).doesNotContain("E-1", "-0.0").hasLineCount(1);
  }

  @Test
  void eachFileIsSolvedWhateverBecomesOfTheOthersAndTheHighestCodeCounts() throws IOException {
    assertThat(lsms("solve", infeasible(), "missing.json", SAMPLE, "--json")).isEqualTo(3);

    assertThat(out.lines())
        .satisfiesExactly(
            first -> assertThat(first).contains("INFEASIBLE", "\"unmet\":[{"),
            second -> assertThat(second).contains("OPTIMAL"));
    assertThat(err)
        .isEqualToIgnoringNewLines("error: missing.json: cannot be read: no such file or folder");
  }

  @Test
  void anInfeasiblePlantGetsBothRemediesInWords() throws IOException {
    assertThat(lsms("solve", infeasible())).isEqualTo(3);

    assertThat(out)
        .contains(
            "Period Wed is the first that cannot be met", "drop this demand", "add these minutes");
  }

  @Test
  void noTimeIsNoPlan() {
    assertThat(lsms("solve", SAMPLE, "--time-limit", 0)).isEqualTo(4);

    assertThat(out).contains("NO_PLAN", "A plan may still exist");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve                                      | Missing required parameter
      slove x                                    | Did you mean: lsms solve
      solve samples/felt.json --method fast      | not one of optimal, two-phase
      solve samples/felt.json --time-limit NaN   | --time-limit must be
      solve samples/felt.json --gap 5            | --gap must be a fraction
      solve samples/felt.json --threads 0        | --threads must be at least 1
      solve samples/felt.json --out plan.pdf     | --out writes .json
      solve samples/felt.json --out no/plan.csv  | there is no folder
      solve samples                              | is a folder
      study --draws 0                            | --draws must be
      """)
  void misuseExitsWith2AndNoStackTrace(String args, String message) {
    assertThat(lsms((Object[]) args.split(" "))).isEqualTo(2);

    assertThat(err).contains(message).doesNotContain("\tat ");
    assertThat(out).isEmpty();
  }

  @Test
  void helpAndVersionExitWith0() {
    assertThat(lsms("solve", "--help")).isZero();
    assertThat(out).contains("--time-limit", "--demand", "Exit codes");
    assertThat(lsms("--version")).isZero();
    assertThat(out).startsWith("lsms ");
  }

  @Test
  void theStarterFilesSolveAndAreNeverOverwritten() throws IOException {
    assertThat(lsms("init", folder)).isZero();
    assertThat(
            lsms(
                "solve",
                folder.resolve("plant.json"),
                "--demand",
                folder.resolve("demand.csv"),
                "--json"))
        .isZero();
    assertThat(json().get("periods")).hasSize(12);
    assertThat(err)
        .hasLineCount(1)
        .contains("as products-down", "12 periods from W1 to W12; 849 units");

    assertThat(lsms("init", folder)).isEqualTo(2);
  }

  @Test
  void aHorizonThatThePlantsSeriesDoNotMatchNamesBothFiles() throws IOException {
    Path table = Files.writeString(folder.resolve("two.csv"), "P,W1,W2\nRoll,1,1\nPlaque,1,1\n");

    assertThat(lsms("solve", EVERY_FIELD, "--demand", table)).isEqualTo(2);

    assertThat(err)
        .contains(
            "instance.json:6: capacity", "has 3 values, but the horizon has 2 periods", "two.csv");
  }

  @Test
  void theStudyPrintsItsTableAndWritesItsRunsAndFigures() throws IOException {
    assertThat(
            lsms("study", "--draws", 1, "--energy-factor", 200, "--time-limit", 0, "--out", folder))
        .isZero();

    assertThat(out).contains("drawn again").containsPattern("misses the best plan: [1-9]");
    assertThat(out.lines().filter(line -> line.endsWith("/1"))).hasSize(27);
    assertThat(Files.readAllLines(folder.resolve("study.csv"))).hasSize(28);
    assertThat(Jsoup.parse(folder.resolve("study.html")).select("figure")).hasSize(3 * 2 * 9 + 3);
  }
}
