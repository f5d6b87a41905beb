package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class SafetyStockTest extends Commands {
  private static final String PLANT =
      """
      {"periods": ["W1", "W2", "W3", "W4"], "capacity": 20,
       "machines": [{"name": "Bench", "minUnitTime": 1, "maxUnitTime": 1}],
       "products": [
        {"name": "Cart", "route": ["Bench"], "demand": [20, 20, 20, 25], "holdingCost": 9, "openingStock": 5, "safetyStock": 5},
        {"name": "Wheel", "leadTime": 2, "demand": [10, 30, 0, 0], "holdingCost": 1, "openingStock": 99, "safetyStock": 100},
        {"name": "Axle", "leadTime": 1, "demand": [0, 0, 0, 0], "holdingCost": 1, "openingStock": 7, "safetyStock": 7}]}""";

  private Path plant() throws IOException {
    return Files.writeString(folder.resolve("plant.json"), PLANT);
  }

  @Test
  void eachProductThatFallsBelowIsOneExceptionInEveryOutputTheDearestFirst() throws IOException {
    Path html = folder.resolve("plan.html");
    Path csv = folder.resolve("plan.csv");
    Path book = folder.resolve("plan.xlsx");

    assertThat(lsms("solve", plant(), "--out", html, "--out", csv, "--out", book)).as(err).isZero();

    assertThat(out)
        .contains(
            "All demand is served on time",
            "Below safety stock: 2 products, for 485.00. Of these, 1 began below it, and 1 will end below it.");
    assertThat(Jsoup.parse(html).select("#exceptions").text())
        .containsSubsequence(
            "Wheel back in W3; lowest 59 of 100 in W2; opens at 99 41",
            "Cart not back by the end; lowest 0 of 5 in W4 5")
        .doesNotContain("Axle");
    assertThat(csv).content().contains("W2,belowSafetyStock,Wheel,,41");
    for (Path saved : List.of(csv, book)) {
      assertThat(lsms("check", plant(), saved, "--json")).as(err).isZero();
      assertThat(json().at("/costs/safetyStock").asDouble()).isEqualTo(485);
    }
  }

  @Test
  void aNegativeValueIsAnErrorThatNamesTheProduct() throws IOException {
    assertThat(
            lsms("solve", edited(plant(), "bad.json", "\"safetyStock\": 7", "\"safetyStock\": -7")))
        .isEqualTo(2);
    assertThat(err).contains("Axle", "safetyStock");
  }
}
