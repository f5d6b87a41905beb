package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PromiseAndCompareTest extends Weeks {
  private static final String PLANT =
      """
    {"periods": ["W1", "W2", "W3"], "capacity": 10, "machines": [{"name": "Line", "minUnitTime": 1, "maxUnitTime": 1}],
     "products": [{"name": "Bolt", "route": ["Line"], "holdingCost": 1, "unitCost": 2, "backlogCost": 4, "setupCost": 1, "demand": [10, 6, 3]}]}""";

  @Test
  void aPromiseTakesTheMinutesThatThePlanLeaves() throws IOException {
    Path file = table("plant.json", PLANT);
    Path plan = folder.resolve("plan.xlsx");
    lsms("solve", file, "--out", plan);
    assertThat(lsms("promise", file, plan, "bolt", 4)).as(err).isZero();
    assertThat(out)
        .contains("by the end of period W2", "adds 8.00")
        .containsPattern("W2 +Bolt +Line +6 +10");
    assertThat(lsms("promise", file, plan, "Bolt", 5, "--json")).isZero();
    assertThat(json().get("period").asInt()).isEqualTo(3);
    assertThat(lsms("promise", file, plan, "Bolt", 12)).isEqualTo(3);
    assertThat(lsms("promise", file, plan, "Blot", 1)).isEqualTo(2);
    assertThat(err).contains("unknown product \"Blot\"");
    assertThat(lsms("promise", table("other.json", PLANT.replace("6, 3", "7, 3")), plan, "Bolt", 1))
        .isEqualTo(2);
    assertThat(err).contains("was made for other demand");
  }

  @ParameterizedTest
  @CsvSource({"json, json", "xlsx, json", "json, csv"})
  void twoResultsOfAnyKindStandSideBySide(String one, String other) throws IOException {
    Path first = folder.resolve("first." + one);
    Path second = folder.resolve("second." + other);
    lsms("solve", table("plant.json", PLANT), "--out", first);
    lsms("solve", table("plant.json", PLANT.replace("[10,", "[12,")), "--out", second);
    assertThat(lsms("compare", first, second)).as(err).isZero();
    assertThat(out)
        .containsPattern("Late units times periods +0 +2 +\\+2")
        .contains("that both have: 1.");
    assertThat(other.equals("csv") ? err : out)
        .containsPattern(
            other.equals("csv")
                ? "holds no costs"
                : "Setups +3 +3 +0\\s+(.*\\s+)?Total cost +41 +53 +\\+12");
  }

  @Test
  void resultsOfDifferentPlantsAreRefused() throws IOException {
    lsms("solve", table("plant.json", PLANT), "--out", folder.resolve("bolts.json"));
    lsms(
        "solve",
        table("plant.json", PLANT.replace("Bolt", "Nut")),
        "--out",
        folder.resolve("nuts.json"));
    assertThat(lsms("compare", folder.resolve("bolts.json"), folder.resolve("nuts.json")))
        .isEqualTo(2);
    assertThat(err).contains("different plants", "\"Bolt\"");
    assertThat(lsms("compare", folder.resolve("bolts.json"), folder.resolve("plant.json")))
        .isEqualTo(2);
    assertThat(err).contains("plant.json: holds no plan");
  }
}
