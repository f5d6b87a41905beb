package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on plants with setups, components, alternates and meters. */
class RichPlantsTest extends Commands {
  private static final String ALL_RULES = "src/test/resources/all-rules.json";

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void aSavedPlanChecksAtTheSameCosts(String kind) throws IOException {
    Path saved = folder.resolve("plan." + kind);
    assertThat(lsms("solve", ALL_RULES, "--out", saved, "--json")).as(err).isZero();
    JsonNode costs = json().get("costs");

    assertThat(lsms("check", ALL_RULES, saved, "--json")).as(err + out).isZero();
    for (String name : List.of("setup", "overtime", "lostSales", "energy")) {
      assertThat(json().get("costs").get(name).asDouble())
          .as(name)
          .isPositive()
          .isCloseTo(costs.get(name).asDouble(), within(1e-6));
    }
  }

  @Test
  void theReportShowsLotsTheBillAndEnergy() throws IOException {
    Path report = folder.resolve("plan.html");

    assertThat(lsms("solve", ALL_RULES, "--out", report)).isZero();
    assertThat(out).contains("against the cheapest plan at full speed");
    assertThat(Files.readString(report))
        .contains("Bill of materials", "kWh per unit", "overtime", "never worth");
  }

  @Test
  void theSampleWithSetupsIsProvedInWholeUnits() throws IOException {
    assertThat(lsms("solve", "samples/felt-lots.json", "--time-limit", 60, "--json")).isZero();

    assertThat(json().get("status").asText()).isEqualTo("OPTIMAL");
    assertThat(
            json().findValues("production").stream()
                .filter(JsonNode::isObject)
                .map(JsonNode::toString))
        .isNotEmpty()
        .noneMatch(lots -> lots.matches(".*\\.\\d*[1-9].*"));
  }

  @Test
  void aDemandTableMayLeaveOutAComponent() throws IOException {
    Path demand = Files.writeString(folder.resolve("demand.csv"), "product,1,2,3\nBox,4,6,8\n");

    assertThat(lsms("solve", ALL_RULES, "--demand", demand)).isZero();
    assertThat(err).doesNotContain("Lid").contains("negative");
  }

  @Test
  void theMeteredStarterSolvesAsItSays() throws IOException {
    assertThat(lsms("init", "--metered", folder)).isZero();

    assertThat(
            lsms(
                "solve",
                folder.resolve("plant.json"),
                "--demand",
                folder.resolve("demand.csv"),
                "--bucket",
                "hour",
                "--prices",
                folder.resolve("prices.csv"),
                "--time-limit",
                1.5,
                "--json"))
        .as(err)
        .isZero();
    assertThat(json().get("energyPrice")).hasSize(168);
    assertThat(json().get("energyPrice").get(0).asDouble()).isCloseTo(0.07186, within(1e-12));
  }

  @Test
  void pricesNeedDatedPeriods() throws IOException {
    Path prices =
        Files.writeString(folder.resolve("prices.csv"), "time,EUR/MWh\n2026-01-05 00:00,80\n");

    assertThat(lsms("solve", ALL_RULES, "--prices", prices)).isNotZero();
    assertThat(err).contains("date");
  }
}
