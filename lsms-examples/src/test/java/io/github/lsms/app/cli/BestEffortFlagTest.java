package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class BestEffortFlagTest extends Commands {
  private static final String CONCESSION =
      "Demand for 10 Frame is late at the end of period 1: Welder has no minutes left for Frame in period 1.";

  private Path overloaded() throws IOException {
    return Files.writeString(
        folder.resolve("plant.json"),
        """
 {"capacity": 40, "machines": [{"name": "Welder", "minUnitTime": 1, "maxUnitTime": 1}],
  "products": [{"name": "Frame", "route": ["Welder"], "holdingCost": 1, "demand": [50, 50, 20]}]}
 """);
  }

  @Test
  void aPlantWithNoPlanIsToldOfTheFlag() throws IOException {
    assertThat(lsms("solve", overloaded())).isEqualTo(ExitCode.INFEASIBLE);
    assertThat(out).contains("With --best-effort you get the plan that concedes least.");
  }

  @Test
  void concessionsLeadTheExceptionsOfEveryOutput() throws IOException {
    Path page = folder.resolve("plan.html");
    Path book = folder.resolve("plan.xlsx");
    assertThat(lsms("solve", overloaded(), "--best-effort", "--out", page, "--out", book))
        .as(err)
        .isZero();
    assertThat(out)
        .containsSubsequence(
            CONCESSION + " It lasts until period 2, and grows to 20.", "Late: 30 units");
    assertThat(Jsoup.parse(page).select("#exceptions").text())
        .containsSubsequence(CONCESSION, "Late: 30 units");
    try (Workbook opened = WorkbookFactory.create(book.toFile(), null, true)) {
      assertThat(opened.getSheet("Exceptions").getRow(1).getCell(0).getStringCellValue())
          .isEqualTo("Concession");
    }
    assertThat(lsms("solve", overloaded(), "--best-effort", "--json")).isZero();
    assertThat(out)
        .contains("{\"kind\":\"LATE_DEMAND\",\"product\":\"Frame\",\"period\":2,\"amount\":20,");
  }
}
