package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resources, switching and the peak in every file that the command reads and writes. */
class MillFilesTest extends Commands {
  private static final String MILL = "src/test/resources/mill.json";

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv", "xlsx"})
  void aSavedPlanKeepsItsStatesAndItsCost(String kind) throws IOException {
    Path book = folder.resolve("mill.xlsx");
    Path plan = folder.resolve("plan." + kind);
    assertThat(lsms("convert", MILL, book)).as(err).isZero();
    assertThat(lsms("solve", book, "--json", "--out", plan)).as(err).isZero();
    double objective = json().get("objective").asDouble();
    assertThat(lsms("check", MILL, plan, "--json")).as(out).isZero();
    assertThat(json().get("objective").asDouble()).isCloseTo(objective, within(1e-6));
    assertThat(lsms("solve", MILL, "--json", "--start", plan)).as(err).isZero();
    assertThat(json().get("changedLots").asInt()).isZero();
  }

  @Test
  void theReportShowsTheStatesThePeakAndEachResource() throws IOException {
    assertThat(lsms("solve", MILL, "--out", folder.resolve("plan.html"))).as(err).isZero();
    assertThat(out).contains("Starts", "Peak energy");
    assertThat(Files.readString(folder.resolve("plan.html")))
        .contains("On and off", "Sieve: 1 start", "Peak that is charged", "<figcaption>Crew");
  }
}
