package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartFlagsTest extends Commands {
  private Path saved(String kind) {
    Path plan = folder.resolve("last." + kind);
    assertThat(lsms("solve", LATER_RULES, "--out", plan)).as(err).isZero();
    return plan;
  }

  private Path nextWeek() throws IOException {
    return edited(
        LATER_RULES,
        "next.json",
        "\"W1\", \"W2\", \"W3\", \"W4\"",
        "\"W2\", \"W3\", \"W4\", \"W5\"",
        "[5, 6, 7, 8]",
        "[6, 7, 8, 9]",
        "[20, 24, 0, 0]",
        "[24, 60, 0, 0]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void theSamePlantKeepsEveryLot(String kind) {
    assertThat(lsms("solve", LATER_RULES, "--start", saved(kind))).as(err).isZero();
    assertThat(out).contains("0 lots changed");
    assertThat(err).contains("2 products in 4 of 4 periods");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void frozenLotsAreFoundByTheirLabels(String kind) throws IOException {
    lsms("solve", LATER_RULES, "--json");
    JsonNode old = json().at("/products/0/production/Bench");
    assertThat(lsms("solve", nextWeek(), "--start", saved(kind), "--freeze", 2, "--json"))
        .as(err)
        .isZero();
    JsonNode lots = json().at("/products/0/production/Bench");
    assertThat(List.of(lots.get(0), lots.get(1))).containsExactly(old.get(1), old.get(2));
    assertThat(json().get("changedLots").isIntegralNumber()).isTrue();
    assertThat(err).contains("3 of 4 periods, from W2 to W4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv"})
  void whatThePlantNoLongerHasIsNamed(String kind) throws IOException {
    assertThat(
            lsms(
                "solve",
                edited(LATER_RULES, "tyres.json", "Wheel", "Tyre"),
                "--start",
                saved(kind)))
        .isZero();
    assertThat(err).contains("no longer has: \"Wheel\"");
  }

  @Test
  void aPlanOfOtherPeriodsIsRefused() throws IOException {
    assertThat(
            lsms(
                "solve",
                edited(
                    LATER_RULES,
                    "days.json",
                    "\"W1",
                    "\"D1",
                    "\"W2",
                    "\"D2",
                    "\"W3",
                    "\"D3",
                    "\"W4",
                    "\"D4"),
                "--start",
                saved("json")))
        .isEqualTo(2);
    assertThat(err).contains("last.json", "has none of the plant's periods");
  }

  @Test
  void freezingNeedsAPlanAndThePlanIsNeverOverwritten() {
    assertThat(lsms("solve", LATER_RULES, "--freeze", 1)).isEqualTo(2);
    assertThat(err).contains("needs a plan after --start");
    Path plan = saved("json");
    assertThat(lsms("solve", LATER_RULES, "--start", plan, "--out", plan)).isEqualTo(2);
    assertThat(err).contains("is an input");
  }

  @Test
  void aFrozenWeekWithNoPlanNamesTheFlag() throws IOException {
    Path late = edited(LATER_RULES, "late.json", "[20, 24, 0, 0]", "[0, 24, 0, 0]");

    lsms("solve", late, "--start", saved("json"), "--freeze", 1);

    assertThat(out)
        .contains("INFEASIBLE", "They are needed for the firm lot of 5 Cart in period W1.");
    assertThat(err)
        .contains("--freeze 1 made the lots of", "freeze fewer periods", "--best-effort");
  }
}
